import type { Source } from '../../../contract/table-notes';
import {
  isPowerParameter,
  isPowerSetter,
  MOST_STEPS_IN_USE,
  REGISTERS,
  type Register,
  readStepDbm,
} from '../../../vocabulary/own-drivers';
import { isSetUpName } from '../../../vocabulary/verbs';
import { splitArguments } from '../../syntax/script';
import type { Match, Project } from '../project';
import { getParameterName, listHeaders } from './functions';
import { namesPower } from './trail';
import { cutExpression, readBefore } from './writes';

/** A place where code that no reader knows hands a chip a power: a call of a setter, or a write to a register. */
export interface Handover {
  /** The setter's or the register's. */
  name: string;
  source: Source;
  /** The expression for the power. */
  text: string;
  register?: Register;
  /** Set for the name of a step, wherever it goes. */
  isStep?: true;
  /** Set where the setter's own parameter says that it takes dBm. */
  takesDbm?: boolean;
}

/** What stands before a name in its own declaration: a type, or `def` or `fn`. */
const DECLARED = /(?:^|[\n;{}])[ \t]*(?!return|else|await)\w[\w \t<>]*[ \t*&]+(?:\w+(?:<\w+>)?::)*$|define[ \t]+$/;

/** The others are switches, pins and handles. */
function chooseArgument(texts: string[]): string | undefined {
  const values = texts.filter((text) => !/^(?:&|true$|false$)|pin|boost|ramp|rfo|handle/i.test(text));
  return (
    values.find((text) => namesPower(text) || /level/i.test(text)) ??
    values.findLast((text) => !/^[01]$/.test(text)) ??
    values.at(-1)
  );
}

function listSetterCalls(path: string, project: Project): Handover[] {
  const calls = project.search(path, /\b(?=\w*(?:pow|pwr|params))(\w+) ?\(/gi);
  return calls.flatMap((found) => {
    const { match, source } = found;
    const [whole, name = ''] = match;
    const before = readBefore(found);
    const object = /\w+(?=(?:\.|->|::)$)/.exec(before)?.[0] ?? '';
    if (!isPowerSetter(name, `${object} ${path}`) || DECLARED.test(before)) return [];
    const text = chooseArgument(splitArguments(match.input, match.index + whole.length).map((piece) => piece.text));
    const inDbm = new RegExp(String.raw`\b${name} ?\([^()]*\w[ :]+\w*dbm`, 'gi');
    const takesDbm = project.searchAll(project.listNeighbours(path), name, inDbm).length > 0;
    return text === undefined ? [] : { name, source, text, takesDbm };
  });
}

/** What stands before a register in a call that writes it, or in a table of registers and their values. */
const WRITTEN_TO = /(?:(?:wr|set|put|reg|spi|cmd|command)\w* ?\((?<!(?:read|get)\w* ?\()(?:[^(),]+,)?|\{)[\s\w|+]*$/i;

function findRegister(word: string, found: Match, text: string): Register | undefined {
  const isCall = /\(\s*$/.test(readBefore(found));
  return REGISTERS.find(
    ({ name, address }) => name.test(word) || (isCall && address?.number === Number(word) && address.sign.test(text)),
  );
}

/** A name that may be a register's, or an address as a call's first argument; then a flag, and a comma or an =. */
const REGISTER_AND_SIGN =
  /\b((?=\w{0,40}(?:pa_?(?:config|level|table|\b)|power|params|rf_setup))\w+|0x\w\w(?<=\(\s{0,9}0x\w\w))(?: *[|+] *\w+)?\s*(,|=(?!=))/gi;

/** `text` is what follows the sign. */
function isWrite(found: Match, sign: string, text: string): boolean {
  const before = readBefore(found);
  // A system on a chip has its registers as variables. In an enum, an = gives a register's address and has no semicolon.
  if (sign === '=') return /[;:){}]\s*$/.test(before) && /^[^,\n]*;/.test(found.match.input.slice(found.match.index));
  const isInListOfBytes = /0x\w\w\s*,\s*$/.test(before) && /^0x\w\w$/.test(text);
  return isInListOfBytes || WRITTEN_TO.test(before);
}

function listRegisterWrites(path: string, project: Project): Handover[] {
  return project.search(path, REGISTER_AND_SIGN).flatMap((found) => {
    const { match, source } = found;
    const [whole, name = '', sign = ''] = match;
    const register = findRegister(name, found, project.readText(path));
    if (!register) return [];
    const text = cutExpression(match.input, match.index + whole.length);
    return isWrite(found, sign, text) ? { name, source, text, register } : [];
  });
}

/** A name that ends in dBm, as an argument or as a value. */
const USED_STEP =
  /(?:[(,]|[^=!<>]=|define\s+\w+\s)[ \t]*(?:\w+(?:::|\.)){0,4}(\w{0,40}(?:pow|pwr|_pa)\w{0,40}\d_?dbm?|POWER_\d\d)\b(?!\s*=)/gi;

/** The steps such as SX1278_POWER_17DBM that a file passes or assigns, and does not only declare or test. */
function listUsedSteps(path: string, project: Project): Handover[] {
  const steps = project.search(path, USED_STEP).flatMap((found) => {
    const name = found.match[1] ?? '';
    const isUsed = readStepDbm(name) !== undefined && !/\benum\b[^;]*$/.test(readBefore(found));
    return isUsed ? { name, source: found.source, text: name, isStep: true as const } : [];
  });
  return new Set(steps.map(({ name }) => name)).size > MOST_STEPS_IN_USE ? [] : steps;
}

/** The parameters for a power, of a function that sets a radio up: `def configure(self, freq, tx_power)`. */
function listParameters(path: string, project: Project): Handover[] {
  return listHeaders(path, project).flatMap(({ name, parameters, source }) => {
    if (!isSetUpName(name) || isPowerSetter(name, path)) return [];
    const text = parameters.map(getParameterName).find((parameter) => isPowerParameter(parameter, `${name} ${path}`));
    return text === undefined ? [] : { name, source, text };
  });
}

export const listHandovers = (path: string, project: Project): Handover[] => [
  ...listRegisterWrites(path, project),
  ...listSetterCalls(path, project),
  ...listParameters(path, project),
  ...listUsedSteps(path, project),
];
