import type { InferResponseType } from 'hono/client';
import { tick } from 'svelte';
import { activity } from './activity.svelte.ts';
import { api, call, HostUnreachable } from './api.ts';
import { connection } from './connection.svelte.ts';
import { drafts } from './drafts.svelte.ts';
import { library } from './library.svelte.ts';
import { notify } from './notices.svelte.ts';
import { preferences, preferencesStored } from './preferences.svelte.ts';

export type SessionInfo = InferResponseType<typeof api.system.session.$get, 200>;

class Session {
  /** Null until the first answer. */
  info = $state.raw<SessionInfo | null>(null);
  /** While true, no view shows the collection. */
  isChanging = $state(false);
  readonly #firstAnswer = Promise.withResolvers<SessionInfo>();
  readonly firstInfo = this.#firstAnswer.promise;

  /** Sends a request that opens or closes a collection, once nothing is left to ask or save in the present one. */
  async change(request: () => Promise<unknown>): Promise<void> {
    this.isChanging = true;
    try {
      await tick();
      await drafts.finish();
      if (connection.isLost) throw new HostUnreachable();
      library.isSuspended = true;
      await Promise.all([library.settle(), preferencesStored(), activity.allAnswered()]);
      await request();
      await this.refresh();
    } finally {
      this.isChanging = false;
      // The same collection is still open.
      if (library.isSuspended) {
        library.isSuspended = false;
        void library.refresh();
      }
    }
  }

  /** Call after anything that may have opened or closed a collection. */
  async refresh(): Promise<void> {
    const info = await call(api.system.session.$get());
    const changed = info.collection?.folder !== this.info?.collection?.folder;
    if (changed) {
      library.reset(info.collection?.folder ?? '');
      Object.assign(preferences, info.preferences);
    }
    const loading = changed && info.collection ? library.refresh() : undefined;
    // Its requests leave first, so that the host answers them while the page is being built.
    if (loading) await new Promise((resolve) => setTimeout(resolve));
    this.info = info;
    this.#firstAnswer.resolve(info);
    if (changed && info.syncWarning) notify(info.syncWarning, true);
    await loading;
  }
}

export const session = new Session();
