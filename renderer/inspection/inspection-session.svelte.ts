import { explain } from '../../shared/model/errors.ts';
import type { Picture } from '../../shared/model/picture.ts';
import type { Judgement, SampledPicture } from '../../shared/model/workflow/inspection.ts';
import { api, call } from '../state/api.ts';
import { dialogDrafts } from '../state/dialog-drafts.svelte.ts';

type Remarks = Pick<Judgement, 'defect' | 'note'>;

const route = api.review.samples[':id'];

/** One person's time with one sample: where they are, and what they have written but not yet given a verdict. */
export class InspectionSession {
  readonly inspector: string;
  entries = $state.raw<SampledPicture[]>([]);
  index = $state(0);
  /** The picture on show. It lags behind `index` while the next one is fetched. */
  picture = $state.raw<Picture>();
  problem = $state('');
  #isSaving = false;
  readonly #param: { id: string };
  readonly #changes = $state<Record<string, Partial<Remarks>>>({});

  /** Starts at the first picture that has no verdict. */
  static async open(sampleId: number, inspector: string): Promise<InspectionSession> {
    const run = new InspectionSession(sampleId, inspector);
    run.entries = await call(route.$get({ param: run.#param }));
    await run.goTo(run.#nextWaiting(0) ?? 0);
    return run;
  }

  private constructor(sampleId: number, inspector: string) {
    this.#param = { id: String(sampleId) };
    this.inspector = inspector;
  }

  get entry(): SampledPicture {
    return this.entries[this.index];
  }

  /** A note is kept as a draft until it has its verdict. One that is only rubbed out is not. */
  get remarks(): Remarks {
    const { pictureId, inspection } = this.entry;
    const { defect = inspection?.defect, note = inspection?.note } = this.#changes[pictureId] ?? {};
    return { defect: defect ?? '', note: dialogDrafts.get(this.#draftName(pictureId)) || (note ?? '') };
  }

  remark(change: Partial<Remarks>): void {
    const { pictureId } = this.entry;
    this.#changes[pictureId] = { ...this.#changes[pictureId], ...change };
    if (change.note !== undefined) dialogDrafts.set(this.#draftName(pictureId), change.note);
    this.problem = '';
  }

  tally(verdict: Judgement['verdict']): number {
    return this.entries.filter(({ inspection }) => inspection?.verdict === verdict).length;
  }

  async goTo(index: number): Promise<void> {
    this.index = Math.max(0, Math.min(this.entries.length - 1, index));
    const id = this.entry.pictureId;
    await this.#reporting(async () => {
      const picture = await call(api.pictures.one[':id'].$get({ param: { id } }));
      if (id === this.entry.pictureId) this.picture = picture;
    });
  }

  /** Saves the verdict and goes to the next picture that has none. A picture not yet on show cannot be judged. */
  async judge(verdict: Judgement['verdict']): Promise<void> {
    const { index, inspector, remarks } = this;
    const { pictureId } = this.entry;
    if (this.#isSaving || this.picture?.id !== pictureId) return;
    this.problem = '';
    if (verdict === 'fail' && !remarks.defect) this.problem = 'Choose the defect first.';
    if (verdict === 'pass' && this.picture.offline)
      this.problem = 'This picture is offline. It must be seen to pass.';
    if (this.problem) return;
    const json = {
      pictureId,
      verdict,
      inspector,
      note: remarks.note,
      defect: verdict === 'fail' ? remarks.defect : '',
    };
    this.#isSaving = true;
    await this.#reporting(async () => {
      const inspection = await call(route.verdicts.$post({ param: this.#param, json }));
      this.entries = this.entries.with(index, { ...this.entries[index], inspection });
      this.#changes[pictureId] = {};
      // More may have been typed while that was saved.
      const draft = this.#draftName(pictureId);
      if (dialogDrafts.get(draft) === json.note) dialogDrafts.set(draft, '');
      if (index === this.index) void this.goTo(this.#nextWaiting(index) ?? index);
    });
    this.#isSaving = false;
  }

  #draftName(pictureId: string): string {
    return `inspection-${this.#param.id}-${pictureId}`;
  }

  /** From `start` onwards, then from the beginning. */
  #nextWaiting(start: number): number | undefined {
    return [start, 0]
      .map((from) => this.entries.findIndex(({ inspection }, at) => at >= from && !inspection))
      .find((at) => at >= 0);
  }

  async #reporting(action: () => Promise<void>): Promise<void> {
    this.problem = '';
    await action().catch((error: unknown) => (this.problem = explain(error)));
  }
}
