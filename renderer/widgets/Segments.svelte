<!-- One of a few choices. Buttons, unlike tabs or radios, leave the arrow keys free for stepping through pictures. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: Record<Value, string>;
    value: Value | null;
    onchange: (value: Value) => unknown;
  }

  const { label, options, value, onchange }: Props = $props();
</script>

<div class="segments" role="group" aria-label={label}>
  {#each Object.keys(options) as Value[] as option (option)}
    <button type="button" class="quiet" aria-pressed={option === value} onclick={() => onchange(option)}>
      {options[option]}
    </button>
  {/each}
</div>

<style>
  button {
    flex: auto;
  }
</style>
