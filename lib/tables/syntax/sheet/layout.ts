import type { TableColumns, TableOptions } from '../../../contract/table';
import { quoted } from '../../../parse/input-error';
import { DIPOLE_GAIN_DBI } from '../../../rules/units';
import { type Column, columnsOf, isPowerUnit, type Role, wordsOf } from './columns';

/** How the rows under one header are read. */
export interface Layout {
  line: number;
  columns: Column[];
  /** Undefined in a matrix whose channels run across the top. */
  tuning: Column | undefined;
  /** One column, or the cells of a matrix. */
  powers: Column[];
  isMatrix: boolean;
  of(role: Role): Column[];
}

const isFigure = (cell: string): boolean => /^[+-]?\d[\d.,]*$/.test(cell);

export const looksLikeData = (cells: string[]): boolean =>
  cells.filter((cell) => /^[+-]?\d[\d.,-]*(?: ?[a-z]{1,3})?$/i.test(cell)).length >= 2;

function powerColumns(of: Layout['of'], options: TableOptions): Pick<Layout, 'powers' | 'isMatrix'> {
  const rates = of('rate');
  const named = of('power');
  // "Power limit" is the power only when nothing else is.
  const powers = named.some(({ words }) => !/\blimit\b/.test(words))
    ? named.filter(({ words }) => !/\blimit\b/.test(words))
    : named;
  if (powers.length > 0) return { powers: [...powers, ...rates], isMatrix: false };
  if (of('tune-up').length > 0 && rates.length === 0) return { powers: of('tune-up').slice(0, 1), isMatrix: false };
  // In a matrix any column might hold power, so none is skipped for having an unfamiliar name.
  const others =
    rates.length > 0 || options.unit
      ? of('unknown').filter(({ words }) => words && !/^(?:no\.?|#|id|index|region|country|date)$/.test(words))
      : [];
  return { powers: [...rates, ...others], isMatrix: true };
}

/** The layout that this row declares, if it is a header at all. */
export function layoutOf(cells: string[], line: number, options: TableOptions): Layout | undefined {
  const columns = columnsOf(cells, options.columns);
  const byRole = new Map<Role, Column[]>();
  const of = (role: Role): Column[] => {
    if (!byRole.has(role))
      byRole.set(
        role,
        columns.filter((column) => column.role === role),
      );
    return byRole.get(role) ?? [];
  };
  const tuning = of('frequency')[0] ?? of('channel')[0] ?? of('band').find(({ unit }) => unit === 'mhz');
  const { powers, isMatrix } = powerColumns(of, options);
  const channelsOnTop =
    isMatrix &&
    columns[0]?.role === 'mode' &&
    powers.every(({ words }) => /^(?:ch(?:annel)?\.? ?)?\d+(?: mhz)?$/.test(words));
  if (powers.length === 0 || !(tuning || channelsOnTop) || (tuning && isFigure(cells[0] ?? ''))) return undefined;
  return { line, columns, tuning, powers, isMatrix, of };
}

/** Why the rows under a header cannot be read for certain. */
export function layoutFaults({ columns, powers, isMatrix, of }: Layout, options: TableOptions): string[] {
  const names = (list: Column[]): string =>
    list
      .slice(0, 5)
      .map(({ header }) => quoted(header))
      .join(' and ');
  const missing = Object.entries((options.columns ?? {}) as Record<keyof TableColumns, string>).filter(
    ([, header]) => !columns.some(({ words }) => words === wordsOf(header)),
  );
  const clashing = powers.filter(({ unit }) => options.unit && isPowerUnit(unit) && unit !== options.unit);
  const contrary = powers.filter(({ words }) =>
    (options.powerIs === 'eirp' ? /conducted/ : /\bei?rp\b|radiated/).test(words),
  );
  const vague = of('tune-up').filter(({ unit }) => !isPowerUnit(unit));
  const mixed = of('tune-up').filter((column) =>
    powers.some((power) => toEirpDb(power, options) !== toEirpDb(column, options)),
  );
  return [
    ...missing.map(([key, header]) => `columns.${key} names ${quoted(header)}, but no column has that header`),
    !isMatrix &&
      powers.length > 1 &&
      `${names(powers)} could each be the power; name one with "columns": { "power": … } in the set's table`,
    of('frequency').length > 1 &&
      `${names(of('frequency'))} could each be the frequency; name one with "columns": { "frequency": … }`,
    clashing.length > 0 && `${names(clashing)} states another unit than the set's "unit"; make them agree`,
    options.powerIs && contrary.length > 0 && `${names(contrary)} contradicts "powerIs": "${options.powerIs}"`,
    vague.length > 0 && `${names(vague)} has no unit; write (dB) for a tolerance or (dBm) for the maximum power`,
    mixed.length > 0 && `${names(mixed)} and ${names(powers)} are not both conducted or both radiated; keep one`,
  ].filter((fault) => typeof fault === 'string');
}

/** What turns a column's power into EIRP; undefined if it is conducted. */
export function toEirpDb({ words }: Column, { powerIs }: TableOptions): number | undefined {
  if (/\berp\b/.test(words)) return DIPOLE_GAIN_DBI;
  return /\beirp\b/.test(words) || powerIs === 'eirp' ? 0 : undefined;
}
