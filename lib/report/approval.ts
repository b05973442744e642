import type { Approval } from '../contract/set';
import { frequencyText } from '../exposure/wording';
import { type Grid, orNone } from './summary';

export const approvalGrid = ({ bands }: Approval): Grid => ({
  headers: ['Radio', 'Band', 'Conducted power', 'Antenna gain', 'EIRP'],
  figuresFrom: 2,
  rows: bands.map(({ radio, bandMHz, maxPowerDbm, maxGainDbi, maxEirpDbm }) => [
    radio,
    frequencyText(bandMHz[0] === bandMHz[1] ? bandMHz[0] : bandMHz),
    orNone(maxPowerDbm, (dbm) => `${dbm} dBm`),
    orNone(maxGainDbi, (dbi) => `${dbi} dBi`),
    orNone(maxEirpDbm, (dbm) => `${dbm} dBm`),
  ]),
});
