import { join } from 'node:path';
import { expect } from 'vitest';
import { writeImagePac } from '../../shared/photocd/writing/writer.ts';
import { mountedPac } from '../shared/pipeline/finishing/mounts.ts';
import { judge } from '../support/needs.ts';
import { worstDifference } from '../support/outputs.ts';
import { pacvault } from '../support/pacvault.ts';
import { gradientPlanes, imagePac } from '../support/pictures.ts';
import { holdBack } from './support/library.ts';
import {
  button,
  collectionOf,
  drag,
  expectSaved,
  openGrid,
  pictureBox,
  screenPixels,
  settled,
  stageOf,
  within,
} from './support/stage.ts';
import { chooseMenu, expectAccessible, windowTest } from './support/window.ts';

const MOUNT = { widths: [24, 20, 26, 30], tilt: 2, radius: 8, soft: 2, noise: 1 };

function blackSky() {
  const planes = gradientPlanes('base', 2);
  planes[0].samples.fill(5, 0, 80 * 768);
  return writeImagePac(planes);
}

/** The largest difference between the middle of a stage at 100 % and the first picture's export with these flags. */
async function differenceFromExport(page, stage, { folder, collection }, flags) {
  const out = join(folder, `out${flags.length}`);
  const { json } = await pacvault(
    'export',
    '--collection',
    collection,
    '--out',
    out,
    '--encoding',
    'srgb',
    '--json',
    ...flags,
  );
  await settled(page);
  const box = await pictureBox(stage);
  expect([box.width, box.height]).toEqual([json[0].width, json[0].height]);
  const middle = within(box, 0.5, 0.5);
  const clip = { x: Math.round(middle.x) - 60, y: Math.round(middle.y) - 60, width: 120, height: 120 };
  const part = `120x120+${Math.round(clip.x - box.x)}+${Math.round(clip.y - box.y)}`;
  return worstDifference(
    await screenPixels(page, clip),
    judge('gm', 'convert', json[0].output, '-crop', part, '-depth', '8', 'rgb:-'),
  );
}

windowTest('gm')(
  'borders are removed from a selection, and a picture is straightened and previewed',
  async () => {
    const made = await collectionOf(mountedPac(MOUNT), imagePac({ seed: 1 }), blackSky());
    const page = await openGrid(made);
    const untouched = { straighten: 0, crop: null };

    await page.keyboard.press('ControlOrMeta+a');
    await chooseMenu(page, 'Picture', 'Straighten by borders');
    const report = page.getByRole('dialog', { name: 'Borders' });
    await expect.poll(() => report.innerText()).toMatch(/off 1 picture.*no border in 1 picture.*IMG0003/s);
    await expectAccessible(page);
    await button(report, 'Close').click();
    await expectSaved(page).toMatchObject([
      { straighten: expect.closeTo(2, 1), crop: { x: expect.closeTo(0.042, 2) } },
      untouched,
      untouched,
    ]);
    await page.keyboard.press('ControlOrMeta+z');
    await expectSaved(page).toMatchObject([untouched, untouched, untouched]);

    await page.keyboard.press('d');
    await button(page, 'Draw a line').click();
    await settled(page);
    const from = within(await pictureBox(stageOf(page)), 0.2, 0.5);
    await drag(page, from, { x: from.x + 400, y: from.y + 14 });
    await expectSaved(page).toMatchObject([{ straighten: 2, crop: null }, untouched, untouched]);
    await page.getByRole('slider', { name: 'Straighten' }).fill('-3');
    await expectSaved(page).toMatchObject([{ straighten: 3 }, untouched, untouched]);
    await button(page, '100 %').click();
    expect(await differenceFromExport(page, stageOf(page), made, [])).toBeLessThanOrEqual(2);

    // The crop frame stops where the scan does.
    await button(page, 'Crop').click();
    await settled(page);
    const corner = within(
      await page.getByRole('button', { name: 'Top left corner' }).boundingBox(),
      0.5,
      0.5,
    );
    await drag(page, corner, { x: corner.x - 60, y: corner.y - 60 });
    await button(page, 'Done').click();
    await expectSaved(page).toMatchObject([{ crop: { y: expect.closeTo(0.036, 2) } }, untouched, untouched]);
    await page.keyboard.press('ControlOrMeta+z');
    await expectSaved(page).toMatchObject([{ crop: null }, untouched, untouched]);

    // The preview holds the exported pixels, before and after, here of a reduced picture.
    await button(page, 'Export…').click();
    await page.getByLabel('Recipe', { exact: true }).selectOption('web');
    await page.getByText('Change formats, colour and text').click();
    const access = page.getByRole('group', { name: 'Output 1' });
    await access.getByLabel('Longest side').fill('600');
    await button(page, 'Preview access').click();
    const preview = page.getByRole('dialog', { name: 'Preview of' });
    await preview.getByLabel('Sharpen').fill('50');
    await preview.getByLabel('Colour detail').selectOption('guided');
    await preview.getByLabel("Slide's border").selectOption('border');
    await preview.getByText('border cropped off').waitFor();
    const reduced = ['--longest-side', '600'];
    const flags = [...reduced, '--sharpen', '50', '--chroma', 'guided', '--crop', 'border'];
    expect(await differenceFromExport(page, stageOf(page, 'Preview'), made, flags)).toBe(0);
    await button(preview, 'Before').click();
    await preview.getByText(/^600 × \d+$/).waitFor();
    expect(await differenceFromExport(page, stageOf(page, 'Preview'), made, reduced)).toBe(0);
    await expectAccessible(page);

    // Undo belongs to the topmost dialog.
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => preview.getByLabel("Slide's border").inputValue()).toBe('none');
    await button(preview, 'Use these').click();
    await page.getByText('up to 600 pixels long, guided colour, sharpened').waitFor();
    await page.keyboard.press('ControlOrMeta+z');
    await page.getByText(/up to 600 pixels long$/).waitFor();
  },
);

/** Opens the export dialog on the web recipe, with its fields shown. */
async function openRecipeEditor(page) {
  const [recipe, sharpen] = [
    page.getByLabel('Recipe', { exact: true }),
    page.getByRole('slider', { name: 'Sharpen' }),
  ];
  const expectShown = (name, amount) =>
    expect.poll(async () => [await recipe.inputValue(), await sharpen.inputValue()]).toEqual([name, amount]);
  const expectStored = (amounts) =>
    expect
      .poll(async () => {
        const recipes = await page.evaluate(() => fetch('/api/delivery/recipes').then((got) => got.json()));
        return recipes.filter(({ builtIn }) => !builtIn).map(({ outputs }) => outputs[0].spec.sharpen);
      })
      .toEqual(amounts);
  async function saveAs(name, verb) {
    await button(page, 'Save as…').click();
    await page.getByLabel('Name', { exact: true }).fill(name);
    await button(page, verb).click();
    await page.getByRole('dialog', { name: 'Save recipe' }).waitFor({ state: 'detached' });
  }

  await button(page, 'Export…').click();
  await recipe.selectOption('web');
  await page.getByText('Change formats, colour and text').click();
  return { recipe, sharpen, expectShown, expectStored, saveAs };
}

windowTest()('changes to a recipe can be undone, and so can saving over it or deleting it', async () => {
  const page = await openGrid(await collectionOf(imagePac()));
  const { sharpen, expectShown, expectStored, saveAs } = await openRecipeEditor(page);
  const track = await sharpen.boundingBox();
  await drag(page, within(track, 0.05, 0.5), within(track, 1, 0.5));
  await expectShown('', '100');
  await page.keyboard.press('ControlOrMeta+z');
  await expectShown('web', '0');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expectShown('', '100');

  // A text field keeps the keys for its own text.
  await page.getByLabel('File names').press('ControlOrMeta+z');
  await saveAs('Ours', 'Save');
  await sharpen.fill('30');
  await saveAs('ours', 'Replace');
  await expectStored([30]);
  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  await expectShown('Ours', '100');
  await expectStored([100]);

  await button(page, 'Delete').click();
  await expectShown('', '100');
  await page.keyboard.press('ControlOrMeta+z');
  await expectShown('Ours', '100');
  await button(page, 'Redo').click();
  await expectStored([]);
  await button(page, 'Cancel').click();
  await chooseMenu(page, 'Edit', 'Undo delete recipe "Ours"');
  await expectStored([100]);
});

windowTest()('undo and changes keep their order while a recipe is still being deleted', async () => {
  const page = await openGrid(await collectionOf(imagePac()));
  const { recipe, sharpen, expectShown, expectStored, saveAs } = await openRecipeEditor(page);
  await sharpen.fill('30');
  await saveAs('Ours', 'Save');

  let release = await holdBack(page, '**/delivery/recipes?*');
  await button(page, 'Delete').dblclick();
  await page.keyboard.press('ControlOrMeta+z');
  release();
  await page.getByTitle('Redo deleting the recipe').waitFor();
  await page.getByTitle('Undo saving the recipe').waitFor();
  await expectShown('Ours', '30');
  await expectStored([30]);

  release = await holdBack(page, '**/delivery/recipes?*');
  await button(page, 'Delete').click();
  await sharpen.fill('60');
  release();
  await recipe.getByRole('option', { name: 'Ours' }).waitFor({ state: 'detached' });
  await expectShown('', '60');
});
