<script lang="ts">
  import { ENCODINGS } from '../../shared/colour/encodings.ts';
  import type { Rgb } from '../../shared/colour/matrix.ts';
  import type { Reading } from '../../shared/viewing/probe.ts';
  import { instruments } from './instruments.svelte.ts';

  const { reading }: { reading: Reading | null } = $props();

  const rows = $derived.by((): [name: string, values: Rgb | undefined, decimals: number][] => {
    const { label, family } = ENCODINGS[instruments.encoding];
    return [
      ['PhotoYCC', reading?.photoYcc, 0],
      ['Linear RIMM', reading?.scene, 4],
      [`${label} codes`, reading?.codes, family === 'fp-rimm' ? 4 : 0],
      ['ROMM16', reading?.romm16, 0],
      ['L*a*b*', reading?.lab, 1],
    ];
  });

  const written = (value: number, decimals: number): string =>
    value
      .toFixed(decimals)
      .replace(/^-(?=[0.]+$)/, '')
      .replace('-', '−');
</script>

<table>
  <caption>
    <span class="row muted">
      <span class="swatch" style:background={reading && `rgb(${reading.srgb.join()})`}></span>
      {#if reading}
        <span class="grow">Column {reading.pixel.x}, row {reading.pixel.y}</span>
        {#if reading.clipped}<span class="problem">Clipped</span>{/if}
      {/if}
    </span>
  </caption>
  <tbody>
    {#each rows as [name, values, decimals], row (row)}
      <tr>
        <th scope="row" class="muted">{name}</th>
        {#each [0, 1, 2] as i (i)}<td>{values ? written(values[i], decimals) : '–'}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  caption {
    margin-bottom: 4px;
    text-align: left;
  }
  th,
  td {
    padding: 1px 0;
    border: 0;
    font-weight: 400;
  }
  td {
    width: 20%;
    text-align: right;
  }
  .swatch {
    width: 16px;
    height: 16px;
    border: 1px solid var(--line);
    border-radius: 3px;
  }
</style>
