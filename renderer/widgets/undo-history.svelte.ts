// Undo and redo within a dialog, for what the catalogue's own history does not hold.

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
  #travelling: Promise<unknown> = Promise.resolve();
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

  change(label: string, after: State, replay?: Step<State>['replay']): void {
    const undo = [...this.#steps.undo];
    const before = (this.#gesture?.hasStep ? undo.pop()?.before : undefined) ?? this.#state;
    if (this.#gesture) this.#gesture.hasStep = true;
    this.#steps = { undo: [...undo, { label, before, after, replay }], redo: [] };
    this.#state = after;
  }

  /** One at a time, since a key can be pressed again before a step is replayed. */
  travel(direction: Direction): Promise<void> {
    const travelled = this.#travelling.then(async () => {
      const step = this.#steps[direction].at(-1);
      if (!step) return;
      await step.replay?.(direction);
      const { undo, redo } = this.#steps;
      this.#steps =
        direction === 'undo'
          ? { undo: undo.filter((each) => each !== step), redo: [...redo, step] }
          : { undo: [...undo, step], redo: redo.filter((each) => each !== step) };
      this.#state = direction === 'undo' ? step.before : step.after;
      this.#gesture = null;
    });
    this.#travelling = travelled.catch(() => undefined);
    return travelled;
  }

  /** An attachment that makes one step of each drag or run of typing in the element's controls. */
  readonly joinGestures = (element: HTMLElement): void => {
    element.addEventListener('input', () => (this.#gesture ??= { hasStep: false }), true);
    for (const end of ['change', 'focusout', 'pointerdown'])
      element.addEventListener(end, () => (this.#gesture = null), true);
  };
}
