import type { Candidate } from '../../contract/candidate';
import { figure } from '../../exposure/wording';
import type { Fact } from '../init/flags';
import { formatInitCommand, formatStatingCommand } from '../init/offered-command';

type Given = Partial<Record<Fact, string>>;

export const explainNothingFound = (given: Given = {}): string[] => [
  'no power setting was found. State the most that the hardware can give, and changes are watched:',
  formatStatingCommand(given),
];

const ASIDES = { example: 'an example or a tool', test: 'a test', vendored: "a library's own code" };
const MOST_ENVIRONMENTS = 4;

const formatPower = (dbm: number | null): string => (dbm === null ? 'a power that is not known' : `${figure(dbm)} dBm`);

function describeCall({ file, line, maxDbm, title }: Candidate, call: NonNullable<Candidate['call']>): string {
  const isHere = call.file === file && call.line === line;
  const where = isHere ? call.name : `${call.name} at ${call.file}:${call.line}`;
  if (call.value === 'known') return `${formatPower(maxDbm)}, handed to ${where} (${title})`;
  if (call.value === 'unknown') {
    const most = maxDbm === null ? '' : `up to ${formatPower(maxDbm)}, the library's highest; `;
    return `${most}the value for ${where} is not known (${title})`;
  }
  const most = call.mostDbm === undefined ? 'another' : `up to ${formatPower(call.mostDbm)}`;
  return `${formatPower(maxDbm)}, which seems to reach ${where} (${title}); at run time code can set ${most}`;
}

/** For a driver that no reader knows. Its unit is a guess, unless a register or the name of a step tells it. */
function describeDriver({ file, line, maxDbm, figure: written, title, call }: Candidate): string {
  if (!call) return `${formatPower(maxDbm)}, by the name ${title}; no reader knows this driver`;
  const target = title ? `${call.name} of the ${title}` : call.name;
  const where = call.file === file && call.line === line ? target : `${target} at ${call.file}:${call.line}`;
  if (written === undefined) return `the value for ${where} is not known`;
  const power = maxDbm === null ? `${written}, in a unit that is not known,` : `${formatPower(maxDbm)}, which`;
  return `${power} seems to reach ${where}; no reader knows this driver`;
}

/** Its power, and the reason to believe it. */
function describeFinding(candidate: Candidate): string {
  const { kind, format, key, maxDbm, title, call, figure: written } = candidate;
  if (kind === 'name') {
    const value = written === undefined ? ', whose value is in another file' : ` = ${written}`;
    return `${key}${value}; a power by its name only`;
  }
  if (kind === 'driver') return describeDriver(candidate);
  if (kind === 'table')
    return `${maxDbm === null ? '' : `up to ${formatPower(maxDbm)} in `}a table in the format ${format}`;
  if (kind === 'default') return `${formatPower(maxDbm)}, the default, since nothing here sets it (${title})`;
  return call ? describeCall(candidate, call) : `${formatPower(maxDbm)}, by a well-known setting (${title})`;
}

function describeEnvironments({ environments = {} }: Candidate): string {
  const all = Object.entries(environments).map(([name, dbm]) => `${name} ${formatPower(dbm)}`);
  if (all.length === 0) return '';
  return `; by environment: ${all.slice(0, MOST_ENVIRONMENTS).join(', ')}${all.length > MOST_ENVIRONMENTS ? ', …' : ''}`;
}

export function candidateText(candidate: Candidate): string {
  const { file, line, aside } = candidate;
  const standing = aside ? `; in ${ASIDES[aside]}` : '';
  return `${file}:${line}: ${describeFinding(candidate)}${describeEnvironments(candidate)}${standing}`;
}

/** Whether a set can read a candidate. Otherwise it must state the power. */
export const isReadable = ({ kind, key }: Candidate): boolean => kind !== 'driver' || key !== undefined;

/** A name such as TX_POWER_DBM tells its unit. */
export const findStatedUnit = ({ key, needs }: Candidate): string | undefined =>
  key !== undefined && !needs?.includes('unit') ? 'dbm' : undefined;

/** What `init` must be told about a candidate, besides the antenna and the separation. */
export function listNeededFacts({ needs = [], setting, call }: Candidate): Fact[] {
  const facts = needs.map((need): Fact => (need === 'amplifier' ? 'amplifierGain' : need));
  const isUnbounded = setting !== undefined && call && call.value !== 'known' && call.mostDbm === undefined;
  return isUnbounded ? ['hardwareMax', ...facts] : facts;
}

/** The `init` that guards a candidate. */
export function commandFor(candidate: Candidate, given: Given = {}): string {
  const { file, key, table } = candidate;
  if (!isReadable(candidate)) return formatStatingCommand(given);
  const flags = { key, unit: findStatedUnit(candidate), ...given, with: joinWith(table, given) };
  return formatInitCommand(table?.path ?? file, [...listNeededFacts(candidate), 'gain', 'separation'], flags);
}

/** The files that a candidate needs and those that the user names, as `--with` holds them. */
export function joinWith(table: Candidate['table'], given: Given): string | undefined {
  return [...new Set([...(table?.with ?? []), ...(given.with?.split('\n') ?? [])])].join('\n') || undefined;
}
