import { anyWord, hasPhrase } from './phrase';
import { remember } from './remember';
import { splitWords } from './split-words';

const SETS = anyWord(`set* put write config* cfg apply update limit select change adjust enable disable use with
  inc dec increase decrease raise boost`);
const SETS_UP = anyWord('begin* init* config* setup start set');
const WRITES = anyWord('write* put* set* reg* wr store* send* cmd command');
const KEY = anyWord('reg register key param* opt option cmd attr* prop* mib pib table patable config cfg id');

/** Whether a function's name, beside a power's, says that it changes that power. */
export const isSetterName = remember((name) => hasPhrase(splitWords(name), SETS));

/** Whether a function's name says that it sets something up, as `begin` does. */
export const isSetUpName = remember((name) => hasPhrase(splitWords(name), SETS_UP) && !/get|read/i.test(name));

/** Whether a constant among a call's arguments says where the next one goes, as a register or a key does. */
export function storesByKey(callee: string, constant: string): boolean {
  if (constant !== constant.toUpperCase() || !hasPhrase(splitWords(constant), KEY)) return false;
  return callee === '' || hasPhrase(splitWords(callee), WRITES);
}
