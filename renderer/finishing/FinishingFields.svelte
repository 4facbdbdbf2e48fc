<!-- The finishing of one rendered output, as three fields of its parent's grid. -->
<script lang="ts">
  import { MAX_SHARPEN, NO_FINISHING, type OutputSpec } from '../../shared/model/recipe.ts';

  const { spec, choose }: { spec: OutputSpec; choose: (choice: Partial<OutputSpec>) => void } = $props();
  const id = $props.id();
  const { chroma, crop, sharpen } = $derived({ ...NO_FINISHING, ...spec });
</script>

<div class="field">
  <label class="muted" for="{id}-crop">Slide's border</label>
  <select id="{id}-crop" bind:value={() => crop, (crop) => choose({ crop })}>
    <option value="none">Keep</option>
    <option value="border">Crop off</option>
  </select>
</div>
<div class="field">
  <label class="muted" for="{id}-chroma">Colour detail</label>
  <select id="{id}-chroma" bind:value={() => chroma, (chroma) => choose({ chroma })}>
    <option value="standard">As stored</option>
    <option value="guided">Guided (crisper)</option>
  </select>
</div>
<div class="field">
  <label class="muted" for="{id}-sharpen">Sharpen: {sharpen || 'off'}</label>
  <input
    id="{id}-sharpen"
    type="range"
    max={MAX_SHARPEN}
    title="30 to 50 suits a web copy"
    value={sharpen}
    oninput={({ currentTarget }) => choose({ sharpen: currentTarget.valueAsNumber })}
  />
</div>

<style>
  input {
    min-width: 0;
    height: 28px;
    margin: 0;
  }
</style>
