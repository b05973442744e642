import { isCommonMethod, SETTERS } from './calls';
import { parsePlace } from './libraries/driver';
import { SETTINGS } from './settings/index';
import { describeKey, type Key } from './settings/setting';

/** What a file that sets a power holds somewhere. Splitting every name of every file would take too long. */
const SIGNS = [
  // "power" soon after a word for the sender. The rarer word comes first, which makes the search fast.
  /p(?:ow|wr)(?<=(?:tx|transmit|rf|output|lora|radio|max)[\w-]{3,23})/,
  /p(?:ower|wr)[-_ ]?(?:max|limit|\(?mw)/,
  /power"?\s*:\s*\d/,
  /eirp|dbm/,
  // The tables of Broadcom, wireless-regdb, NXP and Semtech.
  /maxp\d|country \w\w:|TLVPwr|SX130\w_conf/,
];
const ANY_SIGN = new RegExp(SIGNS.map(({ source }) => source).join('|'), 'i');

/** A key's path or call may be laid out in many ways, but its longest word stands in the file as it is. */
function findLongestWord(key: Key): string {
  const words = describeKey(key).replace(/\(.*/, '').match(/\w+/g) ?? [];
  return words.reduce((longest, word) => (word.length >= longest.length ? word : longest), '');
}

const SETTING_KEYS = SETTINGS.flatMap(({ powers, signs = [] }) => [...powers.flatMap(({ keys }) => keys), ...signs]);
const SETTING_WORDS = new Set(SETTING_KEYS.map(findLongestWord).filter((word) => !ANY_SIGN.test(word)));
const ANY_SETTING = new RegExp([...SETTING_WORDS].join('|'));

const DRIVERS = SETTINGS.flatMap(({ drivers = [] }) => drivers);
const STARTS = DRIVERS.flatMap(({ starts = [] }) => starts.map(parsePlace));
/** `WiFi.begin` for a common method with its object, and else the bare name. */
const CALL_WORDS = [...SETTERS, ...STARTS].flatMap(({ object, name }) => {
  if (!isCommonMethod(name)) return name;
  return object ? `${object}(?:\\.|::)${name}` : [];
});
/** For common methods with no object: the libraries' headers and classes, and a `begin` on what is named a radio. */
const LIBRARY =
  /RadioLib\.h|LoRa\.(?:h|begin)|RH_(?:N?RF|CC)\d|\bRF24\b|\bRFM69(?:_ATC)?\b|_cc1101\b|BLEDevice|import SX126|new Module\(|(?:[rR]adio|[lL]ora)(?:\.|->)begin/;
const SELECTORS = DRIVERS.flatMap(({ selector }) => selector?.pattern.source ?? []);
const ANY_CALL = new RegExp([...new Set([...CALL_WORDS, ...SELECTORS]), 'txpower', LIBRARY.source].join('|'));

/** Whether a header may declare a radio, or include its library. */
export const namesLibrary = (text: string): boolean => LIBRARY.test(text) || text.includes('WiFi.h');

/** Whether a source file may start a radio library or set its power. */
export const mayCallLibrary = (text: string): boolean => ANY_CALL.test(text);

/** A quick look at a whole file for `scan`. Most files fail it, and need no reader. */
export function mayHoldPower(path: string, text: string): boolean {
  return (
    SETTINGS.some(({ files }) => files?.test(path)) ||
    ANY_SIGN.test(text) ||
    ANY_SETTING.test(text) ||
    mayCallLibrary(text)
  );
}
