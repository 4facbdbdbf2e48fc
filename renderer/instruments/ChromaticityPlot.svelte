<script lang="ts">
  import { SPECTRUM_LOCUS } from '../../shared/colour/locus.ts';
  import { type Chromaticity, RIMM_PRIMARIES } from '../../shared/colour/primaries.ts';
  import { CHROMATICITY_CELLS, type Measurement, SRGB_TRIANGLE } from '../../shared/viewing/measurement.ts';

  const { measurement }: { measurement: Measurement | null } = $props();

  const [UNIT, LEFT, BOTTOM] = [300, 26, 274];
  const TICKS = [0, 0.2, 0.4, 0.6, 0.8];
  /** Each layer adds light to the cells that have at least this many pixels. */
  const LAYERS = [1, 30, 1000, 30_000];
  const CELL = UNIT / CHROMATICITY_CELLS;
  const OUTLINES = [
    { name: 'Spectrum locus', corners: SPECTRUM_LOCUS, line: 'solid' },
    { name: 'ROMM', corners: RIMM_PRIMARIES, line: 'dashed' },
    { name: 'sRGB', corners: SRGB_TRIANGLE, line: 'dotted' },
  ];

  const pointOf = ([x, y]: Chromaticity): string => `${LEFT + x * UNIT},${BOTTOM - y * UNIT}`;

  function cellsWith(least: number): string {
    let path = '';
    measurement?.chromaticities.forEach((pixels, cell) => {
      if (pixels < least) return;
      const corner: Chromaticity = [cell % CHROMATICITY_CELLS, Math.floor(cell / CHROMATICITY_CELLS)];
      path += `M${LEFT + corner[0] * CELL},${BOTTOM - corner[1] * CELL}h${CELL}v${-CELL}h${-CELL}z`;
    });
    return path;
  }
</script>

<svg
  class="plot"
  viewBox="0 0 276 290"
  role="img"
  aria-label="The scan's chromaticities, with the spectrum locus and the sRGB and ROMM triangles"
>
  <rect class="ground" x={LEFT} y={BOTTOM - 0.9 * UNIT} width={0.8 * UNIT} height={0.9 * UNIT} />
  {#each TICKS as tick (tick)}
    <path class="grid" d="M{pointOf([tick, 0])}v{-0.9 * UNIT}M{pointOf([0, tick])}h{0.8 * UNIT}" />
    <text x={LEFT + tick * UNIT} y={BOTTOM + 12}>{tick}</text>
    <text class="end" x={LEFT - 5} y={BOTTOM - tick * UNIT + 3}>{tick}</text>
  {/each}
  {#each LAYERS as least (least)}<path d={cellsWith(least)} fill="var(--accent)" opacity="0.35" />{/each}
  {#each OUTLINES as { name, corners, line }, i (name)}
    <polygon class={line} points={corners.map(pointOf).join(' ')} stroke="var(--text)" />
    <path class={line} d="M160 {18 + 14 * i}h18" stroke="var(--text)" />
    <text class="start" x="183" y={21 + 14 * i}>{name}</text>
  {/each}
</svg>
<small class="muted">CIE 1931 x and y of the scan, adapted to D50. Deep shadows are left out.</small>
