<script lang="ts">
  import Disc3 from '@lucide/svelte/icons/disc-3';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import icon from '../../resources/icons/icon.svg';
  import { runCommand } from '../state/commands.ts';
  import RecentCollections from './RecentCollections.svelte';

  const CHOICES = [
    {
      id: 'sample',
      Icon: Sparkles,
      label: 'Try a sample disc',
      hint: 'Twelve synthetic pictures, made in a few seconds.',
    },
    {
      id: 'import',
      Icon: Disc3,
      label: 'Import a disc or folder',
      hint: 'Copies and checks every picture. The disc is only read.',
    },
    {
      id: 'open-collection',
      Icon: FolderOpen,
      label: 'Open a collection',
      hint: 'Carry on where you or a colleague left off.',
    },
  ];
  let busy = $state('');

  async function choose(id: string): Promise<void> {
    busy = id;
    await runCommand(id);
    busy = '';
  }
</script>

<main class="stack">
  <img src={icon} alt="" width="72" height="72" />
  <h2>Rescue your Photo CDs</h2>
  <p class="muted">Catalogue the discs, review the pictures, and export masters that keep the whole scene.</p>
  <div class="choices">
    {#each CHOICES as { id, Icon, label, hint } (id)}
      <button disabled={busy === 'sample'} onclick={() => choose(id)}>
        <Icon size={26} strokeWidth={1.5} />
        <strong>{label}</strong>
        <span class="muted">{hint}</span>
      </button>
    {/each}
  </div>
  <p class="muted" role="status">{busy === 'sample' ? 'Drawing the sample disc…' : '\u00a0'}</p>
  <RecentCollections />
</main>

<style>
  main {
    align-items: center;
    justify-content: safe center;
    overflow: auto;
  }
  h2 {
    font-size: 24px;
  }
  .choices {
    display: flex;
    gap: 16px;
    margin-top: 20px;
  }
  button {
    flex-direction: column;
    justify-content: flex-start;
    width: 230px;
    padding: 24px 20px;
    background: var(--panel);
    border-color: var(--line);
  }
</style>
