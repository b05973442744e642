import { groupedBy } from '../../contract/grouped';
import type { SourceFile } from '../source-file';
import type { Block, Statement } from '../syntax/outline';
import { isGroup, isSymbol, splitItems, type Token } from '../syntax/tokens';

/** A parameter of a function or macro, or a field of a struct. Calls and tables give it a value by its position. */
export interface Slot {
  /** The function, macro or struct. */
  owner: string;
  name: string;
  position: number;
  /** How many slots the owner has. */
  count: number;
}

/** The name in `const int8_t name[2] = …`, and in `name: i8`. */
function readDeclaredName(item: Token[]): string {
  const end = item.findIndex((token) => isSymbol(token, '=', ':'));
  return (end < 0 ? item : item.slice(0, end)).findLast(({ kind }) => kind === 'name')?.text ?? '';
}

const listSlots = (owner: string, names: string[]): Slot[] =>
  names.map((name, position) => ({ owner, name, position, count: names.length }));

function readParameters(file: SourceFile, owner: string, start: number, end: number): Slot[] {
  const tokens = file.readTokens(start, end);
  const list = tokens.find((token, index) => isGroup(token, '(') && tokens[index - 1]?.text === owner);
  const names = splitItems(list?.inner ?? []).map(readDeclaredName);
  // A method's own object is not among the arguments of its calls.
  return listSlots(
    owner,
    names.filter((name) => name !== 'self'),
  );
}

function readFields(file: SourceFile, struct: Block): Slot[] {
  // `typedef struct { … } Name;` gives its name last.
  const [, alias] = /^\}\s*(\w+)\s*;/.exec(file.code.slice(struct.end, struct.end + 100)) ?? [];
  const names = file
    .listStatements(struct)
    .filter(({ block, opens, isDirective }) => block === struct && !opens && !isDirective)
    .map(({ start, end }) => file.readTokens(start, end))
    .filter((tokens) => !tokens.some((token) => isGroup(token, '(')))
    .flatMap((tokens) => splitItems(tokens).map(readDeclaredName));
  const owners = [struct.name, struct.head.startsWith('typedef') ? alias : undefined];
  return owners.flatMap((owner) => (owner && !owner.includes(' ') ? listSlots(owner, names) : []));
}

/** Each struct's fields by name, read once for all of its statements. */
const FIELDS = new WeakMap<Block, Map<string | undefined, Slot[]>>();

function readSlots(file: SourceFile, statement: Statement): Slot[] {
  const { opens, block, start, end } = statement;
  if (opens?.kind === 'function') {
    // Python's constructor is called by the name of its class.
    const owner = opens.name === '__init__' ? block?.name.replace('class ', '') : undefined;
    return readParameters(file, opens.name, start, end).map((slot) => ({ ...slot, owner: owner ?? slot.owner }));
  }
  const text = file.code.slice(start, end);
  const [macroHead, macro] = (statement.isDirective && /^\s*#\s*define\s+(\w+)\([^)]*\)/.exec(text)) || [];
  if (macroHead && macro) return readParameters(file, macro, start + text.indexOf('#') + 1, start + macroHead.length);
  if (block?.kind !== 'group' || !/\bstruct\b/.test(block.head)) return [];
  const fields =
    FIELDS.get(block) ??
    new Map(groupedBy(readFields(file, block), ({ name }) => name).map((slots) => [slots[0]?.name, slots]));
  FIELDS.set(block, fields);
  return (text.match(/\w+/g) ?? []).flatMap((word) => fields.get(word) ?? []);
}

const SLOTS = new WeakMap<Statement, Slot[]>();

/** The parameters or fields that a statement declares. */
export function findSlots(file: SourceFile, statement: Statement): Slot[] {
  const slots = SLOTS.get(statement) ?? (file.language.isData ? [] : readSlots(file, statement));
  SLOTS.set(statement, slots);
  return slots;
}
