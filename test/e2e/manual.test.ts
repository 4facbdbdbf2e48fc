import { Command } from 'commander';
import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { harbourCollection } from '../support/described.ts';
import { openWindow, windowTest } from './support/window.ts';

const ROOT = join(import.meta.dirname, '../..');
const read = (name) => readFileSync(join(ROOT, name), 'utf8');
const MANUAL = globSync(['README.md', 'docs/*.md'], { cwd: ROOT }).map(read).join('\n');

test("the README's links lead to files, and to every page", () => {
  const linked = [...read('README.md').matchAll(/\]\(([\w/.-]+)[#)]/g)].map(([, path]) => path);
  expect(linked.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  const pages = globSync('*.md', { cwd: join(ROOT, 'docs') });
  expect(pages.filter((name) => !linked.includes(`docs/${name}`))).toEqual([]);
});

test("the manual's examples use only commands and flags that exist", () => {
  const program = new Command();
  for (const { register } of Object.values(import.meta.glob('../../main/cli/commands/*.ts', { eager: true })))
    register(program);
  const examples = [...MANUAL.matchAll(/^(?:pacvault|npm start --) (\w[^#\n]*)/gm)].map(([, line]) => line);
  expect(examples.length).toBeGreaterThan(10);
  for (const example of examples) {
    const words = example.split(' ');
    let command = program;
    while (command.commands.length > 0) {
      const name = words.shift();
      command = command.commands.find((each) => each.name() === name);
      expect(command, example).toBeDefined();
    }
    const flags = command.options.map(({ long }) => long);
    const unknown = words.filter((word) => word.startsWith('--') && !flags.includes(word));
    expect(unknown, example).toEqual([]);
  }
});

windowTest()('each menu item that the manual names is in that menu', async () => {
  const page = await openWindow(await harbourCollection());
  await page.getByText('IMG0003.PCD').first().click();
  for (const menu of ['File', 'Edit', 'Picture', 'Describe', 'View', 'Help']) {
    const named = [...MANUAL.matchAll(new RegExp(`\\*\\*${menu} › ([^*]+)`, 'g'))].map(([, item]) => item);
    await page.getByRole('banner').getByText(menu, { exact: true }).click();
    const shown = (await page.getByRole('menu').innerText()).split('\n');
    expect(shown, menu).toEqual(expect.arrayContaining(named));
    await page.keyboard.press('Escape');
    await page.getByRole('menu').waitFor({ state: 'detached' });
  }
});
