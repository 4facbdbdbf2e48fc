// The pages of docs/, which the build puts inside the window's own files.
import { Marked, type Token } from 'marked';
import { escapeXml } from '../../shared/base/xml.ts';

const TEXTS = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const IMAGES = import.meta.glob<string>('../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** In the order of a project's work. Any other page follows these. */
const FIRST = [
  'guide',
  'discs',
  'review',
  'describing',
  'colour',
  'finishing',
  'delivery',
  'exact-master',
  'collection',
  'install',
  'command-line',
  'formats',
  'method',
];

export interface Page {
  /** Its file's name, without `.md`. */
  name: string;
  title: string;
  text: string;
}

const rank = ({ name }: Page): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);

export const PAGES: Page[] = Object.entries(TEXTS)
  .map(([path, text]) => {
    const name = path.replace(/^.*\/|\.md$/g, '');
    return { name, title: /^# (.*)/m.exec(text)?.[1].replaceAll('`', '') ?? name, text };
  })
  .sort((a, b) => rank(a) - rank(b));

const wordsOf = (tokens: Token[]): string =>
  tokens
    .map((token) =>
      'tokens' in token && token.tokens ? wordsOf(token.tokens) : 'text' in token ? token.text : '',
    )
    .join('');

/** As GitHub makes them, since the pages' links are written for it. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** A link to a page or heading becomes `#/page/heading`. Any other becomes plain text, since the app is offline. */
export function render({ name, text }: Page): string {
  const marked = new Marked({
    renderer: {
      html: ({ text }) => (text === '<br>' ? text : escapeXml(text)),
      heading({ tokens, depth }) {
        // The dialog's own title is the second level.
        const level = Math.min(6, depth + 2);
        return `<h${level} tabindex="-1" data-anchor="${anchorOf(wordsOf(tokens))}">${this.parser.parseInline(tokens)}</h${level}>`;
      },
      link({ href, tokens }) {
        const words = this.parser.parseInline(tokens);
        const [, page = name, anchor = ''] = /^(?:([\w-]+)\.md)?(?:#(.*))?$/.exec(href) ?? ['', ''];
        if (PAGES.some((each) => each.name === page))
          return `<a href="#/${page}/${escapeXml(anchor)}">${words}</a>`;
        return /^https?:/.test(href) && !words.includes(href) ? `${words} (${escapeXml(href)})` : words;
      },
      image({ href, text }) {
        const url = IMAGES[`../../docs/${href}`];
        return url ? `<img src="${url}" alt="${escapeXml(text)}">` : escapeXml(text);
      },
    },
  });
  return marked.parse(text, { async: false });
}
