import { channelsNumbered } from '../../../contract/channels';
import type { Frequency } from '../../../contract/set';
import type { RangeMHz } from '../../../contract/table';
import { quoted } from '../../../parse/input-error';
import { DIPOLE_GAIN_DBI, factorToDb, POWER_UNITS, type PowerUnit, toMHz } from '../../../rules/units';
import { type Column, isFrequencyUnit, isPowerUnit, type Unit } from './columns';

/** A cell that cannot be read for certain. The sheet reader adds the line. */
export class CellError extends Error {}

export interface Notation {
  /** Whether the file may write thousands with a point, as files with semicolons do. */
  pointGroups: boolean;
}

export const cleaned = (cell: string): string =>
  /[^!-~]/.test(cell)
    ? cell
        .replace(/[\u200B\u200E\u200F\uFEFF]/g, '')
        .replace(/\s+/g, ' ')
        .replace(/[−‒–—‑]/g, '-')
        .trim()
    : cell;

const fault = (text: string, column: Column, what: string): CellError =>
  new CellError(`${quoted(text)} under ${quoted(column.header)} ${what}`);

/** Splits "20 dBm" into its figure and its unit. */
function withUnit(cell: string, column: Column): { figure: string; unit: Unit | undefined } {
  const match = cell.length < 100 ? /^'?(.*?) ?(dbm|dbw|dbi|dbd|db|mw|w|[gmk]?hz|%)?$/i.exec(cell) : null;
  return { figure: match?.[1] ?? cell, unit: (match?.[2]?.toLowerCase() as Unit | undefined) ?? column.unit };
}

/** `large` is for quantities that reach the thousands, where "1,234" can be read two ways. */
function numberOf(text: string, column: Column, large?: Notation): number {
  const figure = text.trim().replace(/^([+-]) /, '$1');
  const isGrouped = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(figure) && (figure.includes(',') || large?.pointGroups);
  if (large && isGrouped)
    throw fault(
      text,
      column,
      'could have a decimal mark or a thousands mark; write it without a thousands mark, or with another number of decimals',
    );
  if (/^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i.test(figure)) return Number(figure.replace(',', '.'));
  const grouped = large && /^([1-9]\d{0,2}([ ',.’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(figure);
  if (grouped) return Number(`${grouped[1]?.replace(/\D/g, '')}.${grouped[3] ?? 0}`);
  throw fault(text, column, 'is not a number');
}

export function powerOf(
  cell: string,
  column: Column,
  given: PowerUnit | undefined,
  notation: Notation,
): { value: number; unit: PowerUnit; addedDb: number } {
  const [nominal = '', spread, extra] = cell.split(/ ?(?:±|\+\/-|\+-) ?/);
  const [main, plus] = [withUnit(nominal, column), withUnit(spread ?? '0', { ...column, unit: undefined })];
  const unit = [main.unit, plus.unit, given].find(isPowerUnit);
  if (!unit)
    throw fault(
      cell,
      column,
      'has no unit; write it in the header, as in "Power (dBm)", or give "unit" in the set\'s table',
    );
  const isLinear = unit === 'mw' || unit === 'w';
  const value = numberOf(main.figure, column, unit === 'mw' ? notation : undefined);
  const foreignUnit = main.unit !== column.unit && !isPowerUnit(main.unit);
  if (extra !== undefined || foreignUnit || (isLinear && value <= 0)) throw fault(cell, column, 'is not a power');
  if (spread === undefined) return { value, unit, addedDb: 0 };
  const margin = Math.abs(numberOf(plus.figure, column));
  if (plus.unit === 'db') return { value, unit, addedDb: margin };
  if ((plus.unit ?? unit) !== unit) throw fault(cell, column, 'needs its tolerance in dB');
  return { value, unit, addedDb: POWER_UNITS[unit].toDbm(value + margin) - POWER_UNITS[unit].toDbm(value) };
}

export function frequencyOf(cell: string, column: Column, notation: Notation): Frequency {
  const ends = cell.split(/ ?(?:(?<!e)-|~|\.\.|\bto\b) ?/i).map((end) => withUnit(end, { ...column, unit: undefined }));
  const [low, high] = ends.map(({ figure, unit: own }) => {
    const unit = own ?? ends.at(-1)?.unit ?? column.unit;
    const value = numberOf(figure, column, unit === 'ghz' ? undefined : notation);
    if (isFrequencyUnit(unit)) return toMHz(value, unit);
    // Only MHz makes sense of such a figure for a radio.
    if (unit === undefined && value >= 300 && value <= 10_000) return value;
    throw fault(cell, column, 'has no unit of frequency; write it in the header, as in "Frequency (MHz)"');
  });
  if (!low || ends.length > 2 || (high ?? low) < low)
    throw fault(cell, column, 'is not a frequency or a range from low to high');
  return high === undefined ? low : [low, high];
}

const NAMED_BANDS: [RegExp, RangeMHz][] = [
  [/^2(?:[.,]4)? ?(?:g|$)|^2g4/i, [2400, 2500]],
  [/^5(?:[.,]\d)? ?(?:g|$)|nii ?-?[1-4]/i, [4900, 5925]],
  [/^6 ?(?:[ge]|$)|nii ?-?[5-8]/i, [5925, 7125]],
];

/** A channel's frequency: the one in the row's own band, else the one in the radio's, else the only one. */
export function channelFrequencyOf(
  cell: string,
  column: Column,
  rowBand: string,
  bandMHz: RangeMHz | undefined,
): Frequency {
  const text = /^[\d.]+e\+\d+$/i.test(cell) ? String(Number(cell)) : cell;
  const numbers =
    /^(?:ch(?:annel)?\.? ?)?(\d+)(?:\.0+)?(?: ?- ?(\d+))?$/i.exec(text)?.slice(1).filter(Boolean).map(Number) ?? [];
  const inRow = NAMED_BANDS.find(([name]) => name.test(rowBand))?.[1];
  const within = (range: RangeMHz | undefined): number[][] =>
    channelsNumbered(numbers[0] ?? 0, range)
      .map(({ band }) => numbers.map((channel) => band.centreMHz(channel) ?? NaN))
      .filter(([first = NaN, last = first]) => first <= last);
  const [inRadio, anywhere] = [within(inRow ?? bandMHz), within(inRow)];
  const [low, high] = inRadio[0] ?? anywhere[0] ?? [];
  if (low === undefined) throw fault(cell, column, 'is not a Wi-Fi channel; add a column "Frequency (MHz)"');
  if (inRadio.length > 1) {
    throw fault(
      cell,
      column,
      `could be ${inRadio.map(([mhz]) => mhz).join(' or ')} MHz; give "bandMHz" in the set's table`,
    );
  }
  // Zigbee and Bluetooth use these numbers at 2.4 GHz, so they must not be dropped as some other band's.
  if (inRadio.length === 0 && !inRow && (bandMHz?.[0] ?? 0) < 2500 && /^(?:15|19|23|27|31)$/.test(`${numbers}`)) {
    throw fault(cell, column, 'is not a 2.4 GHz Wi-Fi channel; add a column "Frequency (MHz)" or "Band"');
  }
  return high === undefined ? low : [low, high];
}

export function gainDbiOf(cell: string, column: Column): number {
  const { figure, unit = 'dbi' } = withUnit(cell, column);
  const value = numberOf(figure, column);
  if (unit === 'linear') return factorToDb(value);
  if (!['dbi', 'dbd', 'db'].includes(unit)) throw fault(cell, column, 'is not a gain in dBi or dBd');
  return unit === 'dbd' ? value + DIPOLE_GAIN_DBI : value;
}

/** Also reads "±1" and "+1/-2", by their upper side. */
export function decibelsOf(cell: string, column: Column): number {
  const { figure, unit = 'db' } = withUnit(cell.replace(/^(?:±|\+\/-|\+-) ?/, ''), column);
  if (unit !== 'db' && unit !== 'dbm') throw fault(cell, column, 'is not a figure in dB');
  return Math.max(...figure.split('/', 3).map((side) => numberOf(side, column)));
}

export function dutyPercentOf(cell: string, column: Column): number {
  const { figure, unit } = withUnit(cell, column);
  const value = numberOf(figure, column);
  if (unit !== '%' && (unit || value <= 1))
    throw fault(cell, column, 'could be a fraction or a percentage; write it in percent, with % in the header');
  return value;
}

export const countOf = (cell: string, column: Column): number => numberOf(cell, column);
