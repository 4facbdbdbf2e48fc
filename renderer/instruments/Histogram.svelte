<script lang="ts">
  import type { Measurement } from '../../shared/viewing/measurement.ts';
  import StopsPlot from './StopsPlot.svelte';

  const { measurement }: { measurement: Measurement | null } = $props();

  const CHANNELS = [
    { name: 'Red', colour: '#ff8f85', line: 'solid' },
    { name: 'Green', colour: '#8fd69c', line: 'dashed' },
    { name: 'Blue', colour: '#8fb8ff', line: 'dotted' },
  ];

  // Heights go by the square root, so that the few pixels that matter at the bright end can be seen.
  const outlines = $derived.by(() => {
    const histogram = measurement?.histogram ?? [];
    const tallest = Math.max(1, ...histogram.flatMap((bins) => [...bins.subarray(1)]));
    const heightOf = (pixels: number): number => Math.min(1, 0.95 * Math.sqrt(pixels / tallest));
    return histogram.map(
      (bins) =>
        `0,0 ${[...bins].map((pixels, i) => `${(i + 0.5) / bins.length},${heightOf(pixels)}`).join(' ')} 1,0`,
    );
  });
</script>

<StopsPlot label="Histogram of the scan in stops, with diffuse white and the RIMM limit marked" height={60}>
  {#each outlines as points, i (i)}
    <polyline class={CHANNELS[i].line} {points} stroke={CHANNELS[i].colour} fill="#fff2" />
  {/each}
</StopsPlot>
<small class="row muted">
  <span class="grow">Stops, as scanned</span>
  {#each CHANNELS as { name, colour, line } (name)}<span style:border-bottom="2px {line} {colour}">
      {name}
    </span>{/each}
</small>
