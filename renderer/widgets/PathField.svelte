<script lang="ts">
  import type { PathRequest } from '../../main/api/common/workstation.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { choosePath } from './choose-path.ts';

  let {
    label,
    kind,
    value = $bindable(),
  }: { label: string; kind: PathRequest['kind']; value: string } = $props();
  const id = $props.id();
  let input: HTMLInputElement;

  // A bare name would be taken from the folder that Pacvault was started in, which the window does not show.
  $effect(() => {
    const isWhole = /^\s*([a-z]:)?[\\/]/i.test(value);
    input.setCustomValidity(isWhole ? '' : 'Type the whole path, or click Browse…');
  });

  async function browse(): Promise<void> {
    value = (await choosePath({ title: label, kind, start: value || undefined })) ?? value;
  }
</script>

<div class="field">
  <label class="muted" for={id}>{label}</label>
  <div class="row">
    <input {id} class="grow" bind:this={input} bind:value spellcheck="false" required />
    <button type="button" onclick={() => attempt(browse)}>Browse…</button>
  </div>
</div>
