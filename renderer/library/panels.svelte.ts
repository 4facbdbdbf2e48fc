// The widths of the side panels, and whether they show.
import { innerWidth } from 'svelte/reactivity/window';
import { prefer, preferences } from '../state/preferences.svelte.ts';

/** So that two panels always leave a third of the window to the pictures. */
const LARGEST_SHARE = 1 / 3;

class Panel {
  readonly min: number;
  readonly #name: 'sidebar' | 'inspector';
  readonly #usualShare: number;

  constructor(name: 'sidebar' | 'inspector', min: number, usualShare: number) {
    this.#name = name;
    this.min = min;
    this.#usualShare = usualShare;
  }

  get max(): number {
    return Math.max(this.min, Math.round((innerWidth.current ?? 0) * LARGEST_SHARE));
  }

  /** In pixels. */
  get width(): number {
    const wanted = preferences[this.#name].width ?? (innerWidth.current ?? 0) * this.#usualShare;
    return Math.round(Math.max(this.min, Math.min(this.max, wanted)));
  }

  get isShown(): boolean {
    return !preferences[this.#name].hidden;
  }

  show(isShown = true): void {
    if (isShown !== this.isShown) prefer({ [this.#name]: { ...preferences[this.#name], hidden: !isShown } });
  }

  /** Null gives the usual width for the window. */
  resize(width: number | null, isFinal = true): void {
    preferences[this.#name].width = width;
    if (isFinal) prefer({});
  }
}

export const panels = {
  sidebar: new Panel('sidebar', 240, 0.14),
  inspector: new Panel('inspector', 300, 0.18),
};
