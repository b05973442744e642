import type { Language } from './languages';
import { findFunction, type Statement } from './outline';
import { isGroup, isSymbol, makeName, splitItems, type Token, tokenize } from './tokens';

/** A name that is given something: by `=`, `:`, `#define` or `-D`, or as a call is given its arguments. */
export interface Binding {
  /**
   * - `definition` brings the name into being: a macro, a flag of the compiler, a declaration.
   * - `assignment` is any other value for it, also that of a key.
   * - `call` and `row` hold a list in `value`. A row is `{…}` in a table, and its name is the table's type.
   */
  form: 'definition' | 'assignment' | 'call' | 'row';
  name: string;
  /** The objects and keys that lead to the name: `radio` for `radio.power`. */
  owners: string[];
  value: Token[];
  /** Where the name stands. */
  at: number;
  /** The calls whose arguments it stands in, outermost first. */
  within: string[];
  statement: Statement;
}

type Surroundings = Pick<Binding, 'owners' | 'within' | 'statement'> & { type: string };

const ASSIGNS = ['=', ':=', '?=', '+=', '-=', '*=', '/=', '|=', '&=', '^=', '<<=', '>>='];
const NOT_CALLED = /^(?:if|elif|while|for|switch|return|sizeof|defined|and|or|not|in)$/;
const NO_TYPE = /^(?:return|else|await|do|then|export|new|and|or|not|in|if|elif)$/;
const DEFINE = /^\s*#\s*(define|undef)\s+(\w+)(\([^)]*\))?/;
/** `-DNAME=value`, wherever a build file has it. */
const FLAG = /(?<![\w-])-([DU])[ \t]*([A-Za-z_]\w*)(?:[ \t]*=[ \t]*("[^"\n]*"|(?:\([^)\n]*\)|[^\s"'()])+))?/g;

const isWord = (token: Token | undefined): token is Token => token?.kind === 'name' || token?.kind === 'string';

/** The words of `a.b[2]["c"]` that ends just before `end`, and where it starts. */
function readPath(item: Token[], end: number): { words: Token[]; start: number } {
  const words: Token[] = [];
  let index = end - 1;
  for (; index >= 0; index--) {
    const token = item[index] as Token;
    if (token.kind === 'group') {
      if (token.inner[0]?.kind === 'string' && token.text === '[') words.unshift(token.inner[0]);
    } else if (!isWord(token)) break;
    else {
      words.unshift(token);
      if (!isSymbol(item[index - 1], '.')) return { words, start: index };
      index--;
    }
  }
  return { words, start: index + 1 };
}

/** Where an item's value starts, and where its target ends. These differ in `NAME: Type = value`. */
function findOperator(item: Token[]): { operator: number; targetEnd: number } | undefined {
  const equals = item.findIndex((token) => isSymbol(token, ...ASSIGNS));
  const colon = item.findIndex((token) => isSymbol(token, ':', '?'));
  const hasColon = isSymbol(item[colon], ':') && isWord(item[colon - 1]);
  if (equals >= 0) return { operator: equals, targetEnd: hasColon && colon < equals ? colon : equals };
  // After a type, a colon gives the width of a bit field and no value.
  if (hasColon && item[readPath(item, colon).start - 1]?.kind !== 'name') return { operator: colon, targetEnd: colon };
  const last = item.length - 1;
  const isBraced = isGroup(item[last], '{') && item[last - 1]?.kind === 'name' && item[last - 2]?.kind === 'name';
  return isSymbol(item[last], '++', '--') || isBraced ? { operator: last, targetEnd: last } : undefined;
}

/** `x -= gain` is kept as `- (gain)`, so that the value shows which way its parts count. */
function readValue(item: Token[], operator: number): Token[] {
  const [mark, ...rest] = item.slice(operator) as [Token, ...Token[]];
  if (isSymbol(mark, '=', ':', ':=', '?=')) return rest;
  const operand: Token = { kind: 'group', text: '(', start: mark.end, end: rest.at(-1)?.end ?? mark.end, inner: rest };
  return [
    { ...mark, text: mark.text.replace('=', '') },
    ...(rest.length > 1 && !isGroup(mark, '{') ? [operand] : rest),
  ];
}

/** A parameter has a type before its name, and an argument has none. */
const isConstruction = ({ inner }: Token): boolean =>
  splitItems(inner).every(([first, second]) => first?.kind !== 'name' || !second || !/^[\w*&<]/.test(second.text));

class BindingReader {
  readonly bindings: Binding[] = [];

  add(form: Binding['form'], words: Token[], value: Token[], around: Surroundings): Binding | undefined {
    const last = words.at(-1);
    if (!last) return undefined;
    const owners = [...around.owners, ...words.slice(0, -1).map(({ text }) => text)];
    const { within, statement } = around;
    const binding = { form, name: last.text, owners, value, at: last.start, within, statement };
    this.bindings.push(binding);
    return binding;
  }

  readList(tokens: Token[], around: Surroundings): void {
    for (const item of splitItems(tokens)) this.readItem(item, around);
  }

  readItem(item: Token[], around: Surroundings): void {
    const found = findOperator(item);
    // In `virtual void f() = 0`, the zero is no value.
    if (!found || item.some(({ text }) => text === 'virtual')) {
      this.readBrackets(item, around);
      return;
    }
    const { words, start } = readPath(item, found.targetEnd);
    const type = item.slice(0, start).findLast((token) => !isSymbol(token, '*', '&'));
    const isDeclared = type?.kind === 'name' && !NO_TYPE.test(type.text);
    const value = readValue(item, found.operator);
    const binding = this.add(isDeclared ? 'definition' : 'assignment', words, value, around);
    this.readBrackets(item.slice(0, found.operator), around);
    const owners = binding ? [...binding.owners, binding.name] : around.owners;
    const inside = { ...around, owners, type: isDeclared ? type.text : around.type };
    // In `a = b = 3` the value is an assignment itself. A longer chain is no code that people write.
    if (value.length < 50 && value.some((token) => isSymbol(token, '='))) this.readItem(value, around);
    else this.readBrackets(value, inside);
  }

  /** The calls and rows among some tokens, and whatever is bound inside them. */
  private readBrackets(item: Token[], around: Surroundings): void {
    for (const [index, token] of item.entries()) {
      if (token.kind === 'string') this.readQuoted(token, around);
      if (token.kind !== 'group') continue;
      // Rust's macros are called with `!`.
      const nameEnd = isSymbol(item[index - 1], '!') ? index - 1 : index;
      const callee = item[nameEnd - 1];
      if (token.text === '(' && callee?.kind === 'name' && !NOT_CALLED.test(callee.text)) {
        this.readCall(item, nameEnd, token, around);
        continue;
      }
      const type: Token = { ...token, text: around.type };
      this.add('row', [type], token.inner, around);
      this.readList(token.inner, around);
    }
  }

  /** Build files list their macros as `"NAME=value"`. */
  private readQuoted({ text, start, end }: Token, around: Surroundings): void {
    const [, name, value] = /^([A-Z]\w+)=([-\w.]+)$/.exec(text) ?? [];
    if (name && value)
      this.add('definition', [makeName(name, start + 1)], tokenize(value, end - 1 - value.length, {}), around);
  }

  private readCall(item: Token[], nameEnd: number, brackets: Token, around: Surroundings): void {
    const { words, start } = readPath(item, nameEnd);
    const before = item[start - 1];
    const name = words.at(-1)?.text ?? '';
    // After a type, the brackets of `void set(int dbm)` declare a function, and those of `Link link(4)` construct one.
    const isDeclared = before?.kind === 'name' && !NO_TYPE.test(before.text);
    if (!isDeclared) this.add('call', words, brackets.inner, { ...around, owners: [] });
    else if (!around.statement.opens && /^[A-Z]/.test(before.text) && isConstruction(brackets))
      this.add('call', [before], brackets.inner, { ...around, owners: [] });
    const owners = words.map(({ text }) => text);
    this.readList(brackets.inner, { ...around, owners, type: '', within: [...around.within, name] });
  }
}

/** Takes the compiler's flags out of a statement, and returns the rest of it. */
function readFlags(text: string, reader: BindingReader, around: Surroundings): string {
  return text.replace(FLAG, (flag: string, letter: string, name: string, value: string | undefined, index: number) => {
    const start = around.statement.start + index;
    const tokens = tokenize(value ?? '', start + flag.length - (value ?? '').length, {});
    reader.add('definition', [makeName(name, start)], letter === 'U' ? [makeName('-U', start)] : tokens, around);
    return ' '.repeat(flag.length);
  });
}

function readDirective(text: string, reader: BindingReader, around: Surroundings): void {
  const [head, word, name, parameters] = DEFINE.exec(text) ?? [];
  if (!head || !name) return;
  const { start } = around.statement;
  const at = start + head.indexOf(word ?? '');
  const value = word === 'undef' ? [makeName(word, at)] : tokenize(text.slice(head.length), start + head.length, {});
  reader.add('definition', [makeName(name, at)], value, around);
  if (parameters) reader.add('definition', [makeName(`${name}()`, at)], value, around);
  reader.readList(value, around);
}

/** Whether a statement gives its function's result: by `return`, or as Rust's last expression does. */
function readResult(tokens: Token[], code: string, statement: Statement): Token[] | undefined {
  if (tokens[0]?.text === 'return') return tokens.slice(1);
  return code[statement.end] === '}' && !statement.opens && !findOperator(tokens) ? tokens : undefined;
}

/** CMake's `set(NAME 14 CACHE STRING "…")`. */
function readCmakeSet([command, brackets]: Token[]): { name: Token; value: Token[] } | undefined {
  if (command?.text.toLowerCase() !== 'set' || !isGroup(brackets, '(')) return undefined;
  const [name, ...rest] = brackets.inner;
  const cache = rest.findIndex(({ text }) => text === 'CACHE');
  const value = cache < 0 ? rest : rest.slice(0, cache);
  return name && value.length > 0 && !value.some((token) => isSymbol(token, '=')) ? { name, value } : undefined;
}

function readSettings(tokens: Token[], reader: BindingReader, around: Surroundings): void {
  const variable = readCmakeSet(tokens);
  // Commas do not end the value of a lone setting, as in `maxp5ga0=74,74,70`.
  const isOneSetting = tokens.filter((token) => isSymbol(token, '=', ':')).length === 1;
  if (variable) reader.add('assignment', [variable.name], variable.value, around);
  else if (isOneSetting) reader.readItem(tokens, around);
  else reader.readList(tokens, around);
}

/** In Python's `if far: power = 20` the colon ends a condition, and gives no type. */
function endInlineCondition(tokens: Token[]): Token[] {
  const colon = /^(?:if|elif|else)$/.test(tokens[0]?.text ?? '')
    ? tokens.findIndex((token) => isSymbol(token, ':'))
    : -1;
  return tokens.map((token, index) => (index === colon ? { ...token, text: ';' } : token));
}

/** Everything that one statement binds. A function's result counts as a value for the name `function()`. */
export function readBindings(code: string, statement: Statement, language: Language): Binding[] {
  const reader = new BindingReader();
  const around: Surroundings = { owners: [], within: [], type: '', statement };
  const text = code.slice(statement.start, statement.end);
  if (statement.isDirective) {
    readDirective(text, reader, around);
    return reader.bindings;
  }
  // In a struct, `power : 3` is a field three bits wide.
  if (/\bstruct\b/.test(statement.block?.head ?? '') && !statement.opens && !/[={]/.test(text)) return [];
  // A condition that names a flag asks for it, and gives none.
  const mayHoldFlags = language.isData || (language.layout === 'lines' && statement.opens?.kind !== 'condition');
  const tokens = tokenize(mayHoldFlags ? readFlags(text, reader, around) : text, statement.start, language);
  if (language.isData) readSettings(tokens, reader, around);
  else reader.readList(language.layout === 'lines' ? endInlineCondition(tokens) : tokens, around);

  const owner = findFunction(statement);
  const result = owner && readResult(tokens, code, statement);
  if (owner && result?.[0]) reader.add('assignment', [makeName(`${owner.name}()`, result[0].start)], result, around);
  return reader.bindings;
}
