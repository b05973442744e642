import { highOf, lowOf } from '../contract/defaults';
import type { Measurement } from '../contract/set';
import type { RangeMHz } from '../contract/table';
import { InputError } from '../parse/input-error';

/** The name of a band's radio, the range that is usual for it, and all that belongs to it. */
const BANDS: { id: string; usual: RangeMHz; whole: RangeMHz }[] = [
  { id: 'sub1g', usual: [100, 999], whole: [0.001, 999.999] },
  { id: '2g4', usual: [2400, 2500], whole: [1000, 2999.999] },
  { id: '5g', usual: [4900, 5924], whole: [3000, 5924.999] },
  { id: '6g', usual: [5925, 7125], whole: [5925, 9999.999] },
  { id: 'mmwave', usual: [10_000, 300_000], whole: [10_000, 1e9] },
];

export const BAND_IDS = BANDS.map(({ id }) => id);

export interface BandRows {
  id: string;
  /** Undefined when the table has no other band. */
  bandMHz: RangeMHz | undefined;
  rows: Measurement[];
}

type ReadRows = (bandMHz?: RangeMHz) => Promise<Measurement[]>;

function bandOf({ id, usual, whole }: (typeof BANDS)[number], all: Measurement[]): BandRows[] {
  const rows = all.filter(
    ({ frequencyMHz }) =>
      lowOf(frequencyMHz) <= whole[1] && (highOf(frequencyMHz) > whole[0] || lowOf(frequencyMHz) === whole[0]),
  );
  const isUsual = rows.every(({ frequencyMHz }) => lowOf(frequencyMHz) >= usual[0] && highOf(frequencyMHz) <= usual[1]);
  return rows.length > 0 ? [{ id, bandMHz: isUsual ? usual : whole, rows }] : [];
}

/** A channel number can name a channel in two bands, so a band counts only if it has a line that no lower one has. */
async function bandByBand(read: ReadRows, only: string[] | undefined): Promise<BandRows[]> {
  const found: BandRows[] = [];
  const lines = new Set<number | undefined>();
  for (const band of BANDS.filter(({ id }) => only?.includes(id) ?? true)) {
    const rows = await read(band.whole);
    if (only || rows.some(({ source }) => !lines.has(source?.line))) found.push(...bandOf(band, rows));
    for (const { source } of rows) lines.add(source?.line);
  }
  return found;
}

/** Splits a table into one radio's rows for each band that it holds, or for each of `only`. */
export async function bandsOf(read: ReadRows, hasBareChannels: boolean, only?: string[]): Promise<BandRows[]> {
  if (only) return bandByBand(read, only);
  try {
    const rows = await read();
    const found = BANDS.flatMap((band) => bandOf(band, rows));
    return found.length === 1 ? found.map((band) => ({ ...band, bandMHz: undefined })) : found;
  } catch (error) {
    if (hasBareChannels && error instanceof InputError) return bandByBand(read, undefined);
    throw error;
  }
}
