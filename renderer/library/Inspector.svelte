<script lang="ts">
  import { scannerName } from '../../shared/photocd/header.ts';
  import { levelLabel, levelSize } from '../../shared/photocd/levels.ts';
  import { library } from '../state/library.svelte.ts';

  const picture = $derived(library.current);
</script>

{#if picture}
  {@const { header, level } = picture}
  {@const { width, height } = levelSize(level, header.rotation)}
  {@const facts = {
    Disc: picture.disc,
    Size: `${width} × ${height} (${levelLabel(level)})`,
    Scanned: header.scannedAt?.slice(0, 10),
    Medium: header.medium,
    Film: header.film,
    Scanner: scannerName(header),
    Lab: header.photofinisher,
  }}
  <div class="stack">
    <h2>{picture.file}</h2>
    <dl class="facts">
      {#each Object.entries(facts) as [name, value] (name)}
        <dt>{name}</dt>
        <dd>{value ?? 'Not recorded'}</dd>
      {/each}
    </dl>
  </div>
{/if}

<style>
  div {
    padding: 14px;
  }
</style>
