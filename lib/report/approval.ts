import type { Approval } from '../contract/set';
import type { Verdict } from '../contract/verdict';
import { frequencyText } from '../exposure/wording';
import { type Grid, orNone } from './summary';

export const approvalGrid = ({ bands }: Approval): Grid => ({
  headers: ['Radio', 'Band', 'Conducted power', 'Antenna gain', 'EIRP'],
  figuresFrom: 2,
  rows: bands.map(({ radio, bandMHz, maxPowerDbm, maxGainDbi, maxEirpDbm }) => [
    radio,
    frequencyText(bandMHz),
    orNone(maxPowerDbm, (dbm) => `${dbm} dBm`),
    orNone(maxGainDbi, (dbi) => `${dbi} dBi`),
    orNone(maxEirpDbm, (dbm) => `${dbm} dBm`),
  ]),
});

/** What a pass was held against. It holds the user's own text, so escape it. */
export function describeApproval({ verdict, approval, changes }: Verdict): string | undefined {
  if (verdict !== 'pass' || !approval) return undefined;
  if (!approval.provisional) return `Held to the approval "${approval.reference}".`;
  const hasBase = changes !== undefined && changes.set !== 'new';
  if (hasBase) return 'Held to provisional figures (no grant yet), and to every value at the base.';
  return 'Held to provisional figures (no grant yet). Compare with a base to catch smaller raises.';
}
