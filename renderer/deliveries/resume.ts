import { api, call } from '../state/api.ts';
import { jobs } from '../state/jobs.svelte.ts';

export async function resumeDelivery(id: number, { failuresOnly }: { failuresOnly: boolean }): Promise<void> {
  await call(
    api.delivery.deliveries[':id'].resume.$post({ param: { id: String(id) }, json: { failuresOnly } }),
  );
  await jobs.follow();
}
