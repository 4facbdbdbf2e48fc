<script lang="ts">
  import type { Snippet } from 'svelte';
  import { showModal } from './show-modal.ts';

  interface Props {
    title: string;
    close: () => void;
    /** In pixels. */
    width?: number;
    /** Called by Enter and by a submit button. */
    onsubmit?: () => unknown;
    children: Snippet;
    /** The buttons at the foot. */
    actions?: Snippet;
  }

  const { title, close, width = 520, onsubmit, children, actions }: Props = $props();
  const titleId = $props.id();

  /** The close event comes a task later, by when the next key may have been pressed. */
  function oncancel({ target, currentTarget }: Event): void {
    // A file picker's own comes up to here too.
    if (target === currentTarget) close();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog
  {@attach showModal}
  aria-labelledby={titleId}
  style:width="{width}px"
  {oncancel}
  onclose={() => close()}
>
  <form onsubmit={submit}>
    <h2 id={titleId}>{title}</h2>
    <div class="stack body">{@render children()}</div>
    <div class="row actions">
      <button type="button" onclick={() => close()}>{actions ? 'Cancel' : 'Close'}</button>
      {@render actions?.()}
    </div>
  </form>
</dialog>

<style>
  dialog {
    max-height: none;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--panel);
    color: inherit;
    box-shadow: 0 16px 48px #0009;
  }
  dialog::backdrop {
    background: #0008;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }
  h2 {
    padding: 16px 20px 8px;
  }
  .body {
    padding: 6px 20px;
    overflow: auto;
  }
  .actions {
    justify-content: flex-end;
    padding: 12px 20px 16px;
  }
</style>
