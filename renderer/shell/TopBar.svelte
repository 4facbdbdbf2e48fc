<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { allCommands, isEnabled, MENUS, runCommand } from '../state/commands.ts';
  import { session } from '../state/session.svelte.ts';

  const menus = MENUS.map((name) => ({
    name,
    commands: allCommands().filter(({ menu }) => menu === name),
  })).filter(({ commands }) => commands.length > 0);
</script>

<header class="row">
  {#each menus as { name, commands } (name)}
    <DropdownMenu.Root>
      <DropdownMenu.Trigger class="quiet">{name}</DropdownMenu.Trigger>
      <DropdownMenu.Content class="menu" align="start">
        {#each commands as command (command.id)}
          <DropdownMenu.Item disabled={!isEnabled(command)} onSelect={() => runCommand(command.id)}>
            {command.label}
          </DropdownMenu.Item>
        {/each}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  {/each}
  <h1 class="grow">{session.info?.collection?.name ?? 'Pacvault'}</h1>
  {#if session.info?.collection}
    <button onclick={() => runCommand('import')}>Import…</button>
    <button class="primary" onclick={() => runCommand('export')}>Export…</button>
  {/if}
</header>

<style>
  header {
    padding: 6px 10px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  h1 {
    font-size: inherit;
    text-align: center;
  }
  header :global(.menu) {
    z-index: 20;
    padding: 4px;
    border-radius: var(--radius);
    background: var(--raised);
  }
  header :global([role='menuitem']) {
    padding: 5px 12px;
    cursor: default;
  }
  header :global([data-highlighted]) {
    background: var(--hover);
  }
  header :global([data-disabled]) {
    opacity: 0.45;
  }
</style>
