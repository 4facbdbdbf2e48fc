<!-- The frame of a plot whose horizontal axis is the scene in stops. What is in it is drawn in a unit square. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { RIMM } from '../../shared/colour/rimm.ts';
  import { HISTOGRAM } from '../../shared/viewing/measurement.ts';

  const { label, height, children }: { label: string; height: number; children: Snippet } = $props();

  const [WIDTH, TOP, FOOT] = [272, 14, 14];
  const { from, to } = HISTOGRAM;
  const TICKS = [-8, -6, -4, -2, 0, 2];
  const xOf = (stops: number): number => ((stops - from) / (to - from)) * WIDTH;
  const [white, limit] = [xOf(0), xOf(Math.log2(RIMM.ceiling))];
</script>

<svg class="plot" viewBox="0 0 {WIDTH} {TOP + height + FOOT}" role="img" aria-label={label}>
  <rect class="ground" y={TOP} width={WIDTH} {height} rx="3" />
  {#each TICKS as stops (stops)}
    <path class="grid" d="M{xOf(stops)} {TOP}v{height}" />
    <text x={xOf(stops)} y={TOP + height + 12}>
      {stops > 0 ? '+' : stops < 0 ? '−' : ''}{Math.abs(stops)}
    </text>
  {/each}
  <g transform="translate(0 {TOP + height}) scale({WIDTH} {-height})">{@render children()}</g>
  <path class="limit" d="M{white} 2V{TOP + height}" />
  <text class="end" x={white - 4} y="9">Diffuse white</text>
  <path class="limit dashed" d="M{limit} {TOP}v{height}" />
  <text class="end" x={WIDTH} y="9">RIMM limit</text>
</svg>

<style>
  g :global(*) {
    vector-effect: non-scaling-stroke;
  }
</style>
