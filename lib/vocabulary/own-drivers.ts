import { mwToDbm } from '../rules/units';
import { looksLikeRadio } from './calls';
import { readLevel } from './levels';
import { RF24_DBM } from './libraries/arduino';
import { readPaTableByte } from './libraries/cc1101';
import { classifyName, isPowerKey } from './names';
import { anyWord, hasPhrase } from './phrase';
import { SDK_NAMES } from './settings/index';
import { splitWords } from './split-words';
import { SURE_POWER } from './words';

// Many products drive their radio chip themselves, in ways that no reader knows. This tells `scan` where to start.

/** Code that names more steps than this converts or checks them all, and so does not choose one. */
export const MOST_STEPS_IN_USE = 5;

/** The dBm that the name of a step states, as SX1278_POWER_17DBM, TX_PWR_PLUS_4 and PWR_100mW do. */
export function readStepDbm(name: string): number | undefined {
  const ofSdk = SDK_NAMES.levels.map(({ dbmOf }) => dbmOf(name)).find((dbm) => dbm !== undefined);
  // Some drivers write dB for dBm, and Ebyte's modules have a bare POWER_20.
  const level = readLevel(name.replace(/(?<=\d_?)db$|(?<=^POWER_\d\d)$/i, 'dbm'));
  if (ofSdk !== undefined || !level || level.isWorded) return ofSdk;
  return level.stem.endsWith('mW') ? mwToDbm(level.rank) : level.rank;
}

/** Whether a name or a comment gives dBm as the unit, and no fraction of it. */
export const saysDbm = (text: string): boolean =>
  /dbm/i.test(text) && !/quarter|qdbm|half|tenth|deci|centi|x10|10x|0\.(?:25|1|5) ?dbm/i.test(text);

/** The chips that switch a board's supplies, and have setters of an "output power" too. */
const SUPPLY_CHIP = /axp|pmu\b|pmic/i;

const SETS = anyWord('set* write config* apply update change select');
const POWER = anyWord('power pwr pow');
/** Beside a power, these name the supply, or a figure that a packet only reports. */
const NO_SETTING = anyWord(`mode state status on off save saving management domain source amplifier signal measured
  reported data field report reporting control callback cb handler valid`);

/** Whether a name or a path speaks of a radio, or of a radio's chip. */
export const namesRadio = (text: string): boolean =>
  looksLikeRadio(text) || /si4\d\d|cc\d{4}|nrf|lr11|ax50|modem/i.test(text);

/** Whether a name or a path speaks of a radio other than the Wi-Fi or Bluetooth that many boards have anyway. */
export const namesOtherRadio = (text: string): boolean => /lora|rfm|sx1\d|cc11|nrf24|sub_?g/i.test(text);

const OF_THE_BOARD = anyWord('wifi wlan ble bt bluetooth adv');

export const namesBoardRadio = (text: string): boolean => hasPhrase(splitWords(text), OF_THE_BOARD);

/** Whether a function seems to set a transmit power. `context` is its object and its file, which a bare `setPower` needs. */
export function isPowerSetter(name: string, context: string): boolean {
  if (/set_?tx_?params$/i.test(name)) return true;
  if (SUPPLY_CHIP.test(context)) return false;
  const words = splitWords(name);
  if (hasPhrase(words, NO_SETTING) || !hasPhrase(words, POWER) || !hasPhrase(words, SETS)) return false;
  const kind = classifyName(name);
  return kind === 'power' || hasPhrase(words, ...SURE_POWER) || (kind !== 'other' && [name, context].some(namesRadio));
}

/** `context` is the function and its file. */
export const isPowerParameter = (name: string, context: string): boolean => namesRadio(context) && isPowerKey(name);

/** The register of a chip that holds its transmit power. */
export interface Register {
  chip: string;
  /** How code names it. */
  name: RegExp;
  /** Its address, which counts in a file whose text shows the chip. */
  address?: { number: number; sign: RegExp };
  /** Undefined for a value that the data sheet gives no power for. `code` is the text of the file that writes it. */
  toDbm(value: number, code: string): number | undefined;
}

const PA_BOOST = 0x80;

function readSx127x(value: number, code: string): number {
  const level = value & 0x0f;
  if (!(value & PA_BOOST)) return 10.8 + 0.6 * ((value >> 4) & 7) - (15 - level);
  const hasHighPowerDac = /(?:PA_?DAC|0x4D)\s*,[^;]*(?:0x[08]7|20_?DBM|DAC_20)/i.test(code);
  return level + (hasHighPowerDac ? 5 : 2);
}

const BOTH_AMPLIFIERS = 0x60;

export const REGISTERS: Register[] = [
  {
    chip: 'SX127x',
    name: /REG\w*PA_?CONFIG$|^(?:\w*SX127\w*|RFM9\w*|LR|LORA)_PA_?CONFIG$/i,
    address: { number: 0x09, sign: /sx127|rfm9/i },
    toDbm: readSx127x,
  },
  {
    chip: 'RFM69',
    name: /REG\w*PA_?LEVEL$/i,
    address: { number: 0x11, sign: /rfm?69/i },
    toDbm: (value) => (value & 0x1f) - ((value & BOTH_AMPLIFIERS) === BOTH_AMPLIFIERS ? 14 : 18),
  },
  // A command, whose first byte is in dBm. The ramp time after it is a small number.
  { chip: 'SX126x', name: /^(?!\w*128)\w*SET_?TX_?PARAMS$/, toDbm: (value) => (value <= 22 ? value : undefined) },
  // As for the library, the Si24R1's figures count.
  { chip: 'nRF24', name: /RF_SETUP$/, toDbm: (value) => RF24_DBM[(value >> 1) & 3] },
  { chip: 'CC1101', name: /(?<![a-z])PA_?TABLE(?:\d|_ADDR|_BURST)?$|CC11\d+_PA$/, toDbm: readPaTableByte },
  {
    chip: 'Si443x',
    name: /^(?:RFM?2[23]|SI4[04]3|EZRADIO)\w*TX_?POWER$/i,
    address: { number: 0x6d, sign: /si4[04]3|rfm?2[23]|radio/i },
    toDbm: (value) => [1, 2, 5, 8, 11, 14, 17, 20][value & 7],
  },
];

const ANY_NAME =
  /\d_?db|set\w{0,30}?p(?:ow|wr)|p(?:ower|wr)_set|PA_?(?:CONFIG|LEVEL|TABLE)|(?:TX_?|transmission)(?:PARAMS|POWER)|RF_SETUP/i;
const ANY_ADDRESS = /\(\s*0x(\w\w)\s*,/g;

/** A quick test that passes every text in which a step, a setter or a register stands. */
export function mayDriveRadio(text: string): boolean {
  if (ANY_NAME.test(text)) return true;
  const addresses = REGISTERS.flatMap(({ address }) => (address?.sign.test(text) ? address.number : []));
  return (
    addresses.length > 0 && [...text.matchAll(ANY_ADDRESS)].some(([, hex]) => addresses.includes(Number(`0x${hex}`)))
  );
}
