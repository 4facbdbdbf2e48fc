<!-- Draws a new sample, or takes up an earlier one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { count, figure } from '../../shared/base/words.ts';
  import { explain } from '../../shared/model/errors.ts';
  import type { Scope } from '../../shared/model/query.ts';
  import { type Sample, sampleSize } from '../../shared/model/workflow/inspection.ts';
  import { api, call } from '../state/api.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import { moment } from '../widgets/moment.ts';

  interface Props extends Closable<{ id: number; subject: string; inspector: string }> {
    samples: Sample[];
    operator: string;
  }

  const { samples, operator, close }: Props = $props();

  const selected = library.selection.size;
  const discs = library.facets.discs.filter(({ pictures }) => pictures > 0);
  const batches: { subject: string; pictures: number; scope: Scope }[] = [
    ...(selected > 1
      ? [{ subject: `Selection of ${figure(selected)}`, pictures: selected, scope: library.scope }]
      : []),
    ...discs.map(({ id, label, pictures }) => ({
      subject: label,
      pictures,
      scope: { query: { discId: id } },
    })),
  ];

  let chosen = $state(
    selected > 1
      ? 0
      : Math.max(
          0,
          discs.findIndex(({ id }) => id === library.current?.discId),
        ),
  );
  let inspector = $state(untrack(() => operator));
  let name: HTMLInputElement;
  let problem = $state('');
  let isDrawing = $state(false);

  async function draw(): Promise<void> {
    const { subject, scope } = batches[chosen];
    isDrawing = true;
    try {
      const { id } = await call(api.review.samples.$post({ json: { subject, scope } }));
      close({ id, subject, inspector });
    } catch (error) {
      problem = explain(error);
    }
    isDrawing = false;
  }
</script>

<Dialog title="Inspect a sample" {close} width={600} onsubmit={draw}>
  <p class="muted">Look closely at ten pictures chosen by chance, or a tenth if that is more.</p>
  <label class="field">
    <span>Inspected by</span>
    <input
      bind:this={name}
      bind:value={inspector}
      required
      pattern=".*\S.*"
      placeholder="Your name"
      onfocus={({ currentTarget }) => currentTarget.select()}
    />
  </label>
  <label class="field">
    <span>Draw from</span>
    <select bind:value={chosen}>
      {#each batches as { subject, pictures }, index (index)}
        <option value={index}>
          {subject} ({figure(sampleSize(pictures))} of {count(pictures, 'picture')})
        </option>
      {/each}
    </select>
  </label>
  {#if samples.length > 0}
    <h3>Earlier samples</h3>
    <table>
      <tbody>
        {#each samples as { id, subject, drawnAt, size, passed, failed } (id)}
          {@const left = size - passed - failed}
          <tr>
            <th scope="row">{subject}<br /><span class="muted">{moment(drawnAt)}</span></th>
            <td>
              {figure(passed)} passed, {figure(failed)} failed{left > 0 ? `, ${figure(left)} to go` : ''}
            </td>
            <td>
              <button
                type="button"
                onclick={() => name.reportValidity() && close({ id, subject, inspector })}
              >
                {left > 0 ? 'Resume' : 'Review'}
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  {#snippet actions()}<button class="primary" disabled={isDrawing}>Draw a sample</button>{/snippet}
</Dialog>

<style>
  th,
  td {
    vertical-align: middle;
    font-weight: normal;
  }
  th {
    padding-left: 0;
    overflow-wrap: anywhere;
  }
  td:last-child {
    padding-right: 0;
    text-align: right;
  }
</style>
