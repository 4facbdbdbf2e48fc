<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { notices } from '../state/notices.svelte.ts';
</script>

<div class="stack notices" role="alert">
  {#each notices as notice, i (notice)}
    <div class="row notice">
      <p class="grow" class:problem={notice.isProblem}>{notice.text}</p>
      <button class="quiet" aria-label="Dismiss" onclick={() => notices.splice(i, 1)}><X size={15} /></button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    top: 52px;
    left: 50%;
    width: 520px;
    translate: -50%;
    z-index: 10;
  }
  .notice {
    padding: 8px 8px 8px 14px;
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: 0 6px 24px #0008;
    white-space: pre-line;
  }
</style>
