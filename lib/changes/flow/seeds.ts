import { findSetters } from '../../vocabulary/calls';
import { isShowing } from '../../vocabulary/handling';
import { readLevel } from '../../vocabulary/levels';
import { findRole, hasSignOfPower, ROLE_STEMS, type Role } from '../../vocabulary/roles';
import type { SourceFile } from '../source-file';
import type { Binding } from '../syntax/bindings';
import type { Statement } from '../syntax/outline';
import { COMMENT_ON_POWER, readAssignment } from './assigned-sites';
import { readCall } from './called-sites';
import { readBlock, readColumns, readCommands, readWordedLine } from './loose-sites';
import { findSlots, type Slot } from './signatures';
import type { Site } from './site';
import { findRoleInPlace } from './surroundings';

/** What a file shows of transmit power by itself. Everything else is found by following these. */
export interface Seeds {
  sites: Site[];
  /** Parameters and fields with a power's name, which are given their values by position. */
  slots: { slot: Slot; role: Role }[];
}

/** The whole name around a position. */
function readWord(code: string, at: number): string {
  let [start, end] = [at, at];
  while (start > at - LONGEST_NAME && /[\w-]/.test(code[start - 1] ?? '')) start--;
  while (end < at + LONGEST_NAME && /[\w-]/.test(code[end] ?? '')) end++;
  return code.slice(start, end).replace(/^-[DU]?/, '');
}

const LONGEST_NAME = 100;

const isTelling = (word: string): boolean => !!(findRole(word) ?? readLevel(word)) || findSetters(word).length > 0;

/** The statements that hold a name of power, or speak of one in the comment beside them. */
function findCandidates(file: SourceFile): Set<Statement> {
  const statements = new Set<Statement | undefined>();
  for (const { index } of file.text.matchAll(ROLE_STEMS)) {
    if (file.code[index] === ' ') {
      const lineStart = file.code.lastIndexOf('\n', index) + 1;
      const figure = file.code.slice(lineStart, index).slice(0, 200).search(/\d/);
      if (figure >= 0 && COMMENT_ON_POWER.test(file.readComment(lineStart)))
        statements.add(file.findStatement(lineStart + figure));
      continue;
    }
    const word = readWord(file.code, index);
    if (isTelling(word) || word.split('-').some(isTelling)) statements.add(file.findStatement(index));
  }
  return new Set([...statements].filter((statement) => statement !== undefined));
}

function readBinding(file: SourceFile, binding: Binding): Site[] {
  if (binding.form === 'call' || binding.form === 'row') return readCall(file, binding);
  return binding.within.some(isShowing) ? [] : [readAssignment(file, binding) ?? []].flat();
}

function readStatement(file: SourceFile, statement: Statement): Site[] {
  const named = file.readBindings(statement).flatMap((binding) => readBinding(file, binding));
  return named.length > 0 ? named : readWordedLine(file, statement);
}

function findPowerSlots(file: SourceFile, statement: Statement): Seeds['slots'] {
  return findSlots(file, statement).flatMap((slot) => {
    // A setter's call is a site already.
    if (findRole(slot.owner)?.isSure) return [];
    const role = findRoleInPlace(file, slot.name, { owners: [slot.owner], statement });
    return role && role.subject !== 'region' && (role.isSure || hasSignOfPower(file.text)) ? [{ slot, role }] : [];
  });
}

export function findSeeds(file: SourceFile): Seeds {
  if (file.language.hasColumns) return { sites: readColumns(file), slots: [] };
  const candidates = [...findCandidates(file)];
  const named = candidates.flatMap((statement) => readStatement(file, statement));
  const taken = new Set(named.map(({ statement }) => statement));
  const inBlocks: Site[] = [];
  // Inner blocks come last, and theirs is the nearer name.
  for (const site of candidates.toReversed().flatMap((statement) => readBlock(file, statement))) {
    if (!taken.has(site.statement)) inBlocks.push(site);
    taken.add(site.statement);
  }
  const slots = candidates.flatMap((statement) => findPowerSlots(file, statement));
  return { sites: [...named, ...inBlocks, ...readCommands(file)], slots };
}
