import type { Candidate } from '../../contract/candidate';
import { groupedBy } from '../../contract/grouped';
import { SETTINGS } from '../../vocabulary/settings/index';
import { isProgram } from './project';
import { isLikelyFigure, rankCandidate } from './rank';

// Of the places that `scan` finds, some are other boards or programs, among which the user chooses. Others are further
// calls or further radios of the same program, which all belong in one set.

export const getTablePath = ({ table, file }: Candidate): string => table?.path ?? file;

/** Such as "wifi" or "lora". Undefined for a name, a table or an unknown driver. */
const findRadio = ({ setting }: Candidate): string | undefined => SETTINGS.find(({ id }) => id === setting)?.radio;

const isStated = ({ kind }: Candidate): boolean => kind === 'setting' || kind === 'table';

/** All the code of a program is built together, whereas a build takes one of several configurations. */
const isCode = ({ table, file }: Candidate): boolean => table !== undefined || isProgram(file);

const isInSameProgram = (one: Candidate, other: Candidate): boolean =>
  one.program === other.program && one.aside === other.aside;

/** Whether a lesser candidate could be the answer as well: that of another board or program. */
function isRival(other: Candidate, best: Candidate): boolean {
  if (other.aside !== best.aside) return false;
  const isAsGood = rankCandidate(other) === rankCandidate(best);
  if (best.kind === 'driver') return isAsGood && other.program !== best.program;
  // A configuration file says nothing of a radio that the code drives itself.
  if (!best.call && best.kind !== 'default' && other.kind === 'name' && isLikelyFigure(other)) return true;
  // Another program may leave the same library at its default.
  const isSameLibrary = other.setting === best.setting && other.program !== best.program && isCode(other);
  if (!isStated(other) && !isAsGood && !(other.setting && isSameLibrary)) return false;
  if (other.program !== best.program || !best.setting || !other.setting) return other.kind !== 'driver';
  const areCalls = [best, other].every((one) => one.call || (one.kind === 'default' && isCode(one)));
  return findRadio(other) === findRadio(best) && !areCalls;
}

/** The best candidate first, and then those that the user may want instead. */
export function listRivals([best, ...others]: Candidate[]): Candidate[] {
  if (!best) return [];
  const rivals = [best, ...others.filter((other) => isRival(other, best))];
  // The well-known settings of one file make one set.
  const identify = (one: Candidate): string => JSON.stringify([getTablePath(one), one.table?.with.at(-1), one.key]);
  return groupedBy(rivals, identify).map(([first]) => first as Candidate);
}

const listFiles = ({ table, file }: Candidate): string[] =>
  table ? [...table.with, table.path].filter(isProgram) : [file];

/** A candidate, with the other files in which its program calls the same library, since every call counts. */
export function addOtherCalls(chosen: Candidate, all: Candidate[]): Candidate {
  const { table, setting } = chosen;
  if (!table || !chosen.call) return chosen;
  const others = all.filter((other) => other.call && other.setting === setting && isInSameProgram(other, chosen));
  const files = new Set([...table.with, ...others.flatMap(listFiles)]);
  files.delete(table.path);
  return { ...chosen, table: { ...table, with: [...files] } };
}

/** The best place for each other radio of a program. They add to the exposure all the same. */
export function listOtherRadios(chosen: Candidate, all: Candidate[]): Candidate[] {
  // A configuration lists the default of every radio, whether or not the product uses it.
  const isUsed = (other: Candidate): boolean => other.kind === 'setting' || isCode(other);
  // A register shows a radio for certain, whereas a setter may only hand its power on to a library.
  const isRadio = (other: Candidate): boolean =>
    (other.kind === 'driver' ? other.call && other.title : findRadio(other)) !== undefined;
  const known = all.filter((other) => isRadio(other) && isInSameProgram(other, chosen) && isUsed(other));
  return groupedBy([chosen, ...known], (one) => findRadio(one) ?? one.title ?? '')
    .slice(1)
    .map(([best]) => addOtherCalls(best as Candidate, all));
}
