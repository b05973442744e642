import { spanOf } from '../contract/bands';
import { highOf, lowOf } from '../contract/defaults';
import { groupedBy } from '../contract/grouped';
import type { Approval, ApprovedBand, Measurement, ResolvedRadio, ResolvedSet } from '../contract/set';
import { APPROVAL_NOISE_DB, listedOf } from '../exposure/approval';
import { strongestRows } from '../exposure/strongest-rows';

/** A grant lists a line for each range between these: the 2.4 GHz band and the U-NII bands. */
const EDGES_MHZ = [2400, 2500, 5150, 5250, 5350, 5470, 5725, 5850, 5925, 6425, 6525, 6875, 7125];
/** Rows further apart than this factor are of different bands, as the cellular ones are. */
const WIDEST_GAP = 1.08;

const rangeKey = ({ frequencyMHz }: Measurement): string =>
  `${EDGES_MHZ.filter((edge) => edge <= lowOf(frequencyMHz)).length} ${EDGES_MHZ.filter((edge) => edge < highOf(frequencyMHz) || edge <= lowOf(frequencyMHz)).length}`;

function clustersOf(rows: Measurement[]): Measurement[][] {
  const clusters: Measurement[][] = [];
  let high = 0;
  for (const row of rows) {
    // A range is a band in itself, where single channels are only samples of one.
    if (lowOf(row.frequencyMHz) > high * (typeof row.frequencyMHz === 'number' ? WIDEST_GAP : 1)) clusters.push([]);
    clusters.at(-1)?.push(row);
    high = Math.max(high, highOf(row.frequencyMHz));
  }
  return clusters;
}

function bandOf(rows: Measurement[], radio: ResolvedRadio): ApprovedBand {
  const listed = rows.map((row) => listedOf(row, radio));
  const highest = (key: 'powerDbm' | 'gainDbi' | 'eirpDbm'): number =>
    Math.ceil(
      (listed.reduce((most, figures) => Math.max(most, figures[key] ?? -Infinity), -Infinity) - APPROVAL_NOISE_DB / 2) *
        100,
    ) /
      100 +
    0;
  return {
    radio: radio.id,
    bandMHz: spanOf(rows.map(({ frequencyMHz }) => frequencyMHz)),
    ...(listed.some(({ powerDbm }) => powerDbm !== undefined) && {
      maxPowerDbm: highest('powerDbm'),
      maxGainDbi: highest('gainDbi'),
    }),
    ...(listed.some(({ powerDbm }) => powerDbm === undefined) && { maxEirpDbm: highest('eirpDbm') }),
  };
}

/** The tightest approval, in hundredths of a dB, that a set meets as it stands. */
export function presentApproval({ separationCm, radios }: ResolvedSet, reference: string): Approval {
  const bands = radios.flatMap((radio) => {
    const rows = strongestRows(radio.measurements).sort((a, b) => lowOf(a.frequencyMHz) - lowOf(b.frequencyMHz));
    return groupedBy(rows, rangeKey)
      .flatMap(clustersOf)
      .map((cluster) => bandOf(cluster, radio));
  });
  return { reference, separationCm, bands };
}
