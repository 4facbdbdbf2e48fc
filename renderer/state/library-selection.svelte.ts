/** A reactive set of ids with one signal for them all, so that 200,000 cost no more to watch than two. */
export class Selection implements Iterable<string> {
  #version = $state(0);
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- `#version` stands for it
  #ids = new Set<string>();

  get size(): number {
    return this.#watched.size;
  }

  has(id: string): boolean {
    return this.#watched.has(id);
  }

  [Symbol.iterator](): Iterator<string> {
    return this.#watched.values();
  }

  add(ids: string[]): void {
    this.#change(() => ids.forEach((id) => this.#ids.add(id)));
  }

  delete(ids: string[]): void {
    this.#change(() => ids.forEach((id) => this.#ids.delete(id)));
  }

  replace(ids: Set<string>): void {
    this.#ids = ids;
    this.#version++;
  }

  clear(): void {
    this.#change(() => this.#ids.clear());
  }

  get #watched(): Set<string> {
    void this.#version;
    return this.#ids;
  }

  #change(change: () => void): void {
    const before = this.#ids.size;
    change();
    if (this.#ids.size !== before) this.#version++;
  }
}
