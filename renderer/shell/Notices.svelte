<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { dismiss, dismissNews, notices } from '../state/notices.svelte.ts';

  /** Showing a popover afresh puts it above any dialog. */
  function raise(popover: HTMLElement): void {
    popover.togglePopover(false);
    popover.togglePopover(notices.length > 0);
  }

  /** The notice's own text may be being selected or copied. */
  function carryOn(event: PointerEvent | KeyboardEvent): void {
    const isOnNotice = event.target instanceof Element && event.target.closest('.notices');
    if (!isOnNotice && !event.ctrlKey && !event.metaKey) dismissNews();
  }
</script>

<svelte:window onpointerdowncapture={carryOn} onkeydowncapture={carryOn} />

<div class="notices" popover="manual" {@attach raise}>
  {#each notices as { text, isProblem } (text)}
    <div class="row notice" role="alert">
      {#if isProblem}<TriangleAlert size={16} class="problem" />{/if}
      <p class="grow">{text}</p>
      <button class="quiet icon" aria-label="Dismiss" onclick={() => dismiss(text)}><X size={15} /></button>
    </div>
  {/each}
</div>

<style>
  .notices {
    inset: 48px 0 auto;
    width: 540px;
    padding: 0;
    overflow: visible;
    border: none;
    background: none;
    color: inherit;
  }
  .notice {
    gap: 10px;
    margin-top: 8px;
    padding: 8px 8px 8px 14px;
    border: 1px solid #505050;
    border-radius: 8px;
    background: var(--raised);
    box-shadow: 0 6px 24px #0008;
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
</style>
