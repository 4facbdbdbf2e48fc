<script lang="ts">
  import { count, figure } from '../../shared/base/words.ts';
  import type { Scope } from '../../shared/model/query.ts';
  import { api, call } from '../state/api.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import SaveFileDialog from '../widgets/SaveFileDialog.svelte';

  const FORMATS = [
    ['xlsx', 'Excel workbook (XLSX), to edit by hand'],
    ['csv', 'CSV, for another database'],
  ];

  const { close }: Closable = $props();
  const all = library.facets.discs.reduce((sum, { pictures }) => sum + pictures, 0);
  const choices: [label: string, scope: Scope][] = [[`All pictures (${figure(all)})`, { query: {} }]];
  if (library.total && library.total < all)
    choices.push([`Those now shown (${figure(library.total)})`, { query: library.query }]);
  if (library.selection.size > 0)
    choices.push([`Those selected (${figure(library.selection.size)})`, library.scope]);

  let chosen = $state(0);
  let file = $state(`${session.info?.collection?.folder}.xlsx`);

  async function save(where: {
    file: string;
    replace: boolean;
  }): Promise<{ saved: boolean; notice?: string }> {
    const json = { ...where, scope: choices[chosen][1] };
    await library.settle();
    const { rows } = await call(api.pictures.spreadsheet.export.$post({ json }));
    if (rows === null) return { saved: false };
    return { saved: true, notice: `Saved the descriptions of ${count(rows, 'picture')} to ${where.file}.` };
  }
</script>

<SaveFileDialog
  title="Save descriptions as a spreadsheet"
  hint="Each picture gets a row. Fill in the cells, then read the file back in."
  bind:file
  {save}
  {close}
>
  <label class="field">
    <span>Pictures</span>
    <select bind:value={chosen}>
      {#each choices as [label], index (label)}<option value={index}>{label}</option>{/each}
    </select>
  </label>
  <label class="field">
    <span>Format</span>
    <select
      bind:value={
        () => (/\.csv$/i.test(file) ? 'csv' : 'xlsx'),
        (format) => (file = `${file.replace(/\.(csv|xlsx)$/i, '')}.${format}`)
      }
    >
      {#each FORMATS as [format, label] (format)}<option value={format}>{label}</option>{/each}
    </select>
  </label>
</SaveFileDialog>
