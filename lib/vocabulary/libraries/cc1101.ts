import type { RangeMHz } from '../../contract/table';
import type { Setting } from '../settings/setting';
import { type Driver, settersWith } from './driver';
import { roundedUp, type Scale } from './scale';

const LOW_BAND_DBM = [-30, -20, -15, -10, 0, 5, 7, 10];
const HIGH_BAND_DBM = [-30, -20, -15, -10, -6, 0, 5, 7, 10, 12];

const REGISTER_WRITES =
  'SpiWriteReg(2) SpiWriteBurstReg(2) writeReg(2) writeBurstReg(2) CC1101_WriteReg(2) CC1101_WriteBurstReg(2)';

/** A byte that is not listed counts as the top. 0 switches the amplifier off, and counts as the lowest step. */
const paTable = (stepsDbm: number[], bytes: number[]): Scale => ({
  unit: 'index',
  higherIs: 'unordered',
  figures: bytes,
  mostDbm: stepsDbm.at(-1),
  toDbm: (byte) => stepsDbm[byte === 0 ? 0 : bytes.indexOf(byte)] ?? stepsDbm.at(-1),
});

/** `bytes` are what PATABLE takes for each step. */
const bandDrivers = (bandMHz: RangeMHz, stepsDbm: number[], bytes: number[]): Driver[] => [
  {
    classes: /^(?:ELECHOUSE|SmartRC)_cc1101$/i,
    bandMHz,
    setters: { 'setPA(1)': roundedUp(stepsDbm) },
    defaultDbm: stepsDbm.at(-1),
    starts: ['Init()', 'setMHZ()'],
    frequencies: ['setMHZ(1)'],
  },
  {
    bandMHz,
    selector: { argument: 1, pattern: /CC1101_PATABLE/ },
    setters: settersWith(paTable(stepsDbm, bytes), REGISTER_WRITES),
    defaultDbm: stepsDbm.at(-1),
  },
];

const BANDS: Parameters<typeof bandDrivers>[] = [
  [[300, 348], LOW_BAND_DBM, [0x12, 0x0d, 0x1c, 0x34, 0x51, 0x85, 0xcb, 0xc2]],
  [[348, 464], LOW_BAND_DBM, [0x12, 0x0e, 0x1d, 0x34, 0x60, 0x84, 0xc8, 0xc0]],
  [[779, 900], HIGH_BAND_DBM, [0x03, 0x17, 0x1d, 0x26, 0x37, 0x50, 0x86, 0xcd, 0xc5, 0xc0]],
  [[900, 928], HIGH_BAND_DBM, [0x03, 0x0e, 0x1e, 0x27, 0x38, 0x8e, 0x84, 0xcc, 0xc3, 0xc0]],
];

/** The most that a byte gives in the bands that list it. In code that names only a band below 500 MHz, those count. */
export function readPaTableByte(byte: number, code: string): number | undefined {
  // The CC2500 family sends at 2.4 GHz, and has a table of its own.
  if (/cc25[01]|cc25xx/i.test(code)) return { 255: 1, 254: 0 }[byte];
  const isLowBand = /433|315/.test(code) && !/868|915/.test(code);
  const powers = BANDS.flatMap(([[lowMHz], stepsDbm, bytes]) =>
    isLowBand && lowMHz > 500 ? [] : (stepsDbm[bytes.indexOf(byte)] ?? []),
  );
  return powers.length > 0 ? Math.max(...powers) : undefined;
}

export const CC1101: Setting = {
  id: 'cc1101',
  title: 'CC1101',
  radio: 'radio',
  source: "SmartRC-CC1101-Driver-Lib's SmartRC_CC1101.cpp",
  formats: ['c', 'platformio'],
  powers: [],
  drivers: BANDS.flatMap((band) => bandDrivers(...band)),
};
