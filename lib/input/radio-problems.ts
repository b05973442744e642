import type { CitedThreshold, Evaluated } from '../contract/close-range';
import { LIMITS } from '../contract/limits';
import type { Measurement, Radio, TxPath } from '../contract/set';
import type { Problem } from '../contract/verdict';
import { quoted } from '../parse/input-error';
import { isRecord } from '../parse/json';
import { HIGHEST_SAR_MHZ } from '../rules/exemption';
import { RULE_SET_IDS, RULE_SETS } from '../rules/index';
import type { RuleSet } from '../rules/rule-set';

// These checks also run on a set that the schema refused, so that all problems come together. They assume no shape.

/** Calls `check` on each object of what should be a list, until there are enough problems. */
export function inEach<Item>(
  list: Item[] | undefined,
  path: string,
  check: (item: Item, path: string) => Problem[],
): Problem[] {
  const problems: Problem[] = [];
  for (const [index, item] of Array.isArray(list) ? list.entries() : []) {
    if (isRecord(item) && problems.push(...check(item, `${path}/${index}`)) > LIMITS.problems) break;
  }
  return problems;
}

function backwards(range: unknown): string | undefined {
  const [low, high]: unknown[] = Array.isArray(range) ? range : [];
  const isBackwards = typeof low === 'number' && typeof high === 'number' && low > high;
  return isBackwards ? `the range [${low}, ${high}] runs backwards; write [${high}, ${low}]` : undefined;
}

export function rangeProblems(range: unknown, path: string): Problem[] {
  const message = Array.isArray(range) && backwards(range);
  return message ? [{ message, path }] : [];
}

function txPathFault(row: TxPath, radio: TxPath): string | undefined {
  const gainDbi = row.gainDbi ?? radio.gainDbi;
  if (gainDbi === undefined) {
    return 'conducted power needs an antenna gain; add "gainDbi" to the radio or the row, or give "eirpDbm"';
  }
  const gains = Array.isArray(gainDbi) ? gainDbi.length : undefined;
  const chains = row.chains ?? radio.chains ?? gains ?? 1;
  if (typeof chains !== 'number') return undefined;
  if (gains !== undefined && gains !== chains) {
    return `"chains" is ${chains} but "gainDbi" lists ${gains}; give one gain for each chain, or a single number for all`;
  }
  if (chains > 1 && (row.powerPerChain ?? radio.powerPerChain) === undefined) {
    const choice = 'true if the power is that of each chain, false if it is their total';
    return `${chains} chains need "powerPerChain": ${choice}; the two differ by a factor of ${chains}`;
  }
  return undefined;
}

function powerFault({ powerDbm, powerMw, eirpDbm }: Measurement): string | undefined {
  const powers = Number(powerDbm !== undefined) + Number(powerMw !== undefined) + Number(eirpDbm !== undefined);
  if (powers === 1) return undefined;
  return `the row has ${powers === 0 ? 'no power' : `${powers} powers`}; give exactly one of "powerDbm", "powerMw" and "eirpDbm"`;
}

/** What the schema cannot say about rows. A fault of the radio's own settings is reported once, not on every row. */
export function rowProblems(
  radio: Radio,
  path: string,
  rows = Array.isArray(radio.measurements) ? radio.measurements : [],
): Problem[] {
  const problems: Problem[] = [];
  const txPathFaults = new Set<string>();
  for (let index = 0; index < rows.length && problems.length <= LIMITS.problems; index++) {
    const row = rows[index];
    if (!isRecord(row as unknown) || !row) continue;
    const own = powerFault(row) ?? (typeof row.frequencyMHz === 'number' ? undefined : backwards(row.frequencyMHz));
    if (own) problems.push({ message: own, path: `${path}/measurements/${index}` });
    const txPath = row.powerDbm === undefined && row.powerMw === undefined ? undefined : txPathFault(row, radio);
    if (txPath && !txPathFaults.has(txPath)) {
      txPathFaults.add(txPath);
      const isOfRow = rows.some((other) => other?.gainDbi !== undefined || other?.chains !== undefined);
      const field = /"(\w+)"/.exec(txPath)?.[1];
      problems.push({
        message: `${radioName(radio)}: ${txPath}`,
        path: isOfRow ? `${path}/measurements/${index}` : `${path}/${field}`,
      });
    }
  }
  return problems;
}

const radioName = ({ id }: Radio): string => (typeof id === 'string' ? `radio ${quoted(id)}` : 'the radio');

/** A set may not replace a threshold that is built in, nor claim a SAR where no limit is. */
export function statedProblems({ evaluated, thresholds }: Radio, path: string): Problem[] {
  const faults = (
    entry: Evaluated | CitedThreshold,
    at: string,
    faultOf: (rules: RuleSet) => string | false,
  ): Problem[] => [
    ...rangeProblems(entry.bandMHz, `${at}/bandMHz`),
    ...RULE_SET_IDS.filter((id) => Array.isArray(entry.rules) && entry.rules.includes(id))
      .flatMap((id) => faultOf(RULE_SETS[id]) || [])
      .map((message) => ({ message, path: `${at}/rules` })),
  ];
  return [
    ...inEach(thresholds, `${path}/thresholds`, (entry, at) =>
      faults(
        entry,
        at,
        ({ name, exemptions }) =>
          exemptions !== undefined &&
          `the ${name} thresholds are built in, so none can be cited; remove that rule set here`,
      ),
    ),
    ...inEach(evaluated, `${path}/evaluated`, (entry, at) => [
      ...faults(entry, at, ({ name, sar }) => !sar && `no ${name} SAR limit is built in; remove that rule set here`),
      ...(entry.bandMHz?.[1] > HIGHEST_SAR_MHZ
        ? [{ message: `SAR holds up to ${HIGHEST_SAR_MHZ} MHz; end the band there`, path: `${at}/bandMHz` }]
        : []),
    ]),
  ];
}

function sourceFault(radio: Radio, mayBeEmpty: boolean): string | undefined {
  if (radio.watch !== undefined && radio.watched !== undefined) return 'has both "watch" and "watched"; keep one';
  if (radio.table !== undefined) {
    const clash = (['measurements', 'resolvedFrom', 'tableNotes'] as const).find((key) => radio[key] !== undefined);
    return clash && `has both "table" and "${clash}"; keep one`;
  }
  const isEmpty = radio.measurements === undefined || (radio.measurements?.length === 0 && !mayBeEmpty);
  return isEmpty ? 'has no rows; add "measurements", or a "table" to read them from' : undefined;
}

export function radioProblems(radio: Radio, path: string, mayBeEmpty: boolean): Problem[] {
  const fault = sourceFault(radio, mayBeEmpty);
  const ofTables = (['table', 'resolvedFrom'] as const).flatMap((key) => {
    const channels = radio[key]?.channels;
    return [
      ...rangeProblems(radio[key]?.bandMHz, `${path}/${key}/bandMHz`),
      ...(Array.isArray(channels) ? channels.flatMap((item) => rangeProblems(item, `${path}/${key}/channels`)) : []),
    ];
  });
  return [
    ...(fault ? [{ message: `${radioName(radio)} ${fault}`, path }] : []),
    ...ofTables,
    ...rowProblems(radio, path),
    ...inEach(radio.unwantedEmissions, `${path}/unwantedEmissions`, (item, at) => rangeProblems(item.frequencyMHz, at)),
  ];
}
