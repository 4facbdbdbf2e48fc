<!-- Marks a pixel, and lets the keyboard choose one: the arrows move it, with Shift in strides, and Enter picks. -->
<script lang="ts">
  import { clamp } from '../../shared/base/clamp.ts';
  import type { Size } from '../../shared/model/levels.ts';
  import { pixelAt, type Point } from '../../shared/viewing/layout.ts';
  import { takeArrow } from './arrows.ts';

  interface Props {
    label: string;
    at: Point;
    /** Of the picture, in pixels. */
    size: Size;
    onmove: (at: Point) => void;
    onpick?: (at: Point) => void;
    /** Takes the focus as it appears. */
    eager?: boolean;
  }

  const { label, at, size, onmove, onpick, eager = false }: Props = $props();
  const STRIDE = 25;

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' || event.key === ' ') event.stopPropagation();
    const step = takeArrow(event, STRIDE);
    if (!step) return;
    const { x, y } = pixelAt(size, at);
    onmove({
      x: (clamp(x + step.x, 0, size.width - 1) + 0.5) / size.width,
      y: (clamp(y + step.y, 0, size.height - 1) + 0.5) / size.height,
    });
  }
</script>

<button
  aria-label="{label}. The arrow keys move it."
  style:left="{at.x * 100}%"
  style:top="{at.y * 100}%"
  {onkeydown}
  onclick={() => onpick?.(at)}
  {@attach (button) => void (eager && button.focus())}
></button>

<style>
  button {
    position: absolute;
    width: 18px;
    height: 18px;
    min-height: 0;
    padding: 0;
    border: 1.5px solid #fff;
    border-radius: 50%;
    outline-offset: 3px;
    background: none;
    box-shadow:
      0 0 0 1px #000,
      inset 0 0 0 1px #000;
    translate: -50% -50%;
    pointer-events: none;
  }
</style>
