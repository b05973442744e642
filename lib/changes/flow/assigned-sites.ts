import { readLevel } from '../../vocabulary/levels';
import { isLevelName, namesOtherSubject } from '../../vocabulary/names';
import { findRole, MORE, namesRadio, type Role } from '../../vocabulary/roles';
import { splitWords } from '../../vocabulary/split-words';
import type { SourceFile } from '../source-file';
import type { Binding } from '../syntax/bindings';
import { findFunction } from '../syntax/outline';
import { hasMembers, makeName } from '../syntax/tokens';
import { hasFigure, isStated, makeSite, type Site } from './site';
import { findRoleInPlace } from './surroundings';
import { isConstantName, isNamedLevel, isTypeName } from './terms';

export const COMMENT_ON_POWER =
  /(?:tx|transmit|transmission|rf|radio|lora)[ _-]?(?:output )?(?:power|pwr)|(?:output|power).*\bdbm\b/i;

const A_POWER = { subject: 'power', sense: MORE } as const;

/** A level may also be what a fan or a lamp is switched at. */
export const mayTakeLevel = (name: string): boolean => !namesOtherSubject(name) && !/thresh/i.test(name);

/** In `CONFIG_BT_CTLR_TX_PWR_PLUS_4=y` the name holds the value. */
function readChoice(file: SourceFile, binding: Binding): Site | undefined {
  const { name, value, at } = binding;
  const level = readLevel(name);
  if (!level || !/^(?:y|true|on|)$/i.test(value[0]?.text ?? '') || !findRole(name)) return undefined;
  return makeSite(file, binding, { ...A_POWER, name: `${level.stem}*`, value: [makeName(name, at)], isLeaf: true });
}

/** A region is chosen by a constant. Memory and maps have regions too, so the name or the value must be a radio's. */
export function choosesRegion({ expression: { terms }, name, form }: Site, role: Role): boolean {
  const [first] = terms;
  if (!first) return role.isSure && form === 'definition';
  if (first.kind === 'call' || (terms.length > 1 && form !== 'call')) return false;
  // A list of regions numbers them from 0, and chooses none.
  if (/\d{3}/.test(name)) return /^(?:1|y|n|true)$/.test(first.text);
  const namesPlace = /(?:^|_)(?:[A-Z]{2}_?\d{3}|FCC|ETSI)|^[A-Z]{2}$/.test(first.text);
  return namesPlace || (role.isSure && (first.kind !== 'name' || isConstantName(first)));
}

/** `REG_PA_CONFIG 0x09` says where a power is written, and `"TX power in dBm"` what it is called. */
function isAddressOrLabel({ name, value, statement }: Binding): boolean {
  // MicroPython wraps its constants, as in `const(0x09)`.
  const [first] = value[0]?.text === 'const' ? (value[1]?.inner ?? []) : value;
  if (first?.kind === 'string') return /^[^-+\d].*(?:\s|\P{ASCII})/u.test(first.text) || first.text.includes('{');
  // A variable that is named for a register holds what is written to it.
  const isConstant = /^[A-Z]/.test(name) && !findFunction(statement);
  const words = isConstant ? splitWords(name).join(' ') : '';
  return /^0x/.test(first?.text ?? '') && /\b(?:reg|cmd|op|opcode|addr|id) (?!val)|\b(?:reg|cmd|id)$/.test(words);
}

/** A name with a figure in hex, and perhaps a cast between them. */
const NAMED_CODE = /\b(\w+)[ \t=]+(?:\(\w+\) ?)?(0x[\da-f]+)/gi;
/** Room for two lines with their comments. */
const TWO_LINES = 400;

/**
 * Whether a value is one of three hex figures in a row that count up by one, as in a list of commands or registers. A
 * power that stands in such a row by chance leaves it when it changes, and is then listed.
 */
function isInListOfCodes(file: SourceFile, { name, value, statement, at }: Binding): boolean {
  if (file.language.isData || !/^0x/i.test(value.at(-1)?.text ?? '') || findFunction(statement)) return false;
  const near = [...file.code.slice(Math.max(0, at - TWO_LINES), at + TWO_LINES).matchAll(NAMED_CODE)];
  const own = near.findIndex(([, other]) => other === name);
  // Powers that count up are levels, and may all be raised together.
  const codes = near.map(([, other = '', code], index) =>
    index !== own && findRole(other) ? Number.NaN : Number(code),
  );
  const countsUp = (first: number): boolean =>
    [1, 2].every((step) => codes[first + step] === Number(codes[first]) + step);
  return own >= 0 && [own - 2, own - 1, own].some(countsUp);
}

function readByName(site: Site, binding: Binding, role: Role): Site | undefined {
  if (role.subject === 'region') return choosesRegion(site, role) ? site : undefined;
  // Not every member of a struct is the power, so the variables among them are not followed.
  if (hasMembers(binding.value)) return role.isSure ? { ...site, isDoubtful: true } : undefined;
  if (role.isSure) return binding.value.length > 0 || binding.form === 'definition' ? site : undefined;
  // A name as its value is enough only for a radio's own member, and where a file of settings puts a value in.
  const mayBeNamed = namesRadio(binding.owners.at(-1) ?? '') || site.expression.shape.startsWith('$');
  return (hasFigure(site) || mayBeNamed) && isStated(site) ? { ...site, isDoubtful: true } : undefined;
}

/** A name that says nothing is a power's if its value is a level, or if the comment beside it says so. */
function readByValue(site: Site): Site | undefined {
  const [only, ...others] = site.expression.terms;
  if (!only || others.length > 0 || !mayTakeLevel(site.name)) return undefined;
  if (isNamedLevel(only)) return site;
  // A member of a type with a power's name, as `PaConfig::HP_14` is.
  if (isConstantName(only) && findRole(only.owners.at(-1) ?? '')?.isSure) return site;
  const isDecimal = only.figure?.scale === '';
  if (!isDecimal || /pin|gpio|reg|addr|cmd|mask|offset/i.test(site.name)) return undefined;
  return COMMENT_ON_POWER.test(site.file.readComment(site.at)) ? site : undefined;
}

/** `NAME = value`, where the name, the value or the comment beside it shows a power. */
export function readAssignment(file: SourceFile, binding: Binding): Site | undefined {
  const { name, value } = binding;
  // A getter only hands a power on, and `power: i8` only declares one.
  if (name.endsWith('()') || (value.length > 0 && value.every(isTypeName)) || isAddressOrLabel(binding))
    return undefined;
  if (isInListOfCodes(file, binding)) return undefined;
  const choice = readChoice(file, binding);
  // A program's list of levels sets nothing.
  if (choice || (isLevelName(name) && !file.language.isData)) return choice;
  const role = findRoleInPlace(file, name, binding);
  const site = makeSite(file, binding, role ?? A_POWER);
  return role ? readByName(site, binding, role) : readByValue(site);
}
