// Undo and redo within a dialog, for what the catalogue's own history does not hold.
import { SerialQueue } from '../state/serial-queue.ts';

export interface Step<State> {
  /** Finishes the words "Undo …". */
  label: string;
  before: State;
  after: State;
  /** For a step that changed something else too. If it fails, the step stays where it is. */
  replay?(direction: Direction): Promise<unknown>;
}

export type Direction = 'undo' | 'redo';

export class UndoHistory<State> {
  #state: State;
  #steps = $state.raw<Record<Direction, Step<State>[]>>({ undo: [], redo: [] });
  /** One at a time, since the next key can be pressed before a step is replayed. */
  readonly #queue = new SerialQueue();
  /** A drag or a run of typing that is under way, and whether it has made its step yet. */
  #gesture: { hasStep: boolean } | null = null;

  constructor(state: State) {
    this.#state = $state.raw(state);
  }

  get state(): State {
    return this.#state;
  }

  labelOf(direction: Direction): string | undefined {
    return this.#steps[direction].at(-1)?.label;
  }

  change(label: string, after: State): void {
    const undo = [...this.#steps.undo];
    const before = (this.#gesture?.hasStep ? undo.pop()?.before : undefined) ?? this.#state;
    if (this.#gesture) this.#gesture.hasStep = true;
    this.#steps = { undo: [...undo, { label, before, after }], redo: [] };
    this.#state = after;
  }

  /** Takes a step that changes something else too. `plan` is asked when its turn comes, and may find nothing to do. */
  perform(plan: () => Required<Step<State>> | undefined): Promise<void> {
    return this.#queue.add(async () => {
      const step = plan();
      if (!step) return;
      await this.#take(step, 'redo');
      this.#steps = { ...this.#steps, redo: [] };
    });
  }

  travel(direction: Direction): Promise<void> {
    return this.#queue.add(async () => {
      const step = this.#steps[direction].at(-1);
      if (step) await this.#take(step, direction);
    });
  }

  async #take(step: Step<State>, direction: Direction): Promise<void> {
    const shown = this.#state;
    await step.replay?.(direction);
    const { undo, redo } = this.#steps;
    this.#steps =
      direction === 'undo'
        ? { undo: undo.filter((each) => each !== step), redo: [...redo, step] }
        : { undo: [...undo, step], redo: redo.filter((each) => each !== step) };
    // A change made during the replay came later, so it stands.
    if (this.#state === shown) this.#state = direction === 'undo' ? step.before : step.after;
    this.#gesture = null;
  }

  /** An attachment that makes one step of each drag or run of typing in the element's controls. */
  readonly joinGestures = (element: HTMLElement): void => {
    element.addEventListener('input', () => (this.#gesture ??= { hasStep: false }), true);
    for (const end of ['change', 'focusout', 'pointerdown'])
      element.addEventListener(end, () => (this.#gesture = null), true);
  };
}
