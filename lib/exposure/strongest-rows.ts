import type { Measurement } from '../contract/set';

/** Whether the row is a conducted power and nothing more, so that the radio's settings hold for it. */
export function isPlain(row: Measurement): boolean {
  for (const key in row)
    if (key !== 'frequencyMHz' && key !== 'powerDbm' && key !== 'mode' && key !== 'source') return false;
  return true;
}

/**
 * The rows that can be a radio's worst, in their order. More power never helps, so of the plain rows at one frequency
 * only the strongest counts, and a table has many rates on few channels.
 */
export function strongestRows(rows: Measurement[]): Measurement[] {
  const places: number[] = [];
  const strongest = new Map<number, { place: number; powerDbm: number }>();
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place] as Measurement;
    const { frequencyMHz, powerDbm } = row;
    if (typeof frequencyMHz !== 'number' || !Number.isFinite(powerDbm) || !isPlain(row)) places.push(place);
    else if ((powerDbm as number) > (strongest.get(frequencyMHz)?.powerDbm ?? -Infinity))
      strongest.set(frequencyMHz, { place, powerDbm: powerDbm as number });
  }
  for (const { place } of strongest.values()) places.push(place);
  return places.sort((a, b) => a - b).map((place) => rows[place] as Measurement);
}
