import { DOUBLE_QUOTED, type Language, SINGLE_QUOTED } from './languages';
import { DEEPEST, TooDeepError } from './outline';
import { DIRECTIVE } from './outline-braces';

export interface Token {
  /** A `group` is a pair of brackets with what stands between them. */
  kind: 'name' | 'number' | 'string' | 'symbol' | 'group';
  /** A string without its quotes. For a group, its opening bracket. */
  text: string;
  start: number;
  end: number;
  /** Set for a dot that may follow a type: `::`, which like `->` has the text of a dot, and any dot in Python. */
  isScope?: true;
  /** Empty for all but a group. */
  inner: Token[];
}

const NUMBER = String.raw`\d[\w.]*|\.\d\w*`;
const SYMBOL = String.raw`->|::|\+\+|--|&&|\|\||=>|<<=?|>>=?|[-+*/|&^<>=!:?]=|[^\s\\]`;

const findTokens = (name: string): RegExp =>
  new RegExp(`(${DIRECTIVE})|(${DOUBLE_QUOTED}|${SINGLE_QUOTED})|(${NUMBER})|(${name})|${SYMBOL}`, 'gm');
const CODE_TOKENS = findTokens(String.raw`[A-Za-z_]\w*`);
/** A key may hold hyphens, as `tx-power` does, where a program would subtract. */
const DATA_TOKENS = findTokens(String.raw`[A-Za-z_]\w*(?:-\d*[A-Za-z]\w*)*`);

const NOTHING: Token[] = [];

function makeToken([text, , quoted, number, name]: RegExpMatchArray, start: number, scopeMark: string): Token {
  const end = start + text.length;
  if (name) return { kind: 'name', text, start, end, inner: NOTHING };
  if (number) return { kind: 'number', text, start, end, inner: NOTHING };
  if (quoted) return { kind: 'string', text: text.slice(1, -1), start, end, inner: NOTHING };
  if ('([{'.includes(text)) return { kind: 'group', text, start, end, inner: [] };
  if (text === '::' || text === scopeMark)
    return { kind: 'symbol', text: '.', start, end, inner: NOTHING, isScope: true };
  return { kind: 'symbol', text: text === '->' ? '.' : text, start, end, inner: NOTHING };
}

/** The tokens of a text that stands at `offset` in its file. Lines of the preprocessor within it are left out. */
export function tokenize(text: string, offset: number, { isData, layout }: Partial<Language>): Token[] {
  const tokens: Token[] = [];
  const groups: Token[] = [];
  const scopeMark = layout === 'lines' ? '.' : '::';
  for (const match of text.matchAll(isData ? DATA_TOKENS : CODE_TOKENS)) {
    if (match[1]) continue;
    const token = makeToken(match, offset + match.index, scopeMark);
    const group = groups.at(-1);
    if (group) group.end = token.end;
    if (token.kind === 'symbol' && ')]}'.includes(token.text)) groups.pop();
    else (group?.inner ?? tokens).push(token);
    if (token.kind === 'group' && groups.push(token) > DEEPEST) throw new TooDeepError();
  }
  return tokens;
}

export const isSymbol = (token: Token | undefined, ...texts: string[]): boolean =>
  token?.kind === 'symbol' && texts.includes(token.text);

export const isGroup = (token: Token | undefined, bracket: string): token is Token & { kind: 'group' } =>
  token?.kind === 'group' && token.text === bracket;

/** The parts between commas and semicolons: the arguments of a call, or the entries of a table. */
export function splitItems(tokens: Token[]): Token[][] {
  const items: Token[][] = [[]];
  for (const token of tokens) {
    if (isSymbol(token, ',', ';')) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
}

/** Every token, with those inside brackets. */
export function flatten(tokens: Token[], all: Token[] = []): Token[] {
  for (const token of tokens) {
    all.push(token);
    flatten(token.inner, all);
  }
  return all;
}

/** A token for a name that was found by other means. */
export function makeName(text: string, start: number): Token {
  return { kind: 'name', text, start, end: start + text.length, inner: NOTHING };
}

/** Whether a value is a struct or a dictionary whose members have names, and so are judged by those. */
export const hasMembers = (value: Token[]): boolean =>
  value.some(
    (token) =>
      isGroup(token, '{') &&
      splitItems(token.inner).some((item) => isSymbol(item[0], '.') || isSymbol(item[1], '=', ':')),
  );
