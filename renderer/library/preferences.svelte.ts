import type { Preferences } from '../../main/api/routes/preferences.ts';
import { api, call } from '../state/api.ts';
import { attempt } from '../state/notices.svelte.ts';

export const THUMBNAIL_SIZES = { min: 120, max: 400, step: 20 };

export const preferences = $state<Required<Preferences>>({
  thumbnailSize: 180,
  advance: false,
  folded: [],
  sidebar: { width: null, hidden: false },
  inspector: { width: null, hidden: false },
});

export async function loadPreferences(): Promise<void> {
  Object.assign(preferences, await call(api.review.preferences.$get()));
}

/** One request at a time, so that the last choice is the one kept. */
let stored: Promise<unknown> = Promise.resolve();

export function prefer(change: Partial<Preferences>): void {
  Object.assign(preferences, change);
  stored = stored.then(() => attempt(() => call(api.review.preferences.$post({ json: preferences }))));
}
