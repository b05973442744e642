import { groupedBy } from '../contract/grouped';
import type { Source } from '../contract/set';
import { placeText, type Remark, remarkText } from './summary';

// Text for a person says each thing once. JSON, SARIF and annotations keep every finding whole.

const MOST_LISTED = 10;
/** A shorter ending is quicker to read again than to look up. */
const SHORTEST_SHARED_ENDING = 40;
/** Where a message's next clause starts. */
const CLAUSE_START = /(?=; |\. | \()/;

/** As in "1, 2, 3 and 4 more". */
export function listSome(items: (string | number)[]): string {
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '';
  return items.slice(0, MOST_LISTED).join(', ') + more;
}

export function describeRepeats(repeats: { source?: Source }[]): string {
  const places = [...new Set(repeats.flatMap(({ source }) => (source ? placeText(source) : [])))];
  return `${repeats.length} more like it, at ${listSome(places)}`;
}

/** Several cells of one line can have the very same fault. */
export const dropCopies = <Item extends Pick<Remark, 'message' | 'source'>>(items: Item[]): Item[] =>
  groupedBy(items, remarkText).flatMap((copies) => copies.slice(0, 1));

/** Findings that say the same of several lines. Those of unread powers differ only in the name. */
export function groupRepeats(remarks: Remark[]): Remark[][] {
  const groups = groupedBy(remarks, (remark) => {
    const { severity, code, message, source, related } = remark;
    if (!source || related) return remark;
    return `${severity} ${code} ${code === 'unread-power' ? '' : message}`;
  });
  return groups.map(dropCopies);
}

/** The advice with which all the messages end, or nothing. A figure, such as the power that passes, stays with its line. */
export function findSharedEnding(messages: string[]): string {
  if (messages.length < 2) return '';
  const [, ...clauses] = (messages[0] ?? '').split(CLAUSE_START);
  const endings = clauses.map((_, index) => clauses.slice(index).join(''));
  const shared =
    endings.find((ending) => !/\d/.test(ending) && messages.every((message) => message.endsWith(ending))) ?? '';
  return shared.length < SHORTEST_SHARED_ENDING ? '' : shared;
}

/** What findings must have in common to share an ending. */
export const nameEnding = ({ severity, code, message }: Remark): string =>
  `${severity} ${code} ${message.slice(-SHORTEST_SHARED_ENDING)}`;
