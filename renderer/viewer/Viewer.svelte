<script lang="ts">
  import { onDestroy } from 'svelte';
  import Compare from '../compare/Compare.svelte';
  import { library } from '../state/library.svelte.ts';
  import SinglePicture from './SinglePicture.svelte';
  import { viewport } from './viewport.svelte.ts';

  // The last picture stays while the next one's page of the catalogue is fetched.
  let picture = $state.raw(library.current);
  $effect.pre(() => {
    if (library.current || library.total === 0) picture = library.current;
  });

  onDestroy(() => viewport.fit());
</script>

{#if !picture}
  <p class="grow muted">{library.total === 0 ? 'No picture to show. Press G to go back to the grid.' : ''}</p>
{:else if library.view === 'compare'}
  <Compare />
{:else}
  <SinglePicture {picture} />
{/if}

<style>
  p {
    align-self: center;
    text-align: center;
  }
</style>
