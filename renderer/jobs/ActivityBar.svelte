<script lang="ts">
  import { activity } from '../state/activity.svelte.ts';
</script>

{#if activity.current}
  {@const { title, done, total } = activity.current}
  <div class="row job">
    <strong role="status">{title}…</strong>
    {#if total}
      <progress class="grow" aria-label={title} value={done} max={total}></progress>
    {:else}
      <progress class="grow" aria-label={title}></progress>
    {/if}
    {#if activity.cancel}<button onclick={activity.cancel}>Cancel</button>{/if}
  </div>
{/if}
