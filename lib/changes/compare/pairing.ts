import { baseName } from '../../contract/file-name';
import type { Sides } from '../changed-file';
import type { Site } from '../flow/site';
import { isConstant } from '../flow/terms';
import type { SourceFile } from '../source-file';
import { findFunction, listBlocks } from '../syntax/outline';
import { haveSameConditions } from './direction';
import type { Spelling } from './spelling';

/** A site, with the file that holds it as that is on both sides. */
export interface Entry extends Spelling {
  versions: Sides<SourceFile | undefined>;
}

/** One way in which a site of the old version can be the same as one of the new. */
interface Likeness {
  /** Only sites with the same key are tried. */
  key(entry: Entry): unknown[];
  holds?(before: Entry, after: Entry): boolean;
}

const path = ({ versions }: Entry): string | undefined => (versions.after ?? versions.before)?.path;

/** The section or object of a site. The keys within a section come and go with their values, and are no places. */
function listBlockNames({ file, statement }: Site): string[] {
  const names = listBlocks(statement.block).map(({ name }) => name);
  return file.language.layout === 'lines' ? names.slice(-1) : names.reverse();
}

/** Whether another version of a site's file has the section or object that the site stands in. */
export const hasPlace = (file: SourceFile | undefined, site: Site): boolean =>
  file?.hasBlock(listBlockNames(site)) ?? false;

/** A setting that goes from one board or environment to another, while both remain, is no move. */
function isMove(before: Entry, after: Entry): boolean {
  const [from, to] = [before.site.file, after.site.file];
  if (from.language.isData !== to.language.isData) return false;
  if (!haveSameConditions(before, after) && !takesConditionsFromCaller(before, after)) return false;
  if (from.language.isData)
    return !hasPlace(before.versions.after, before.site) || !hasPlace(after.versions.before, after.site);
  // Boards' files have the same name in different folders.
  const bothRemain = before.versions.after && after.versions.before;
  return !bothRemain || from.path === to.path || baseName(from.path) !== baseName(to.path);
}

/** Code that works on a variable may go to another function, whose caller then holds its conditions. */
export function takesConditionsFromCaller(before: Entry, after: Entry): boolean {
  const [from, to] = [before, after].map(({ site }) => findFunction(site.statement)?.name);
  return from !== to && !before.site.expression.terms.every(isConstant);
}

/** From the closest likeness to the loosest. */
const LIKENESSES: Likeness[] = [
  // The entries of a list have the same place, and only what stands beside them tells which is which.
  { key: (entry) => [path(entry), entry.place, entry.name, entry.neighbours, entry.value], holds: haveSameConditions },
  { key: (entry) => [path(entry), entry.place, entry.name, entry.neighbours], holds: haveSameConditions },
  // Untouched.
  { key: (entry) => [path(entry), entry.place, entry.name, entry.value], holds: haveSameConditions },
  // Given another value, or another condition.
  { key: (entry) => [path(entry), entry.place, entry.name], holds: haveSameConditions },
  // Moved within its file, and then to another.
  { key: (entry) => [path(entry), entry.name, entry.value], holds: isMove },
  { key: (entry) => [entry.name, entry.value], holds: isMove },
  { key: (entry) => [path(entry), entry.place, entry.name, entry.value] },
  { key: (entry) => [path(entry), entry.place, entry.name] },
  // Moved, and given another value.
  { key: (entry) => [path(entry), entry.name], holds: isMove },
];

export interface Pairing {
  pairs: Sides<Entry>[];
  unpaired: Sides<Entry[]>;
}

function pairAlike({ before, after }: Sides<Entry[]>, { key, holds = () => true }: Likeness): Pairing {
  const waiting = new Map<string, Entry[]>();
  for (const entry of before) {
    const id = JSON.stringify(key(entry));
    const alike = waiting.get(id) ?? [];
    alike.push(entry);
    waiting.set(id, alike);
  }
  const pairs: Sides<Entry>[] = [];
  const added: Entry[] = [];
  for (const entry of after) {
    const alike = waiting.get(JSON.stringify(key(entry))) ?? [];
    const index = alike.findIndex((old) => holds(old, entry));
    if (index < 0) added.push(entry);
    else pairs.push({ before: alike.splice(index, 1)[0] as Entry, after: entry });
  }
  const paired = new Set(pairs.map((pair) => pair.before));
  return { pairs, unpaired: { before: before.filter((entry) => !paired.has(entry)), after: added } };
}

/** Tells which site of the old version became which of the new. */
export function pairEntries(entries: Sides<Entry[]>): Pairing {
  let pairing: Pairing = { pairs: [], unpaired: entries };
  for (const likeness of LIKENESSES) {
    const { pairs, unpaired } = pairAlike(pairing.unpaired, likeness);
    pairing = { pairs: [...pairing.pairs, ...pairs], unpaired };
  }
  return pairing;
}
