<script lang="ts">
  import { figure } from '../../shared/base/words.ts';
  import { explain } from '../../shared/model/errors.ts';
  import type { Scope } from '../../shared/model/query.ts';
  import { SHEET_WIDTHS } from '../../shared/model/workflow/contact-sheet.ts';
  import { api, call } from '../state/api.ts';
  import { type Closable, showDialog } from '../state/dialogs.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import SaveFileDialog from '../widgets/SaveFileDialog.svelte';

  /** With more pictures on show than this, the sheet starts with one disc, which is quick to make. */
  const FEW = 300;

  const { close }: Closable = $props();
  const { least, most, usual } = SHEET_WIDTHS;
  const { total, query, current, selection } = library;

  const choices: [label: string, scope: Scope][] = [];
  if (selection.size > 1) choices.push([`Those selected (${figure(selection.size)})`, library.scope]);
  const shown: [string, Scope] = [`Those now shown (${figure(total ?? 0)})`, { query }];
  const disc: [string, Scope] = [`All of ${current?.disc}`, { query: { discId: current?.discId } }];
  choices.push(...((total ?? 0) > FEW ? [disc, shown] : [shown, disc]));

  let chosen = $state(0);
  let columns = $state(usual);
  let frame = $state<HTMLIFrameElement>();
  const json = $derived({ scope: choices[chosen][1], columns });

  const save = (): Promise<void> =>
    showDialog(SaveFileDialog, {
      title: 'Save the contact sheet',
      hint: 'One file with its pictures inside, which any browser opens and prints.',
      file: `${session.info?.collection?.folder} contact sheet.html`,
      save: (where) => call(api['contact-sheet'].save.$post({ json: { ...json, ...where } })),
    });
</script>

<Dialog title="Contact sheet" {close} width={900}>
  <div class="row">
    <label class="row grow">
      <span class="muted">Pictures</span>
      <select bind:value={chosen}>
        {#each choices as [label], index (label)}<option value={index}>{label}</option>{/each}
      </select>
    </label>
    <label class="row">
      <span class="muted">In a row</span>
      <select bind:value={columns}>
        {#each { length: most - least + 1 }, i (i)}<option value={least + i}>{least + i}</option>{/each}
      </select>
    </label>
    <button type="button" disabled={!frame} onclick={save}>Save…</button>
    <button type="button" class="primary" disabled={!frame} onclick={() => frame?.contentWindow?.print()}>
      Print…
    </button>
  </div>
  <div class="preview">
    {#await call(api['contact-sheet'].$post({ json }))}
      <p class="muted">Making the contact sheet…</p>
    {:then { html }}
      <iframe bind:this={frame} title="Contact sheet" srcdoc={html} sandbox="allow-same-origin allow-modals"
      ></iframe>
    {:catch error}
      <p class="problem" role="alert">{explain(error)}</p>
    {/await}
  </div>
</Dialog>

<style>
  .preview {
    flex: none;
    height: calc(100vh - 220px);
  }
  iframe {
    display: block;
    width: 100%;
    height: 100%;
    border: 0;
    border-radius: var(--radius);
    background: #fff;
  }
</style>
