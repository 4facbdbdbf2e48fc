<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import { prefer, preferences } from '../../state/preferences.svelte.ts';

  const { title, children }: { title: string; children: Snippet } = $props();
  const open = $derived(!preferences.folded.includes(title));

  function toggle(): void {
    const others = preferences.folded.filter((each) => each !== title);
    prefer({ folded: open ? [...others, title] : others });
  }
</script>

<section>
  <h3>
    <button class="quiet" aria-expanded={open} onclick={toggle}><ChevronRight size={13} /> {title}</button>
  </h3>
  {#if open}<div>{@render children()}</div>{/if}
</section>

<style>
  section {
    border-top: 1px solid var(--line);
  }
  button {
    justify-content: flex-start;
    width: 100%;
    padding: 7px 10px;
    border-radius: 0;
    outline-offset: -2px;
    letter-spacing: inherit;
    text-transform: inherit;
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
  div {
    padding: 2px 14px 14px;
  }
  /* One column of names down the whole inspector. */
  div :global(.facts) {
    grid-template-columns: 84px minmax(0, 1fr);
    align-items: baseline;
    gap: 5px 8px;
  }
</style>
