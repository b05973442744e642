import { anyWord, hasPhrase } from './phrase';
import { remember } from './remember';
import { splitWords } from './split-words';

/**
 * What a function that is not at hand does with an argument, as far as its name tells.
 * - `changes`: writes to it, as `memcpy` does to its first.
 * - `fetches`: fills it in if it can, as `EEPROM.get` does.
 * - `reads`: only shows, measures or searches it.
 * - `applies`: hands a table or a configuration to a driver.
 */
export type Handling = 'changes' | 'fetches' | 'reads' | 'applies';

/** These write to their first argument, and read the others. */
const COPIES = /^(?:mem(?:cpy|move|set)(?:_[sP])?|str[nl]?cpy|sn?printf)$/;
const CHANGES = anyWord('swap exchange tie ref fill iota generate transform replace scanf sscanf');
const FETCHES = anyWord('get read load fetch parse recv receive restore copy default defaults');
const SHOWS =
  anyWord(`print* *printf *printk puts cout echo log log[a-z] logger logging logln dbg* debug* trace* dump info
  warn* error err verbose draw* display* show* format* assert sizeof countof size len length decltype typeof`);
const SEARCHES = anyWord('min max find count accumulate memcmp equal crc* checksum');
const APPLIES = anyWord(`set config configure cfg init begin start setup apply write send transmit tx enable open
  register add create new save store`);

/** `ESP_ERROR_CHECK` runs its argument, and `update_info` keeps it. */
const DOES_MORE = anyWord('check update put');

/** Whether a function only shows or measures its arguments, so that none of them reaches a radio. */
export const isShowing = remember((callee) => {
  const words = splitWords(callee);
  return hasPhrase(words, SHOWS) && !hasPhrase(words, APPLIES, DOES_MORE);
});

/** `place` counts from 0. Undefined where the name tells nothing. */
export function describeHandling(callee: string, place: number): Handling | undefined {
  if (COPIES.test(callee)) return place === 0 ? 'changes' : 'reads';
  const words = splitWords(callee);
  if (hasPhrase(words, CHANGES)) return 'changes';
  if (hasPhrase(words, FETCHES)) return 'fetches';
  if (isShowing(callee)) return 'reads';
  if (hasPhrase(words, APPLIES)) return 'applies';
  return hasPhrase(words, SEARCHES) ? 'reads' : undefined;
}
