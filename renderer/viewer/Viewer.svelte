<script lang="ts">
  import Inspector from '../library/Inspector.svelte';
  import { library } from '../state/library.svelte.ts';
  import PictureStage from './PictureStage.svelte';
</script>

<div class="grow">
  {#if library.current}<PictureStage picture={library.current} />{/if}
</div>
<aside aria-label="Inspector" style:width="300px"><Inspector /></aside>
