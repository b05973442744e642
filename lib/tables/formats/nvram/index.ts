import type { RangeMHz } from '../../../contract/table';
import { quoted } from '../../../parse/input-error';
import type { Format } from '../../format';
import { integerOf, linesOf } from '../../syntax/lines';
import type { Table } from '../../table';

const BANDS: Record<string, RangeMHz> = { 2: [2400, 2483.5], 5: [5150, 5895], 6: [5925, 7125] };
const MAXP = /^maxp([256])g(?:[lmh]|b\d)?a(\d)$/;
const CALIBRATION = /^pa([256])g/;
const MAY_HOLD_POWER = /maxp(?:\d|wr)|txchain/i;
/** Routers keep several radios in one file, under prefixes such as `0:` and `pci/1/1/`. */
const SETTING = /^([^=\s]*[:/])?([^=:/\s]+)\s*=(.*)$/;

interface Limit {
  key: string;
  line: number;
  band: string;
  chain: number;
  value: number;
}

interface Device {
  limits: Map<string, Limit>;
  calibration: { band: string; text: string }[];
  txchain?: { line: number; mask: number };
}

function readSetting(device: Device, key: string, text: string, line: number, table: Table): void {
  const values = text.trim().replace(/,$/, '').split(',').map(integerOf);
  const [, band, chain] = MAXP.exec(key) ?? [];
  const calibrated = CALIBRATION.exec(key)?.[1];
  if (band) {
    const value = values.reduce<number>((highest, other) => Math.max(highest, other ?? NaN), -Infinity);
    if (Number.isNaN(value))
      return void table.problem(line, `${key} must be whole numbers in quarter dBm, not ${quoted(text)}`);
    const earlier = device.limits.get(key);
    if (earlier) table.quirk(line, `${key} is given twice; the higher value counts`);
    if (!earlier || value > earlier.value) device.limits.set(key, { key, line, band, chain: Number(chain), value });
  } else if (key === 'txchain') {
    const [mask = 0] = values;
    if (values.length > 1 || mask < 1 || mask > 255)
      return void table.problem(line, `txchain must be a bit mask from 1 to 255, not ${quoted(text)}`);
    if (device.txchain && device.txchain.mask !== mask)
      table.problem(line, 'txchain is given twice with different values; keep one');
    device.txchain = { line, mask };
  } else if (/^maxp\d|^pa\d\w*maxpwr/.test(key) || MAY_HOLD_POWER.test(text)) {
    table.problem(line, `${quoted(`${key}=${text}`)} may hold a power, in a form that is not read`);
  } else if (calibrated) {
    device.calibration.push({
      band: calibrated,
      text: `${key}=${values.includes(undefined) ? text.replace(/\s/g, '') : values}`,
    });
  }
}

function parse(table: Table): Map<string, Device> {
  const devices = new Map<string, Device>();
  for (const [line, content] of linesOf(table.text())) {
    // A dump of the chip's memory separates its settings with NUL.
    for (const setting of content.split('\0')) {
      const [, prefix = '', key, text = ''] = SETTING.exec(setting) ?? [];
      const device = devices.get(prefix) ?? { limits: new Map(), calibration: [] };
      devices.set(prefix, device);
      if (key) readSetting(device, key.toLowerCase(), text, line, table);
      else if (MAY_HOLD_POWER.test(setting)) table.problem(line, `${quoted(setting)} is not "key=value"`);
    }
  }
  return devices;
}

function addBand(device: Device, band: string, frequencyMHz: RangeMHz, table: Table): void {
  const all = [...device.limits.values()];
  const limits = all.filter((limit) => limit.band === band);
  const line = limits[0]?.line ?? device.txchain?.line ?? 1;
  if (!table.wants(frequencyMHz, line)) return;
  const mask = device.txchain?.mask ?? all.reduce((bits, { chain }) => bits | (1 << chain), 0);
  const chains = Array.from({ length: 10 }, (_, chain) => chain).filter((chain) => (mask || 1) & (1 << chain));
  if ((table.chains ?? chains.length) !== chains.length) {
    throw table.error(
      device.txchain?.line ?? line,
      `the file has ${chains.length} transmit chains, but the radio gives ${table.chains}; make them agree`,
    );
  }
  const drive = device.calibration
    .filter((item) => item.band === band)
    .map(({ text }) => text)
    .sort()
    .join(' ');
  const common = {
    frequencyMHz,
    unit: 'quarter-db',
    drive,
    txPath: { chains: chains.length, powerPerChain: true },
  } as const;
  for (const chain of chains) {
    const own = limits.filter((limit) => limit.chain === chain);
    const key = `maxp${band}ga${chain}`;
    if (own.length === 0) table.addMissing({ ...common, line, mode: key }, `${key} is missing`);
    for (const limit of own) table.add({ ...common, line: limit.line, mode: limit.key, value: limit.value });
  }
}

export const format: Format = {
  signature: /(?:^|[:/\0])[ \t]*maxp[256]g\w*[ \t]*=/im,
  traits: ['missing-lifts-limit'],
  powers: 'per-chain',
  read(table) {
    const devices = [...parse(table).values()];
    const { bandMHz, channels } = table.options;
    for (const [band, range] of Object.entries(BANDS)) {
      const holders = devices.filter(({ limits }) => [...limits.values()].some((limit) => limit.band === band));
      const second = [...(holders[1]?.limits.values() ?? [])][0];
      if (second && table.selects(range)) {
        throw table.error(
          second.line,
          `two devices in this file use ${band} GHz and may transmit together; give each a file and a radio of its own`,
        );
      }
      // A band that the set names is in use even when the file has lost its limits.
      const isNamed = (bandMHz ?? (band !== '6' && channels)) && table.selects(range);
      const device = holders[0] ?? (isNamed ? devices[0] : undefined);
      if (device) addBand(device, band, range, table);
    }
  },
};
