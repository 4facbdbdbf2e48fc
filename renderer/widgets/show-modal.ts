/** An attachment that opens a dialog, and gives the focus back when it goes. */
export function showModal(dialog: HTMLDialogElement): () => void {
  const opener = document.activeElement;
  dialog.showModal();
  return () => queueMicrotask(() => opener instanceof HTMLElement && opener.isConnected && opener.focus());
}
