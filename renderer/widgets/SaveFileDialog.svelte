<!-- Asks where a file goes, and asks again before it replaces one. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { explain } from '../../shared/model/errors.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { notify } from '../state/notices.svelte.ts';
  import Dialog from './Dialog.svelte';
  import PathField from './PathField.svelte';

  interface Props extends Closable {
    title: string;
    hint: string;
    file: string;
    /** Further fields, above the path. */
    children?: Snippet;
    /** `saved` is false if a file is in the way and `replace` was not asked for. */
    save: (request: { file: string; replace: boolean }) => Promise<{ saved: boolean; notice?: string }>;
  }

  let { title, hint, file = $bindable(), children, save, close }: Props = $props();
  let inTheWay = $state<string>();
  let problem = $state('');
  let saving = $state(false);
  const replace = $derived(inTheWay === file);

  async function submit(): Promise<void> {
    [saving, problem] = [true, ''];
    try {
      const { saved, notice } = await save({ file: file.trim(), replace });
      if (!saved) return void (inTheWay = file);
      notify(notice ?? `Saved ${file}.`);
      close();
    } catch (error) {
      problem = explain(error);
    } finally {
      saving = false;
    }
  }
</script>

<Dialog {title} {close} onsubmit={() => saving || submit()}>
  {@render children?.()}
  <PathField label="Save as" kind="save" bind:value={file} />
  <p class="muted">{hint}</p>
  {#if replace}<p role="alert">
      A file of that name is already there. Replace it, or give another name.
    </p>{/if}
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  {#snippet actions()}<button class="primary" disabled={saving}>
      {replace ? 'Replace' : 'Save'}
    </button>{/snippet}
</Dialog>
