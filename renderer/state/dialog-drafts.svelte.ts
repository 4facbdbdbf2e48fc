// Text typed in a dialog and not yet used. The host keeps it, so it is there again after Escape or a restart.
import { api, call } from './api.ts';
import { library } from './library.svelte.ts';

/** Between copies sent to the host while typing goes on, and between attempts after a failure. */
const [STORE_MS, RETRY_MS] = [150, 4000];
const route = api.describe['dialog-drafts'];

interface Unsent {
  collection: string;
  name: string;
  text: string;
}

class DialogDrafts {
  #texts = $state<Record<string, string>>({});
  #collection = $state('');
  /** What the host does not have yet, the oldest first. */
  #unsent: Unsent[] = [];
  #hasFailed = false;

  get isStoring(): boolean {
    return this.#unsent.length > 0 && !this.#hasFailed;
  }

  /** Closing the window now would lose some text. */
  get isOnlyHere(): boolean {
    return this.#hasFailed && this.#unsent.some(({ text }) => text !== '');
  }

  get(name: string): string {
    return (this.#collection === library.folder && this.#texts[name]) || '';
  }

  /** Set it to '' once the text has been used. */
  set(name: string, text: string): void {
    if (text === this.get(name)) return;
    const { folder: collection } = library;
    if (this.#collection !== collection) [this.#collection, this.#texts] = [collection, {}];
    this.#texts[name] = text;
    const isIdle = this.#unsent.length === 0;
    const others = this.#unsent.filter((each) => each.name !== name || each.collection !== collection);
    this.#unsent = [...others, { collection, name, text }];
    if (isIdle) void this.#store();
  }

  /** For `bind:value`. */
  field(name: string): { text: string } {
    const [get, set] = [() => this.get(name), (text: string) => this.set(name, text)];
    return Object.defineProperty({ text: '' }, 'text', { get, set });
  }

  /** Takes in what an earlier launch or another window has left, unless something was typed meanwhile. */
  async load(): Promise<void> {
    const [{ folder }, unsent] = [library, this.#unsent];
    const texts = await call(route.$get());
    if (unsent === this.#unsent && unsent.length === 0) [this.#collection, this.#texts] = [folder, texts];
  }

  /** For a page that is closing, and cannot wait its turn. */
  sendAll(): void {
    for (const json of this.#unsent)
      route.$put({ json }, { init: { keepalive: true } }).catch(() => undefined);
  }

  async #store(): Promise<void> {
    while (this.#unsent.length > 0) {
      const [json] = this.#unsent;
      this.#hasFailed = await call(route.$put({ json })).then(
        () => false,
        () => true,
      );
      if (!this.#hasFailed) this.#unsent = this.#unsent.filter((each) => each !== json);
      if (this.#unsent.length > 0)
        await new Promise((resolve) => setTimeout(resolve, this.#hasFailed ? RETRY_MS : STORE_MS));
    }
  }
}

export const dialogDrafts = new DialogDrafts();
