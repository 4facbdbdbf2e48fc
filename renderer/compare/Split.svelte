<!-- Two things in one place, parted by a line that can be dragged. It knows nothing of pictures. -->
<script lang="ts">
  import ChevronsLeftRight from '@lucide/svelte/icons/chevrons-left-right';
  import type { Snippet } from 'svelte';
  import { clamp } from '../../shared/base/clamp.ts';
  import { takeArrow } from '../stage/arrows.ts';
  import { follow } from '../stage/gestures.ts';

  const { before, after }: { before: Snippet; after: Snippet } = $props();

  const STRIDE = 10;
  let percent = $state(50);
  let whole: HTMLElement;

  function drag(press: PointerEvent): void {
    const { left, width } = whole.getBoundingClientRect();
    follow(press, ({ clientX }) => (percent = clamp((100 * (clientX - left)) / width, 0, 100)));
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = takeArrow(event, STRIDE);
    if (step) percent = clamp(percent + step.x - step.y, 0, 100);
  }
</script>

<div class="split" bind:this={whole}>
  <div class="layer">{@render before()}</div>
  <div class="layer" style:clip-path="inset(0 0 0 {percent}%)">{@render after()}</div>
  <div
    class="line"
    role="slider"
    tabindex="0"
    aria-label="Split"
    aria-valuenow={Math.round(percent)}
    style:left="{percent}%"
    onpointerdown={drag}
    {onkeydown}
  >
    <span><ChevronsLeftRight size={16} /></span>
  </div>
</div>

<style>
  .split {
    position: relative;
    flex: 1;
    overflow: clip;
  }
  .layer {
    position: absolute;
    inset: 0;
  }
  .line {
    position: absolute;
    display: grid;
    place-content: center;
    width: 32px;
    height: 100%;
    outline: none;
    background: linear-gradient(to right, #0008 25%, #fff 0 75%, #0008 0) center / 3px 100% no-repeat;
    translate: -50%;
    cursor: ew-resize;
    touch-action: none;
    user-select: none;
  }
  span {
    display: grid;
    padding: 7px;
    border: 1px solid #fff;
    border-radius: 50%;
    background: var(--panel);
  }
  .line:focus-visible span {
    outline: 2px solid var(--accent);
  }
</style>
