import { readLevel } from './levels';
import { hasPhrase } from './phrase';
import { remember } from './remember';
import { splitWords } from './split-words';
import {
  BARE_POWER,
  CONTROL,
  DRIVES,
  FIRST_OF_OTHER,
  FRAME,
  LAST_OF_OTHER,
  LORA_POWER,
  MEASURED,
  MESSAGE,
  OTHER_DEVICE,
  OTHER_QUANTITY,
  OTHER_SUBJECT,
  POWER,
  RADIO_POWER,
  SENDER,
  STEMS,
  SURE_POWER,
  TRANSMIT_POWER,
  TX_POWER,
} from './words';

/**
 * - `power`: a transmit power itself, so more is more: `LORA_TX_POWER`.
 * - `drive`: moves a transmit power in a direction or by an amount that the name does not tell: `PA_GAIN`.
 * - `other`: looks like one of those, but is about something else: `TX_POWER_PIN`.
 * - `none`: has nothing to do with it.
 */
export type NameKind = 'power' | 'drive' | 'other' | 'none';

const isBarePower = (words: string[]): boolean => words.length === 1 && hasPhrase(words, BARE_POWER);

function classifyWords(words: string[]): NameKind {
  const namesPower = (hasPhrase(words, POWER) && hasPhrase(words, SENDER)) || hasPhrase(words, ...RADIO_POWER);
  if (!namesPower && !hasPhrase(words, ...DRIVES) && !isBarePower(words)) return 'none';
  if (hasPhrase(words, ...OTHER_QUANTITY, ...FRAME)) return 'other';
  if (hasPhrase(words, OTHER_SUBJECT) && !hasPhrase(words, ...TRANSMIT_POWER)) return 'other';
  return namesPower && !hasPhrase(words, CONTROL) ? 'power' : 'drive';
}

/** What a name of a macro, variable, function or key has to do with transmit power, in a file that is about a radio. */
export const classifyName = (name: string): NameKind => (STEMS.test(name) ? classifyWords(splitWords(name)) : 'none');

/** The same for the words of a name that may stand in any file, where most powers are those of other things. */
export function classifyAnywhere(words: string[]): NameKind {
  if (hasPhrase(words, ...MESSAGE)) return 'other';
  if (hasPhrase(words, TX_POWER)) {
    if (hasPhrase(words.slice(0, 2), FIRST_OF_OTHER) || hasPhrase(words.slice(-1), LAST_OF_OTHER)) return 'other';
    return hasPhrase(words, CONTROL) ? 'drive' : 'power';
  }
  if (hasPhrase(words, MEASURED)) return 'other';
  if (!hasPhrase(words, OTHER_DEVICE)) return classifyWords(words);
  // In `LORA_POWER_USB` the other device only says when the radio's power applies.
  if (!hasPhrase(words, ...TRANSMIT_POWER, LORA_POWER) || hasPhrase(words, ...OTHER_QUANTITY, ...FRAME)) return 'other';
  return classifyWords(words.filter((word) => !hasPhrase([word], OTHER_DEVICE)));
}

/** Whether a name, such as that of an object around a setting, belongs to something other than a radio. */
export const namesOtherSubject = remember((name) => {
  const words = splitWords(name);
  return hasPhrase(words, OTHER_DEVICE, MEASURED) && !hasPhrase(words, TX_POWER, LORA_POWER);
});

/** Whether a name may move the transmit power, so that a change to it needs a reviewer. */
export function concernsPower(name: string): boolean {
  const kind = classifyName(name);
  return kind === 'power' || kind === 'drive';
}

export const isPowerName = (name: string): boolean => classifyName(name) === 'power';

/** Whether a name is that of a time, a count, a pin or the like. */
export const namesOtherQuantity = (name: string): boolean => hasPhrase(splitWords(name), ...OTHER_QUANTITY);

/** Whether a name is a key's with further words, which only say when it applies: `RF_POWER_USB` beside `RF_POWER`. */
export function isVariant(name: string, key: string): boolean {
  if (classifyName(name) !== 'other' || namesOtherQuantity(name)) return false;
  return ` ${splitWords(name).join(' ')} `.includes(` ${splitWords(key).join(' ')} `);
}

/** For a key of a radio's own table, where a bare "power" can mean nothing else. */
export const isPowerKey = (key: string): boolean => isPowerName(key) || isBarePower(splitWords(key));

/** Whether a name says both "transmit" and "power", which makes it worth a place in a scan. */
export const isLikelyName = (name: string): boolean => isPowerName(name) && hasPhrase(splitWords(name), ...SURE_POWER);

/** Whether a name is one level of an SDK's list and states its own power, as RF_POWER_P3p01dBm does. */
export function isLevelName(name: string): boolean {
  const level = readLevel(name);
  return level !== undefined && !level.isWorded;
}
