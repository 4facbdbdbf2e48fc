<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import FileCheck from '@lucide/svelte/icons/file-check';
  import Flag from '@lucide/svelte/icons/flag';
  import Sun from '@lucide/svelte/icons/sun';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Unplug from '@lucide/svelte/icons/unplug';
  import type { Picture } from '../../shared/catalog.ts';
  import { count } from '../../shared/words.ts';

  const { picture }: { picture: Picture } = $props();
</script>

{#snippet badge(name: string, Icon: typeof Flag, look: string, fill = 'none')}
  <span class={look} role="img" aria-label={name} title={name}><Icon size={13} {fill} /></span>
{/snippet}

<div>
  {#if picture.flag === 'picked'}{@render badge('Picked', Flag, '', 'currentColor')}{/if}
  {#if picture.flag === 'rejected'}{@render badge('Rejected', Ban, 'problem')}{/if}
  {#if picture.rating > 0}
    <span class="stars" role="img" aria-label={count(picture.rating, 'star')}>
      {'★'.repeat(picture.rating)}
    </span>
  {/if}
  <span class="grow"></span>
  {#if picture.offline}{@render badge('Offline', Unplug, 'problem')}{/if}
  {#if picture.damage.length > 0}{@render badge('Damaged', TriangleAlert, 'problem')}{/if}
  {#if picture.survey.clippedPixels > 0}{@render badge('Clips in RIMM', Sun, 'muted')}{/if}
  {#if picture.exportedAt}{@render badge('Exported', FileCheck, 'muted')}{/if}
</div>

<style>
  div,
  span {
    display: flex;
    align-items: center;
  }
  div {
    flex: none;
    gap: 3px;
    height: 18px;
  }
  .stars {
    font-size: 11px;
  }
</style>
