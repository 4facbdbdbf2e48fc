<!-- One of a few choices. Buttons, unlike tabs or radios, leave the arrow keys free for stepping through pictures. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: Record<Value, string>;
    value: Value;
    onchange: (value: Value) => unknown;
  }

  const { label, options, value, onchange }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each Object.keys(options) as Value[] as option (option)}
    <button aria-pressed={option === value} onclick={() => onchange(option)}>{options[option]}</button>
  {/each}
</div>

<style>
  div {
    display: flex;
    border-radius: var(--radius);
    background: var(--ground);
  }
  button {
    flex: auto;
  }
  button[aria-pressed='false']:not(:hover) {
    background: none;
    color: var(--muted);
  }
</style>
