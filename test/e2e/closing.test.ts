import { expect } from 'vitest';
import { collectionOf, openLibrary, regainFocus } from './support/library.ts';
import { browserTest } from './support/window.ts';

/** Until the page is loaded again, requests that match are sent but never answered. */
const withholdAnswers = (page, pattern) =>
  page.evaluate((pattern) => {
    const send = fetch;
    window.fetch = (url, init) =>
      send(url, init).then((answer) => (pattern.test(url) ? new Promise(() => {}) : answer));
  }, pattern);

/** A window whose saves must wait behind a fetch. `questions` grows each time that it asks before closing. */
async function openBusyLibrary() {
  const { collection } = await collectionOf({ Harbour: 2 });
  const library = await openLibrary(collection);
  const { page } = library;
  const questions = [];
  page.on('dialog', (question) => (questions.push(question.type()), question.accept()));
  await withholdAnswers(page, /pictures\/page|describe\/drafts/);
  await Promise.all([page.waitForRequest('**/pictures/page'), regainFocus(page)]);
  return { ...library, questions };
}

browserTest()('a mark that still waits its turn is saved as the window closes', async () => {
  const { page, press, stored, questions } = await openBusyLibrary();
  await press('p');
  await page.reload();
  await expect.poll(() => stored('flag')).toEqual(['picked', 'none']);
  expect(questions).toEqual([]);
});

browserTest()('so is a disc’s label', async () => {
  const { page, db, field } = await openBusyLibrary();
  await field('Label').fill('Whitby');
  await page.reload();
  await expect.poll(() => db.prepare('SELECT label FROM discs').pluck().get()).toBe('Whitby');
});

browserTest()('text that is refused as the window closes is kept to its last letter', async () => {
  const { page, db, field, stored } = await openBusyLibrary();
  db.exec("UPDATE pictures SET title = 'Theirs' WHERE number = 1");
  await Promise.all([page.waitForResponse('**/describe/drafts'), field('Title').fill('Qu')]);
  await field('Title').fill('Quay');
  await page.reload();
  await expect.poll(() => regainFocus(page).then(() => field('Title').inputValue())).toBe('Quay');
  expect(stored('title')).toEqual(['Theirs', '']);
});

browserTest()('the window asks before it closes on a key that has not had its effect', async () => {
  const { page, press, questions } = await openBusyLibrary();
  await withholdAnswers(page, /pictures\/ids/);
  await press('Control+a p');
  await page.reload();
  expect(questions).toEqual(['beforeunload']);
});

browserTest()('the window asks before it closes on several edits, and still sends them', async () => {
  const { page, press, stored, questions } = await openBusyLibrary();
  await press('p 3');
  await page.reload();
  await expect.poll(() => [stored('flag')[0], stored('rating')[0]]).toEqual(['picked', 3]);
  expect(questions).toEqual(['beforeunload']);
});
