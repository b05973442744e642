import { CM_IN, DIPOLE_GAIN_DBI, POWER_UNITS } from '../rules/units';

/** A figure as people type it, with a unit or without. */
export interface Quantity {
  /** The first is that of a bare number, and of the result. */
  units: string[];
  parse(text: string): number | undefined;
}

const quantity = (units: Record<string, (value: number) => number>): Quantity => ({
  units: Object.keys(units),
  parse(text) {
    // "1,000" could be either of two numbers.
    const [, digits, unit] =
      /^([+-]?(?:\d+(?:\.\d*|,\d{1,2})?|\.\d+)) ?([a-z]*)$/i.exec(text.trim().replace('−', '-')) ?? [];
    const [, convert] =
      Object.entries(units).find(([name], index) => (unit ? name.toLowerCase() === unit.toLowerCase() : index === 0)) ??
      [];
    const value = digits === undefined ? undefined : convert?.(Number(digits.replace(',', '.')));
    return Number.isFinite(value) ? value : undefined;
  },
});

const { dbm, mw, w, dbw } = POWER_UNITS;

export const POWER = quantity({ dBm: dbm.toDbm, mW: mw.toDbm, W: w.toDbm, dBW: dbw.toDbm });

export const GAIN = quantity({ dBi: Number, dBd: (dbd) => dbd + DIPOLE_GAIN_DBI });

// Rounded, so that 200 mm is not a hair under 20 cm.
export const DISTANCE = quantity(
  Object.fromEntries(
    (['cm', 'mm', 'm', 'in'] as const).map((unit) => [
      unit,
      (length: number) => Number((length * CM_IN[unit]).toFixed(9)),
    ]),
  ),
);
