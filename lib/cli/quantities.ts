import { InputError, quoted } from '../parse/input-error';
import { CM_IN, DIPOLE_GAIN_DBI, POWER_UNITS } from '../rules/units';

type Units = Record<string, (value: number) => number>;

/** The first unit is that of a bare number. */
const quantity =
  (flag: string, units: Units) =>
  (text: string): number => {
    const [, digits, unit] = /^([+-]?(?:\d+\.?\d*|\.\d+)) ?([a-z]*)$/i.exec(text.trim()) ?? [];
    const [, convert] =
      Object.entries(units).find(([name], index) => (unit ? name.toLowerCase() === unit.toLowerCase() : index === 0)) ??
      [];
    const value = digits === undefined ? undefined : convert?.(Number(digits));
    if (value !== undefined && Number.isFinite(value)) return value;
    throw new InputError(`${flag} takes a number, in ${Object.keys(units).join(', ')}; not ${quoted(text)}`);
  };

const { dbm, mw, w, dbw } = POWER_UNITS;

export const powerDbmOf = quantity('--power', { dBm: dbm.toDbm, mW: mw.toDbm, W: w.toDbm, dBW: dbw.toDbm });

export const gainDbiOf = quantity('--gain', { dBi: Number, dBd: (dbd) => dbd + DIPOLE_GAIN_DBI });

// Rounded, so that 200 mm is not a hair under 20 cm.
export const separationCmOf = quantity(
  '--separation',
  Object.fromEntries(
    (['cm', 'mm', 'm', 'in'] as const).map((unit) => [
      unit,
      (length: number) => Number((length * CM_IN[unit]).toFixed(9)),
    ]),
  ),
);
