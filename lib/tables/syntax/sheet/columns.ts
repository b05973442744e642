import type { TableColumns } from '../../../contract/table';
import type { FrequencyUnit, PowerUnit } from '../../../rules/units';

export type Role =
  | 'frequency'
  | 'channel'
  | 'band'
  | 'mode'
  | 'power'
  /** A column of a matrix, named for its rate or its channel. */
  | 'rate'
  | 'tune-up'
  | 'tolerance'
  | 'gain'
  | 'amplifier'
  | 'duty'
  | 'chains'
  /** Results and remarks, which never hold a setting. */
  | 'ignored'
  /** A figure in dB that may change the power, but has no known meaning. */
  | 'unread'
  | 'unknown';

export type Unit = FrequencyUnit | PowerUnit | 'dbi' | 'dbd' | 'db' | '%' | 'linear';

export interface Column {
  index: number;
  header: string;
  /** The header in lower case, with single spaces between its words. */
  words: string;
  role: Role;
  unit: Unit | undefined;
}

const UNITS: [Unit, RegExp][] = [
  ['quarter-db', /\b(?:quarter|0[.,]25|1\/4) ?dbm?\b|\bqdbm?\b|\bdbm ?[x×*] ?4\b/],
  ['half-db', /\b(?:half|0[.,]5|1\/2) ?dbm?\b|\bdbm ?[x×*] ?2\b/],
  ...(['dbm', 'dbw', 'dbi', 'dbd', 'db', 'mw', 'ghz', 'mhz', 'khz', 'hz'] as const).map((unit): [Unit, RegExp] => [
    unit,
    new RegExp(`(?<![a-zµμ])${unit}\\b`),
  ]),
  ['w', /(?<![a-zµμ/])(?:w|watts?)\b/],
  ['%', /%|\bpercent\b|\bpct\b/],
  ['linear', /\b(?:numeric|linear)\b/],
];

const POWER_UNIT = /^(?:dbm|dbw|mw|w|half-db|quarter-db)$/;
export const isPowerUnit = (unit: Unit | undefined): unit is PowerUnit => POWER_UNIT.test(unit ?? '');
export const isFrequencyUnit = (unit: Unit | undefined): unit is FrequencyUnit => unit?.endsWith('hz') ?? false;

export const wordsOf = (header: string): string =>
  header
    .slice(0, 200)
    .replace(/(?<=[a-z]{3})(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/e\.(i\.)?r\.p\.?/g, (text) => text.replaceAll('.', ''))
    .replace(/[\s_()[\]-]+/g, ' ')
    .trim();

const RATE =
  /\b(?:mcs ?\d|m\d|(?:v?ht|he|eht|ru|bw) ?\d|(?:802\.)?11 ?[abgn]|cck|ofdm|dsss|bpsk|qpsk|\d*qam|sf ?\d|dr ?\d|\d ?m(?:b|bps|b\/s|bit\/s)?$|\d+ ?mbps)|^(?:ch(?:annel)?\.? ?)?\d[\d.,]* ?(?:m|mhz|dbm)?$/;
const POWER = /\b(?:tx ?)?(?:power|pwr|pout)\b|\bei?rp\b/;

/** The first match wins. */
const ROLES: [Role, (words: string, unit: Unit | undefined) => boolean][] = [
  [
    'ignored',
    (words) =>
      /density|\bpsd\b|margin|distance|\bratio\b|result|\/ ?(?:c?m|[mk]hz)|\b(?:notes?|comments?|remarks?)\b/.test(
        words,
      ),
  ],
  ['ignored', (words) => /\blimit\b/.test(words) && !POWER.test(words)],
  [
    'tune-up',
    (words, unit) => /tune ?up/.test(words) && (isPowerUnit(unit) || (unit !== 'db' && !/\btol/.test(words))),
  ],
  [
    'tolerance',
    (words) =>
      /tune ?up|\btol(?:erance)?\b/.test(words) && !/freq|ppm/.test(words) && !/\b(?:with|incl\w*)\b/.test(words),
  ],
  ['amplifier', (words) => /\b(?:amp\w*|pa|fem) gain\b/.test(words)],
  ['unread', (words) => /\b(?:beamform\w*|bf|array|lna|rx) gain\b|\bloss\b/.test(words)],
  ['gain', (words, unit) => !isPowerUnit(unit) && (/\bgain\b/.test(words) || unit === 'dbi' || unit === 'dbd')],
  ['duty', (words, unit) => /\bduty\b/.test(words) && unit !== 'db' && !isPowerUnit(unit)],
  ['rate', (words) => RATE.test(words)],
  ['power', (words, unit) => POWER.test(words) || isPowerUnit(unit)],
  ['chains', (words) => /\b(?:chains|n ?tx)\b|\b(?:number|no\.?) of (?:tx|antennas)/.test(words)],
  [
    'mode',
    (words) => /\b(?:mode|rate|bitrate|datarate|mcs|modulation|bandwidth|bw|width|standard|protocol|phy)\b/.test(words),
  ],
  ['band', (words) => /^(?:freq\w* )?band\b/.test(words)],
  [
    'frequency',
    (words, unit) =>
      /\bfr[eé]q/.test(words) ||
      (isFrequencyUnit(unit) && /^(?:f c? ?|fc |channel |ch |cent(?:er|re) )?.?hz$/.test(words)),
  ],
  ['channel', (words) => /^(?:wi ?fi |wlan )?(?:ch|chan|channels?)\b/.test(words)],
  ['unread', (_, unit) => unit === 'db'],
];

function namedRole(words: string, unit: Unit | undefined, named: TableColumns): Role | undefined {
  const key = (Object.keys(named) as (keyof TableColumns)[]).find((role) => wordsOf(named[role] ?? '') === words);
  return key === 'frequency' && !isFrequencyUnit(unit) && /^(?:ch|kanal|canal)/.test(words) ? 'channel' : key;
}

const REPLACED: Record<keyof TableColumns, Role[]> = {
  frequency: ['frequency', 'channel'],
  power: ['power', 'rate'],
  gain: ['gain'],
  mode: ['mode'],
};

/** Tells from its header what each column holds. A column that the set names takes the place of any found one. */
export function columnsOf(headers: string[], named: TableColumns = {}): Column[] {
  const replaced = (Object.keys(named) as (keyof TableColumns)[]).flatMap((key) => REPLACED[key]);
  return headers.map((header, index) => {
    const words = wordsOf(header);
    const unit = UNITS.find(([, pattern]) => pattern.test(words))?.[0];
    const found = ROLES.find(([, test]) => test(words, unit))?.[0] ?? 'unknown';
    const role = namedRole(words, unit, named) ?? (replaced.includes(found) ? 'ignored' : found);
    return { index, header, words, role, unit };
  });
}
