import type { Direction } from '../contract/power-change';
import { classifyAnywhere } from './names';
import { anyWord, hasPhrase, type Phrase, wordPair } from './phrase';
import { remember } from './remember';
import { splitWords } from './split-words';
import { LAST_OF_OTHER, MEASURED, MESSAGE, OTHER_DEVICE, POWER, SURE_POWER } from './words';

// `names.ts` tells whether a name is a power's. This adds what `changes` needs: which way it counts, and how sure that is.

/** What it means for the transmit power when a figure goes up, and when it goes down. */
export interface Sense {
  up: Direction;
  down: Direction;
}

export const MORE: Sense = { up: 'raised', down: 'lowered' };
export const LESS: Sense = { up: 'lowered', down: 'raised' };
/** An amplifier's gain or level. Firmware may subtract it from the drive, so a lower one is not known to be safe. */
export const DRIVE: Sense = { up: 'raised', down: 'changed' };
/** Nothing is known. Another use of the same value may tell more. */
export const UNKNOWN: Sense = { up: 'changed', down: 'changed' };
/** An index or an offset, where less may be more. No other use, nor a name like `TX_POWER`, makes a lower one safe. */
export const UNORDERED: Sense = { up: 'changed', down: 'changed' };

/** What a name does to a radio's exposure, as far as the name tells. */
export interface Role {
  subject: 'power' | 'duty' | 'region';
  sense: Sense;
  /** False where the name could as well belong to a motor, so that its surroundings must decide. */
  isSure: boolean;
}

const RADIO = anyWord('lora* radio rf wifi wlan tx transmit airtime regdomain regdom regulatory ccode');
const RADIO_PART = anyWord('ble bt zigbee antenna ant fem hp');
const CHIP = anyWord('sx1* lr1* lr2* llcc68 rf\\d+ rfm* cc11* nrf24* si4\\d\\d* bt\\d');
const TRANSMITS = anyWord('tx transmit transmission xmit pa eirp erp dbm high');

/** Beside a power, these mean the supply of the radio and not what it sends. */
const SUPPLY = anyWord(`en enable enabled disable on mode state domain mgmt management manager toggle source switch
  low ctrl control init reset good polarity active ext external pol hold clk clock`);

const AMPLIFIER = anyWord('gain level lvl boost table');
/** These move the power by a step that no figure shows. */
const OTHER_DRIVES = [
  wordPair('pa', 'config cfg conf sel select'),
  wordPair('tx', 'params'),
  wordPair('high higher', 'power'),
  // A gain that the firmware subtracts from the limit.
  wordPair('regulatory', 'gain'),
  wordPair('gain', 'tx lora'),
  wordPair('use mpsl', 'pa fem', 1),
  // The amplified modules of the RFM69, and Broadcom's offsets for each rate.
  wordPair('rfm69', 'hw hcw'),
  anyWord('(?:cck|(?:leg)?ofdm|mcs)\\w*po\\d?'),
];
/** With one of these, a lower figure may send more. LoRaWAN counts its powers down from the highest. */
const COUNTS_DOWN = [
  anyWord('idx index lorawan loramac lmh channels backof* atten* reduc* reg register off* delta'),
  wordPair('lora', 'wan mac'),
  wordPair('ant antenna', 'gain'),
];

/** Words that may stand beside a bare "power" and leave it a transmit power, as in `power_default`. */
const POWER_QUALIFIER = anyWord(`power powers pwr pow default def high max maximum min level levels lvl value values val
  limit limits set current initial init start startup new target desired requested user cfg config conf setting dual enum
  m g s k mw table idx index fixed boost out output \\d+`);

const DUTY = [anyWord('duty'), wordPair('airtime', 'factor budget limit')];
const DUTY_QUALIFIER = anyWord('duty limit max default percent pct set override config cfg on enable* disable*');

const REGION = [anyWord('region regdomain regdom ccode country'), wordPair('regulatory reg', 'domain')];
const REGION_QUALIFIER = anyWord(`region regdomain regdom ccode regulatory reg domain country code default active set
  config cfg user* pref* lora* wifi wlan wpa radio rf esp phy mac app current`);
/** LoRaWAN's regions. */
const PLAN = '(?:eu|us|au|as|kr|in|cn|ru)_?[4789]\\d\\d';
/** A switch that is named after its region, as `CFG_eu868` is. */
const REGION_SWITCH = new RegExp(`^(?:cfg|config|region|use|lora|regulatory)\\w*_(?:${PLAN}|fcc_\\d+)(?:_\\d)?$`, 'i');

/** Every name with a role, every level and every library's setter holds one of these. Keep it in step. */
export const ROLE_STEMS = new RegExp(
  [
    'pow|pwr|e?irp|_erp|dbm|[\\w-]gain|gain[\\w-]|(?:antenna|ant|pa|tx) gain|txp|maxp\\d|hp_?max|tx_?(?:level|atten|params|config|cont)',
    'pa_?(?:table|duty|level|lvl|boost|conf|cfg|sel)|_pa(?![a-z])|_fem|rfm69h|(?:cck|ofdm|mcs)\\w*po',
    `duty|airtime|region|regdom|regulatory|country|ccode|${PLAN}`,
    '\\bbegin\\w*\\([^()]*[,(]|setpa|setrf\\b|radiation|prepare_for_tx|test_cw|setupband',
  ].join('|'),
  'gi',
);

/**
 * What a file holds somewhere if it sets a radio's power, and not a motor's. It is an extended regular expression for
 * any case, which `git grep` and JavaScript read alike.
 */
export const SIGNS_OF_POWER = [
  '(tx|transmit|output|radio|lora|wifi)[a-z_-]{0,12}(pow|pwr)',
  '(rf|ble|bt|zigbee|lora|radio|tx|transmit|max)[_ .>-]{0,2}(pow|pwr)',
  'set_?(power|pwr|pa[^a-km-z])|power_?(max|limit)',
  'pa_?(table|level|gain|conf|boost)|tx_?(gain|level|atten|params)|ant(enna)?[_-]?gain|(lora|radio|tx)[a-z_]{0,4}duty',
  'dbm|eirp|radiolib|sx12[0-9]|settxconfig|(radio|lora)[.>-]{1,2}begin|at[+][a-z]{0,4}(powe|pwr|txp|rfop)',
].join('|');
const ANY_SIGN = new RegExp(SIGNS_OF_POWER, 'i');

export const hasSignOfPower = (text: string): boolean => ANY_SIGN.test(text);

const isOnly = (words: string[], phrase: Phrase): boolean => words.every((word) => hasPhrase([word], phrase));

/** Whether a name, such as that of an object, says that the powers which go with it may count down. */
export const countsDown = (name: string): boolean => hasPhrase(splitWords(name), ...COUNTS_DOWN);

function findPowerSense(words: string[], isFigure: boolean): Sense {
  if (hasPhrase(words, ...COUNTS_DOWN)) return UNORDERED;
  if (isFigure) return MORE;
  return hasPhrase(words, AMPLIFIER) ? DRIVE : UNKNOWN;
}

function findPowerRole(name: string, words: string[]): Role | undefined {
  const kind = classifyAnywhere(words);
  if (kind === 'other') return undefined;
  if (hasPhrase(words, POWER) && isOnly(words, POWER_QUALIFIER)) {
    const sense = findPowerSense(words, !words.includes('min'));
    return { subject: 'power', sense, isSure: words.join(' ') === 'set high power' };
  }
  if (/^(?:set )?txp$/.test(words.join(' '))) return { subject: 'power', sense: MORE, isSure: false };
  const isOtherDrive = hasPhrase(words, ...OTHER_DRIVES) && !hasPhrase(words, LAST_OF_OTHER);
  const isOfChip = hasPhrase(words, POWER) && hasPhrase(words, CHIP) && !hasPhrase(words, LAST_OF_OTHER);
  if (kind === 'none' && !isOtherDrive && !isOfChip) return undefined;
  if (hasPhrase(words, SUPPLY) && !hasPhrase(words, TRANSMITS)) return undefined;
  const isSure = hasPhrase(words, ...SURE_POWER, TRANSMITS, RADIO, RADIO_PART, CHIP) || /^maxp\d|po\d?$/.test(name);
  return { subject: 'power', sense: findPowerSense(words, kind === 'power' || (isOfChip && kind === 'none')), isSure };
}

function findOtherRole(name: string, words: string[]): Role | undefined {
  if (REGION_SWITCH.test(name)) return { subject: 'region', sense: UNKNOWN, isSure: true };
  if (hasPhrase(words, OTHER_DEVICE, MEASURED, ...MESSAGE)) return undefined;
  const isSure = hasPhrase(words, RADIO);
  if (hasPhrase(words, ...REGION) && isOnly(words, REGION_QUALIFIER))
    return { subject: 'region', sense: UNKNOWN, isSure };
  const isDuty = hasPhrase(words, ...DUTY) && (isSure || isOnly(words, DUTY_QUALIFIER));
  return isDuty ? { subject: 'duty', sense: UNKNOWN, isSure } : undefined;
}

/** Undefined for a name that has nothing to do with what a radio sends. */
export const findRole = remember((name): Role | undefined => {
  if (name.search(ROLE_STEMS) < 0) return undefined;
  const words = splitWords(name);
  return findPowerRole(name, words) ?? findOtherRole(name, words);
});

/** Whether a name, such as that of an object or a section, is a radio's. */
export const namesRadio = remember((name) =>
  hasPhrase(splitWords(name), RADIO, RADIO_PART, CHIP, anyWord('wireless bluetooth nrf modem transceiver')),
);

export const namesChip = remember((name) => hasPhrase(splitWords(name), CHIP));

const BUS = anyWord('serial\\d? \\w?spi\\d? wire\\d? i2[cs]\\d? uart\\d? sd eth ethernet');

/** Whether an object is a bus, or another device than a radio. */
export function namesPeripheral(object: string): boolean {
  const words = splitWords(object);
  return hasPhrase(words, BUS) || (hasPhrase(words, OTHER_DEVICE) && !namesRadio(object));
}

/** Whether a name leaves no doubt that its file deals with a transmitter. Wi-Fi and Bluetooth are everywhere. */
export function showsTransmitter(name: string): boolean {
  const role = findRole(name);
  if (role?.subject === 'power' && role.isSure) return true;
  return /(?<!exp|f)lora|radio(?!_?b)|sx12\d|cc11\d|dbm|rf(?:24|69|95|m)/i.test(name);
}
