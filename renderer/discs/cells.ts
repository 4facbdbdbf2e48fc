// What each cell of the Discs view shows and opens.
import { count, figure } from '../../shared/base/words.ts';
import type { DiscProgress } from '../../shared/model/progress.ts';
import { BOX, type Column, LABEL, PROBLEMS } from './columns.ts';
import { showDisc, showPictures } from './open.ts';

const PROBLEMS_IN_TOOLTIP = 5;

export interface Cell {
  text: string;
  style?: 'line' | 'muted' | 'problem' | 'good';
  tooltip?: string;
  /** For a screen reader, where the text alone says too little. */
  name?: string;
  open?: () => unknown;
}

function problemsCell({ id, problems, accepted }: DiscProgress): Cell {
  const open = (): unknown => showDisc(id);
  const tooltip = problems.slice(0, PROBLEMS_IN_TOOLTIP).join('\n');
  if (problems.length > 0)
    return { text: count(problems.length, 'problem'), style: 'problem', tooltip, open };
  if (accepted.length > 0) return { text: `${figure(accepted.length)} accepted`, open };
  return { text: 'None known', style: 'muted' };
}

function figureCell(disc: DiscProgress, { heading, query, tone }: Column, value: number): Cell {
  const text = figure(value);
  if (value === 0) return { text, style: 'muted' };
  if (!query) return { text, style: value > disc.pictures ? 'problem' : undefined };
  return {
    text,
    style: tone === 'bad' ? 'problem' : value === disc.pictures ? tone : undefined,
    name: `${text} ${heading.toLowerCase()} of ${disc.label}`,
    open: () => showPictures({ ...query, discId: disc.id }),
  };
}

export function cellOf(disc: DiscProgress, column: Column): Cell {
  if (column === PROBLEMS) return problemsCell(disc);
  const value = column.valueOf(disc);
  if (typeof value === 'number') return figureCell(disc, column, value);
  if (column !== LABEL && column !== BOX)
    return { text: '–', style: 'muted', tooltip: 'The disc does not say' };
  return value ? { text: value, style: 'line', tooltip: value, open: () => showDisc(disc.id) } : { text: '' };
}
