import type { Candidate } from '../../contract/candidate';
import { namesOtherRadio } from '../../vocabulary/own-drivers';
import { SETTINGS } from '../../vocabulary/settings/index';
import type { Lead } from './lead';
import { isProgram } from './project';
import { isConfiguration } from './trace/trail';

/** What a candidate rests on, the best reason to believe it first. "The board" is its Wi-Fi or Bluetooth. */
const GROUNDS = [
  'a setting, or a call with a value',
  'a table',
  "a power that reaches the product's own driver",
  "a library's default",
  'a call with an unknown value',
  "a figure that reaches the product's own driver",
  'a call to the board',
  "a power that reaches the board's driver",
  'a setting of the board',
  'a name of another radio, with a likely figure',
  'a call to the board with an unknown value',
  'a setting with an unknown value',
  'a name with a likely figure',
  'a driver with an unknown value',
  'the default of the board, which the code starts',
  "a configuration's default",
] as const;

type Ground = (typeof GROUNDS)[number];

const ASIDES: Candidate['aside'][] = [undefined, 'example', 'test', 'vendored'];

/** Many boards have these radios, also where the product is built around another. */
const ON_THE_BOARD = new Set(SETTINGS.filter(({ radio }) => radio === 'wifi' || radio === 'ble').map(({ id }) => id));

const HAS_DRIVERS = new Set(SETTINGS.filter(({ drivers }) => drivers).map(({ id }) => id));

/** For a name. A flag is 0 or 1, and a register's value is mostly higher. */
export const isLikelyFigure = ({ figure = 0 }: Candidate): boolean => figure > 1 && figure <= 36;

function findGroundOfDefault({ file, setting = '' }: Candidate): Ground {
  if (!isProgram(file) || !HAS_DRIVERS.has(setting)) return "a configuration's default";
  return ON_THE_BOARD.has(setting) ? 'the default of the board, which the code starts' : "a library's default";
}

function findGroundOfSetting({ call, file, isUncertain, setting = '' }: Lead): Ground {
  if (isUncertain && !call) return 'a setting with an unknown value';
  const isUnknown = call?.value === 'unknown';
  if (!ON_THE_BOARD.has(setting))
    return isUnknown ? 'a call with an unknown value' : 'a setting, or a call with a value';
  if (isUnknown) return 'a call to the board with an unknown value';
  return isProgram(file) || call ? 'a call to the board' : 'a setting of the board';
}

function findGroundOfDriver({ maxDbm, figure, isOfTheBoard }: Lead): Ground {
  if (figure === undefined) return 'a driver with an unknown value';
  if (isOfTheBoard)
    return maxDbm === null ? 'a call to the board with an unknown value' : "a power that reaches the board's driver";
  return maxDbm === null
    ? "a figure that reaches the product's own driver"
    : "a power that reaches the product's own driver";
}

function findGroundOfName(candidate: Candidate): Ground | undefined {
  if (!isLikelyFigure(candidate)) return undefined;
  return namesOtherRadio(candidate.key ?? '')
    ? 'a name of another radio, with a likely figure'
    : 'a name with a likely figure';
}

function findGround(candidate: Candidate): Ground | undefined {
  switch (candidate.kind) {
    case 'table':
      // Any sheet or text with a heading such as "Power" passes for a table that lacks something.
      return ['csv', 'xlsx'].includes(candidate.format) && candidate.maxDbm === null ? undefined : 'a table';
    case 'setting':
      return findGroundOfSetting(candidate);
    case 'default':
      return findGroundOfDefault(candidate);
    case 'driver':
      return findGroundOfDriver(candidate);
    case 'name':
      return findGroundOfName(candidate);
  }
}

/** Lower is better. The product's own code comes before all other, but what has no ground comes last. */
export function rankCandidate(candidate: Candidate): number {
  const ground = findGround(candidate);
  const aside = ASIDES.indexOf(candidate.aside);
  if (!ground) return ASIDES.length * GROUNDS.length + aside;
  return aside * GROUNDS.length + GROUNDS.indexOf(ground);
}

/** People look for a power in a configuration, or in the file that is named for the radio. */
const ratePath = ({ file }: Candidate): number =>
  2 * Number(isConfiguration(file)) + Number(/(?:wifi|network|ble|radio|lora)[^/]*$/i.test(file));

const getPower = ({ maxDbm, figure }: Candidate): number => maxDbm ?? figure ?? -100;

/** By rank, then the highest power, then the path. Of two ways to read one place, a call and fewer files come first. */
export function sortCandidates<Item extends Candidate>(candidates: Item[]): Item[] {
  return candidates.toSorted(
    (a, b) =>
      rankCandidate(a) - rankCandidate(b) ||
      getPower(b) - getPower(a) ||
      ratePath(b) - ratePath(a) ||
      Number(a.call?.value === 'traced') - Number(b.call?.value === 'traced') ||
      Number(a.file > b.file) - Number(a.file < b.file) ||
      a.line - b.line ||
      Number(!a.call) - Number(!b.call) ||
      (a.table?.with.length ?? 0) - (b.table?.with.length ?? 0),
  );
}
