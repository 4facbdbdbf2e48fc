<!-- A dialog's own Undo and Redo, with their keys, since the Edit menu cannot be reached from a dialog. -->
<script lang="ts" generics="State">
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { explain } from '../../shared/model/errors.ts';
  import { allCommands } from '../state/commands.ts';
  import { keyLabel, spell } from '../state/keys.ts';
  import type { Direction, UndoHistory } from './undo-history.svelte.ts';

  const { history }: { history: UndoHistory<State> } = $props();
  const BUTTONS = [
    { direction: 'undo', name: 'Undo', Icon: Undo2 },
    { direction: 'redo', name: 'Redo', Icon: Redo2 },
  ] as const;
  let group: HTMLElement;
  let problem = $state('');

  const keysOf = (direction: Direction): string[] =>
    allCommands().find(({ id }) => id === direction)?.keys ?? [];

  function travel(direction: Direction): void {
    problem = '';
    history.travel(direction).catch((error: unknown) => (problem = explain(error)));
  }

  function onkeydown(event: KeyboardEvent): void {
    const isTopmost = [...document.querySelectorAll('dialog[open]')].at(-1)?.contains(group);
    // A text field has an undo of its own.
    if (!event.key || !isTopmost || document.activeElement?.matches(':read-write')) return;
    const pressed = BUTTONS.find(({ direction }) => keysOf(direction).includes(spell(event)));
    if (!pressed) return;
    event.preventDefault();
    travel(pressed.direction);
  }
</script>

<svelte:window {onkeydown} />

<div class="row" bind:this={group}>
  {#if problem}<span class="problem" role="alert">{problem}</span>{/if}
  {#each BUTTONS as { direction, name, Icon } (direction)}
    {@const step = history.labelOf(direction)}
    {@const label = step ? `${name} ${step}` : name}
    <button
      type="button"
      class="quiet icon"
      aria-label={name}
      title="{label} ({keyLabel(keysOf(direction)[0])})"
      disabled={!step}
      onclick={() => travel(direction)}
    >
      <Icon size={16} />
    </button>
  {/each}
</div>

<style>
  div {
    gap: 0;
  }
</style>
