<!-- Inside a dialog whose text is not saved yet: the first Escape only says so, and quitting asks first. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { on } from 'svelte/events';
  import { drafts } from '../state/drafts.svelte.ts';

  let hasWarned = $state(false);

  function guard(element: HTMLElement): () => void {
    return on(window, 'keydown', (event) => {
      const topmost = [...document.querySelectorAll('dialog[open]')].at(-1);
      if (event.key !== 'Escape' || event.defaultPrevented || !topmost?.contains(element)) return;
      if (!hasWarned || event.repeat) event.preventDefault();
      hasWarned = true;
    });
  }

  onMount(() => drafts.noteUnsavedForm());
</script>

<p class="problem" role="alert" hidden={!hasWarned} {@attach guard}>
  What you typed is not saved. Press Escape again to discard it.
</p>
