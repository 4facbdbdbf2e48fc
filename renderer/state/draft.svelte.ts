// One text between the keyboard and the catalogue. The host keeps a copy of it until it is saved or discarded.
import { explain } from '../../shared/model/errors.ts';
import { customId, type Draft, type TextTarget } from '../../shared/model/text-fields.ts';
import { api, call, Refusal } from './api.ts';
import { library } from './library.svelte.ts';

/** Between copies sent to the host while typing goes on, and between attempts after a failure that may pass. */
const [STORE_MS, RETRY_MS] = [150, 4000];

/** `waiting` is for the curator to save or discard. `set-aside` also waits, but is not shown in its field. */
type Stage = 'typing' | 'saving' | 'waiting' | 'set-aside' | 'closed';

export class OpenDraft {
  readonly id: string;
  readonly target: TextTarget;
  readonly label: string;
  readonly subject: string;
  readonly collection: string;
  text = $state('');
  stage = $state<Stage>('waiting');
  /** Why the last attempt to save it failed. */
  problem = $state('');
  /** The host has the draft as it now is. */
  isStored = $state(true);
  /** The last attempt to give it to the host failed. */
  isOnlyHere = $state(false);
  /** The field's texts that the curator has seen or written. Null where there is nothing to compare. */
  replaces = $state.raw<string[] | null>(null);
  #isStoring = false;
  #revision = 0;

  constructor({ id, target, label, subject, text, isSetAside, replaces }: Draft, collection: string) {
    [this.id, this.target, this.label, this.subject] = [id, target, label, subject];
    [this.text, this.replaces, this.collection] = [text, replaces, collection];
    if (isSetAside) this.stage = 'set-aside';
  }

  get name(): string {
    return `${this.label} of ${this.subject}`;
  }

  get needsAttention(): boolean {
    return this.stage === 'waiting' || this.stage === 'set-aside';
  }

  /** The curator has seen that the field holds this, so saving may replace it. */
  see(stored: string | null | undefined): void {
    if (stored === null) this.replaces = null;
    else if (stored !== undefined && this.replaces?.includes(stored) === false)
      this.replaces = [...this.replaces, stored];
  }

  type(text: string): void {
    [this.text, this.stage, this.problem] = [text, 'typing', ''];
    void this.#store();
  }

  setAside(): void {
    this.stage = 'set-aside';
    void this.#store();
  }

  discard(): void {
    this.stage = 'closed';
    void this.#store();
  }

  async save(): Promise<void> {
    const { text } = this;
    // Typing in a field of several values and rubbing it out again must not erase them all.
    if (this.stage === 'typing' && text === '' && this.replaces === null) return this.discard();
    this.stage = 'saving';
    this.see(text);
    // Typing may go on while it is saved.
    const isLatest = (): boolean => this.stage === 'saving' && this.text === text;
    try {
      await this.#send(text);
      if (isLatest()) this.discard();
    } catch (error) {
      if (!isLatest()) return;
      [this.stage, this.problem] = ['waiting', explain(error)];
      if (error instanceof Refusal && error.mayPass)
        setTimeout(
          () => this.stage === 'waiting' && library.folder === this.collection && this.save(),
          RETRY_MS,
        );
    }
  }

  /** For a page that is closing, and cannot wait its turn. */
  sendOnClosing(): void {
    if (!this.isStored) void this.#sendCopy({ keepalive: true });
  }

  #send(text: string): Promise<void> {
    const { target, collection, label } = this;
    const precondition = { collection, replaces: this.replaces ?? undefined };
    if ('discId' in target) return library.editDisc(target.discId, { [target.field]: text }, precondition);
    const custom = customId(target.field);
    const edit = custom === null ? { [target.field]: text } : { custom: { [custom]: text } };
    return library.edit(`Change ${label.toLowerCase()}`, edit, { ids: target.ids }, precondition);
  }

  /** Resolves with whether it arrived. */
  #sendCopy(init: RequestInit): Promise<boolean> {
    const { id, target, label, subject, text, replaces, collection, stage } = this;
    const draft = { id, target, label, subject, text, replaces, isSetAside: stage === 'set-aside' };
    const request =
      stage === 'closed'
        ? api.describe.drafts.$delete({ json: { collection, id } }, { init })
        : api.describe.drafts.$put({ json: { collection, draft } }, { init });
    return call(request).then(Boolean, () => false);
  }

  /** One request at a time, until the host has the latest. */
  async #store(): Promise<void> {
    this.#revision++;
    this.isStored = false;
    if (this.#isStoring) return;
    this.#isStoring = true;
    while (!this.isStored) {
      const revision = this.#revision;
      const arrived = await this.#sendCopy({ keepalive: false });
      this.isOnlyHere = !arrived;
      this.isStored = arrived && revision === this.#revision;
      if (!this.isStored) await new Promise((resolve) => setTimeout(resolve, arrived ? STORE_MS : RETRY_MS));
    }
    this.#isStoring = false;
  }
}
