import { expect, onTestFinished, test } from 'vitest';
import { createHandler } from '../../../../main/api/app.ts';
import { Workstation } from '../../../../main/api/common/workstation.ts';
import { picturesIn } from '../../../../main/catalog/pictures.ts';
import { currentActivity } from '../../../../main/user/activity.ts';
import { collectionOf } from '../../../e2e/support/stage.ts';
import { mountedPac } from '../../../shared/pipeline/finishing/mounts.ts';

test('cancelling keeps the borders found so far, and counts the pictures that were not reached', async () => {
  const pacs = [10, 15, 20].map((width) => mountedPac({ widths: [width, width, width, width] }));
  const station = new Workstation({ kind: 'browser' });
  station.open((await collectionOf(...pacs)).collection, { create: false });
  onTestFinished(() => station.close());
  const post = async (path) => {
    const [headers, body] = [{ 'Content-Type': 'application/json' }, '{"scope":{"query":{}}}'];
    const request = new Request(`http://localhost/api/viewing/${path}`, { method: 'POST', headers, body });
    return (await createHandler(station)(request)).json();
  };

  const report = post('borders');
  while (!currentActivity()) await new Promise(setImmediate);
  await post('borders/cancel');
  expect(await report).toMatchObject({ cropped: 1, notReached: 2 });
  const pictures = picturesIn(station.collection.db, { query: {} });
  expect(pictures.filter(({ adjustments }) => adjustments.crop)).toHaveLength(1);
  expect(await post('borders')).toMatchObject({ cropped: 2, ownCrop: 1, notReached: 0 });
});
