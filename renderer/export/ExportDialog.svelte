<script lang="ts">
  import { explain } from '../../shared/errors.ts';
  import { DEFAULT_OUTPUT } from '../../shared/recipe.ts';
  import { api, call } from '../state/api.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import PathField from '../widgets/PathField.svelte';

  const { close }: Closable = $props();
  let out = $state('');
  let problem = $state('');

  async function start(): Promise<void> {
    try {
      await call(
        api.delivery.export.$post({
          json: { scope: { query: {} }, out, spec: DEFAULT_OUTPUT, verify: true, allowDamaged: false },
        }),
      );
      await jobs.follow();
      close();
    } catch (error) {
      problem = explain(error);
    }
  }
</script>

<Dialog title="Export" {close} onsubmit={start}>
  <p>Each picture becomes a RIMM16 TIFF master, and is checked against its source.</p>
  <PathField label="Export to" kind="folder" bind:value={out} />
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  {#snippet actions()}<button class="primary">Export</button>{/snippet}
</Dialog>
