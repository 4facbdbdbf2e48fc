import type { Picture } from '../../shared/catalog.ts';
import { PLAIN_TREATMENT } from '../../shared/viewing/developer.ts';
import { AS_IT_IS, isSameShape } from '../../shared/viewing/framing.ts';
import { shownSize, type Subject } from '../../workers/web/view/subject.ts';
import { api, call } from '../state/api.ts';
import { library } from '../state/library.svelte.ts';
import { type PresetName, PRESETS } from './presets.ts';
import { Side, type SideChoice, THE_SCAN } from './side.svelte.ts';

export const LAYOUTS = { beside: 'Side by side', split: 'Split', difference: 'Difference' };

const fetchPicture = (id: string): Promise<Picture> => call(api.pictures.one[':id'].$get({ param: { id } }));

function sidesOf(preset: PresetName): SideChoice[] {
  const { left, right } = PRESETS[preset];
  return [left, right].map((change) => ({ ...THE_SCAN, ...change }));
}

/** It lasts as long as the compare view is open. */
export class Comparison {
  readonly sides = [new Side('Left'), new Side('Right')] as const;
  layout = $state<keyof typeof LAYOUTS>('beside');
  /** Measures at the larger side's size, so that detail which the smaller one lacks counts as difference. */
  countsDetail = $state(false);

  /** The preset that the sides amount to, if any. */
  readonly preset = $derived.by(() => {
    const chosen = JSON.stringify(
      this.sides.map(({ choice }) => ({
        ...choice,
        picture: choice.picture === 'held' ? 'next' : choice.picture,
      })),
    );
    return (Object.keys(PRESETS) as PresetName[]).find((name) => JSON.stringify(sidesOf(name)) === chosen);
  });

  /** Of the sides that have something to show, the smaller first. */
  readonly sizes = $derived(
    this.sides
      .flatMap(({ subject }) => (subject ? shownSize(subject) : []))
      .sort((a, b) => a.width * a.height - b.width * b.height),
  );

  readonly shapesDiffer = $derived(this.sizes.length === 2 && !isSameShape(this.sizes[0], this.sizes[1]));

  readonly difference: Subject | null = $derived.by(() => {
    const [left, right] = this.sides.map(({ subject }) => subject);
    if (!left || !right || this.shapesDiffer) return null;
    const size = this.sizes[this.countsDetail ? 1 : 0];
    return {
      origin: { kind: 'difference', sides: [left, right], size },
      size,
      framing: AS_IT_IS,
      treatment: PLAIN_TREATMENT,
    };
  });

  constructor() {
    this.use(library.total === 1 ? 'white' : 'picture');
  }

  use(preset: PresetName): void {
    for (const [i, choice] of sidesOf(preset).entries()) this.sides[i].choice = choice;
    this.countsDetail = preset === 'level';
  }

  /** With two or more pictures selected, the comparison is of the current one and the first of the others. */
  async startFromSelection(): Promise<void> {
    if (library.selection.size < 2) return;
    const [left, right] = this.sides;
    const current = library.current?.id ?? '';
    const [first, second] = [...library.selection].filter((id) => id !== current);
    if (library.selection.has(current)) return right.hold(await fetchPicture(first));
    left.hold(await fetchPicture(first));
    right.hold(await fetchPicture(second));
  }

  /** A held picture may have been edited since. */
  async refreshHeld(): Promise<void> {
    for (const side of this.sides) {
      const id = side.held?.id;
      const fresh = id && (await fetchPicture(id));
      if (fresh && side.held?.id === id) side.held = fresh;
    }
  }
}
