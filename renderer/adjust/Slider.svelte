<!-- A slider about zero. A double click puts it back there. -->
<script lang="ts">
  interface Props {
    label: string;
    value: number;
    /** It runs from minus this to plus this. */
    reach: number;
    step: number;
    /** What each end means. */
    ends: [string, string];
    unit?: string;
    onpreview: (value: number) => void;
    onsave: (value: number) => unknown;
  }

  const { label, value, reach, step, ends, unit = '', onpreview, onsave }: Props = $props();
  const id = $props.id();
  const digits = $derived(Math.abs(value).toFixed(2));
  const text = $derived(`${digits === '0.00' ? '' : value > 0 ? '+' : '−'}${digits} ${unit}`.trim());
  let isUnsaved = false;

  /** Gives the keys back to the window. A drag that ends where it began fires no change, so it is saved here too. */
  function release({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    currentTarget.blur();
    finish(currentTarget.valueAsNumber);
  }

  function finish(reached: number): void {
    if (isUnsaved) onsave(reached);
    isUnsaved = false;
  }
</script>

<div class="slider">
  <label for={id}>{label}</label>
  <output for={id} aria-live="off">{text}</output>
  <input
    {id}
    type="range"
    min={-reach}
    max={reach}
    {step}
    {value}
    aria-valuetext={text}
    oninput={({ currentTarget }) => {
      isUnsaved = true;
      onpreview(currentTarget.valueAsNumber);
    }}
    onchange={({ currentTarget }) => finish(currentTarget.valueAsNumber)}
    onpointerup={release}
    ondblclick={() => onsave(0)}
  />
  {#each ends as end (end)}<small class="muted">{end}</small>{/each}
</div>

<style>
  .slider {
    display: grid;
    grid-template-columns: auto auto;
    margin-bottom: 4px;
  }
  output,
  small:last-child {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  input {
    grid-column: span 2;
    height: 20px;
    margin: 0;
    appearance: none;
    /* The track, and a tick at zero. */
    background:
      linear-gradient(#8a8a8a 0 0) center / 1px 10px no-repeat,
      linear-gradient(#6a6a6a 0 0) center / 100% 2px no-repeat;
    cursor: pointer;
  }
  input::-webkit-slider-thumb {
    width: 14px;
    height: 14px;
    border-radius: 50%;
    appearance: none;
    background: var(--text);
  }
  small {
    font-size: 11px;
    line-height: 1;
  }
</style>
