import { groupedBy } from '../contract/grouped';
import type { PowerChange } from '../contract/power-change';
import { plain } from './escape';
import { listSome } from './repeats';
import { formatLabelled, WIDTH } from './wrap';

const LONGEST_VALUE = 70;
const MOST_OF_ONE_NAME = 2;

/** Two long values mostly start alike, so each is shown from just before where they part. */
export function shorten(value: string, other: string | null): string {
  if (value.length <= LONGEST_VALUE) return value;
  let same = 0;
  while (same < value.length && value[same] === other?.[same]) same++;
  const rest = same > 20 ? `…${value.slice(same - 15)}` : value;
  return rest.length > LONGEST_VALUE ? `${rest.slice(0, LONGEST_VALUE)}…` : rest;
}

function formatChange({ line, name, direction, before, after }: PowerChange): string {
  const head = `  ${String(line).padStart(5)}  ${direction.padEnd(7)}  ${plain(name)}`;
  const values = [before && shorten(before, after), after && shorten(after, before)];
  const isPair = before !== null && after !== null;
  const [old = '', fresh = ''] = values.map((value) => plain(value || (isPair ? 'nothing' : '')));
  const text = isPair ? `${old} → ${fresh}` : old + fresh;
  if (!text) return `${head}\n`;
  if (head.length + text.length + 2 <= WIDTH) return `${head}: ${text}\n`;
  const indent = ' '.repeat(20);
  return isPair ? `${head}:\n${indent}${old}\n${indent}→ ${fresh}\n` : `${head}:\n${indent}${text}\n`;
}

function formatOtherLines(opening: string, changes: PowerChange[]): string {
  const lines = [...new Set(changes.map(({ line }) => line))];
  return formatLabelled(' '.repeat(18), `${opening} ${lines.length > 1 ? 'lines' : 'line'} ${listSome(lines)}`);
}

/** The same change on several lines of a file is told once. */
function formatAlike(alike: PowerChange[]): string {
  const [first, ...others] = alike as [PowerChange, ...PowerChange[]];
  return formatChange(first) + (others.length > 0 ? formatOtherLines('and on', others) : '');
}

/** One edit to a condition changes every setting beneath it. Of one name's changes of unknown effect, a few will do. */
function formatFileChanges(changes: PowerChange[]): string[] {
  const alike = groupedBy(changes, ({ name, direction, before, after }) =>
    JSON.stringify([name, direction, before, after]),
  );
  return groupedBy(alike, ([first]) => (first?.direction === 'changed' ? first.name : first)).flatMap((named) => {
    if (named.length <= MOST_OF_ONE_NAME + 1) return named.map(formatAlike);
    const rest = formatOtherLines('and in other ways on', named.slice(MOST_OF_ONE_NAME).flat());
    return [...named.slice(0, MOST_OF_ONE_NAME).map(formatAlike), rest];
  });
}

/** Each file's changes under its name, with a blank line at the end. */
export function formatChanges(changes: PowerChange[]): string[] {
  const lines = groupedBy(changes, ({ file }) => file).flatMap((own) => [
    `${plain(own[0]?.file ?? '')}\n`,
    ...formatFileChanges(own),
  ]);
  return lines.length > 0 ? [...lines, '\n'] : [];
}

export const formatCommit = ({ id, day, subject }: { id: string; day: string; subject: string }): string =>
  `${plain(`${id.slice(0, 9)}  ${day}  ${subject}`).slice(0, WIDTH)}\n`;

/** With `commits`, the first two count commits and not changes. */
export function formatChangeTotal(listed: number, forReview: number, commits?: number): string {
  const among = commits === undefined ? '' : ` in ${commits} ${commits === 1 ? 'commit' : 'commits'}`;
  if (listed === 0) return `No change of transmit power was found${among}.\n`;
  const subject =
    commits === undefined
      ? `${listed} ${listed === 1 ? 'change' : 'changes'} of transmit power`
      : `Transmit power changed in ${listed} of ${commits} commits`;
  return `${subject}; ${forReview || 'none'} ${forReview > 1 ? 'need' : 'needs'} a reviewer.\n`;
}
