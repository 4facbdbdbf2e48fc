// All that the curator has begun and the catalogue does not yet have.
import type { Draft, TextTarget } from '../../shared/model/text-fields.ts';
import { api, call } from './api.ts';
import { connection } from './connection.svelte.ts';
import { dialogDrafts } from './dialog-drafts.svelte.ts';
import { OpenDraft } from './draft.svelte.ts';
import { hasWaitingKeys } from './key-queue.ts';
import { library } from './library.svelte.ts';

const POLL_MS = 50;

function isSameTarget(a: TextTarget, b: TextTarget): boolean {
  if (a.field !== b.field) return false;
  if ('discId' in a || 'discId' in b) return 'discId' in a && 'discId' in b && a.discId === b.discId;
  return a.ids === b.ids || (a.ids.length === b.ids.length && a.ids.every((id, at) => id === b.ids[at]));
}

class Drafts {
  /** A closed draft stays until the host has removed its copy, lest that be taken for another window's. */
  #all = $state.raw<OpenDraft[]>([]);
  #tools: (() => void)[] = [];
  #unsavedForms = 0;

  readonly open = $derived(
    this.#all.filter(({ stage, collection }) => stage !== 'closed' && collection === library.folder),
  );

  /** Closing the window now would lose something for good. */
  get isAtRisk(): boolean {
    const isOnlyHere = this.open.some(
      (draft) => draft.isOnlyHere || (draft.needsAttention && !draft.isStored),
    );
    return (
      isOnlyHere ||
      dialogDrafts.isOnlyHere ||
      connection.isAtRisk ||
      hasWaitingKeys() ||
      this.#unsavedForms > 0
    );
  }

  of(target: TextTarget): OpenDraft[] {
    return this.open.filter((draft) => isSameTarget(draft.target, target));
  }

  start(draft: Pick<Draft, 'target' | 'label' | 'subject' | 'replaces'>): OpenDraft {
    const started = new OpenDraft(
      { ...draft, id: crypto.randomUUID(), text: '', isSetAside: false },
      library.folder,
    );
    this.#all = [...this.#all.filter(({ stage, isStored }) => stage !== 'closed' || !isStored), started];
    return started;
  }

  /** Takes in what an earlier launch or another window has left, and drops what that window has since settled. */
  async load(): Promise<void> {
    const { folder } = library;
    const isIdle = (draft: OpenDraft): boolean =>
      draft.collection === folder && draft.needsAttention && draft.isStored;
    const known = this.#all;
    const idle = known.filter(isIdle);
    const listed = await call(api.describe.drafts.$get());
    const isListed = (draft: OpenDraft): boolean =>
      listed.some(({ id, text }) => id === draft.id && text === draft.text);
    const outdated = idle.filter((draft) => isIdle(draft) && !isListed(draft));
    const held = [...known, ...this.#all].filter((draft) => !outdated.includes(draft)).map(({ id }) => id);
    for (const draft of outdated) draft.stage = 'closed';
    this.#all = [
      ...this.#all.filter((draft) => !outdated.includes(draft)),
      ...listed.filter(({ id }) => !held.includes(id)).map((draft) => new OpenDraft(draft, folder)),
    ];
  }

  /** For a tool with work in hand, such as a crop. Returns the function that withdraws it. */
  onSaveAll(save: () => void): () => void {
    this.#tools = [...this.#tools, save];
    return () => (this.#tools = this.#tools.filter((each) => each !== save));
  }

  /** For a dialog, which only its own button can save. Returns the function that withdraws it. */
  noteUnsavedForm(): () => void {
    this.#unsavedForms++;
    return () => this.#unsavedForms--;
  }

  /** Starts to save whatever is being typed or drawn. */
  saveAll(): void {
    for (const save of this.#tools) save();
    for (const draft of this.open) if (draft.stage === 'typing') void draft.save();
  }

  /** For a page that is closing. Edits go first, since the browser finishes only so many bytes of requests. */
  sendAll(): void {
    this.saveAll();
    connection.sendAll();
    for (const draft of this.#all) draft.sendOnClosing();
    dialogDrafts.sendAll();
  }

  /** Resolves with whether all is saved, but for drafts that the curator has left waiting and the host has. */
  async finish(): Promise<boolean> {
    const alreadyWaiting = this.open.filter(({ needsAttention }) => needsAttention);
    this.saveAll();
    const isBusy = (): boolean =>
      hasWaitingKeys() ||
      library.saving > 0 ||
      dialogDrafts.isStoring ||
      this.open.some(({ stage }) => stage === 'saving');
    while (isBusy() && !connection.isLost) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    return !this.isAtRisk && this.open.every((draft) => alreadyWaiting.includes(draft));
  }
}

export const drafts = new Drafts();
