import { readLevel } from '../../vocabulary/levels';
import { namesOtherSubject } from '../../vocabulary/names';
import { isGroup, isSymbol, splitItems, type Token } from '../syntax/tokens';

/** One operand of a value: a figure, a name or a text. */
export interface Term {
  kind: 'number' | 'name' | 'string' | 'call';
  /** For `a.b.c`, the last name. A number is in one spelling, so that 14 and 14.0f are the same. */
  text: string;
  /** The names before it: `a` and `b`. */
  owners: string[];
  /** 1 where the value grows with this term, -1 where it shrinks, `EITHER_WAY`, or 0 where it only chooses or is mixed in. */
  sign: number;
  /** Set for a number, and for a name that is a level of power. */
  figure?: Figure;
  /** Set among the arguments of a function whose work is not known. */
  isPassed?: true;
  /** Set between the square brackets after a table. */
  isIndex?: true;
  /** Set for a member of an object, as in `a.b` and `a->b`, and not for one of a type, as in `A::B`. */
  isMember?: true;
  /** Set for a table of which one entry is taken. */
  isIndexed?: true;
}

export interface Figure {
  rank: number;
  /** Only figures of the same scale can be compared. */
  scale: string;
}

/** A value as its operands and its `shape`, which is the rest of it. Casts and idle brackets are in neither. */
export interface Expression {
  terms: Term[];
  shape: string;
}

const TYPE =
  /^(?:u?int\d*(?:_t)?|[uif](?:8|16|32|64)|float|double|char|short|long|unsigned|signed|byte|bool|const|str|String|\w+_[te])$/;
/** The result of these grows with each argument. */
const KEEPS_ORDER = /^(?:f?min|f?max|clamp|constrain|l?roundf?|floorf?|ceilf?|Some|Ok|F|PSTR|pgm_read_\w+)$/i;
/** After any of these, a higher operand need not give a higher result. */
const MIXES = ['|', '&', '^', '<<', '>>', '%', '~', '!', '==', '!=', '<', '>', '<=', '>=', '&&', '||'];

export const isTypeName = (token: Token | undefined): boolean => token?.kind === 'name' && TYPE.test(token.text);

function readNumber(written: string, isNegative: boolean): Pick<Term, 'text' | 'figure'> {
  const [, digits = '', unit = ''] = /^(0x[\da-f]+|0b[01]+|[\d.]+)(.*)$/i.exec(written.replaceAll('_', '')) ?? [];
  const rank = Number(digits) * (isNegative ? -1 : 1);
  if (Number.isNaN(rank)) return { text: written };
  const scale = /^(?:[ulf]*|[uif]\d+)$/i.test(unit) ? '' : unit.toLowerCase();
  // A figure in hex, octal or binary is a register's, and its order says nothing. So each has a scale of its own.
  return { text: `${rank}${scale}`, figure: { rank, scale: /^0[xb\d]/i.test(digits) ? `bits ${rank}` : scale } };
}

const isPartOfType = (token: Token): boolean => isTypeName(token) || isSymbol(token, '*');

/** An item without `(int)`, `as i8` and `static_cast<int>`, and without brackets around the whole of it. */
function dropCasts(item: Token[]): Token[] {
  const kept: Token[] = [];
  for (let index = 0; index < item.length; index++) {
    const token = item[index] as Token;
    const isCast = isGroup(token, '(') && isTypeName(token.inner[0]) && token.inner.every(isPartOfType);
    if (token.text === 'as' && isTypeName(item[index + 1])) index++;
    else if (/_cast$/.test(token.text))
      index = Math.max(
        index,
        item.findIndex((next, at) => at > index && next.text === '>'),
      );
    else if (!isCast && !(isTypeName(token) && isGroup(item[index + 1], '('))) kept.push(token);
  }
  const [only] = kept;
  return kept.length === 1 && isGroup(only, '(') && splitItems(only.inner).length === 1 ? dropCasts(only.inner) : kept;
}

/** A text that holds just a number is that number, as `"60"` is in many a file of settings. */
function readLiteral({ kind, text }: Token, hasMinus: boolean): Pick<Term, 'kind' | 'text' | 'owners' | 'figure'> {
  if (kind === 'string' && !/^-?\d+(?:\.\d+)?$/.test(text)) return { kind, text, owners: [] };
  return { kind: 'number', owners: [], ...readNumber(text.replace('-', ''), hasMinus || text.startsWith('-')) };
}

/** The sign of a factor whose other factors may be negative. Multiplied by the signs around it, it stays itself. */
const EITHER_WAY = Number.NaN;

/** A longer one is a list without commas, and would take long to go through for each of its tokens. */
const LONGEST_PRODUCT = 200;

const isProductMark = (token: Token | undefined): boolean => isSymbol(token, '*', '/');

/** How a product moves with one of its tokens. That is known only if all the other factors are positive figures. */
function findSignInProduct(product: Token[], index: number): number {
  if (product.length > LONGEST_PRODUCT) return EITHER_WAY;
  const start = product.findLastIndex((token, at) => at < index && isProductMark(token)) + 1;
  const end = product.findIndex((token, at) => at > index && isProductMark(token));
  const others = [...product.slice(0, start), ...(end < 0 ? [] : product.slice(end))];
  if (!others.every((token) => token.kind === 'number' || isProductMark(token))) return EITHER_WAY;
  const isNegated = start > 0 && isSymbol(product[start], '-') && product[start + 1]?.kind !== 'number';
  if (isNegated) return EITHER_WAY;
  return isSymbol(product[start - 1], '/') ? -1 : 1;
}

/** The sign of each token of an item. */
function findSigns(item: Token[]): number[] {
  // In `c ? a : b`, only the condition is unordered.
  const choice = item.findLastIndex((token) => isSymbol(token, '?'));
  if (item.some((token, index) => index > choice && isSymbol(token, ...MIXES))) return item.map(() => 0);
  const summands = [{ sign: 1, tokens: [] as Token[] }];
  for (const [index, token] of item.entries()) {
    const subtracts = isSymbol(token, '-') && !isMinusSign(item, index);
    const isFactor = isProductMark(item[index - 1]);
    if (!isFactor && (subtracts || isSymbol(token, '+', ':', '?')))
      summands.push({ sign: subtracts ? -1 : 1, tokens: [] });
    else summands.at(-1)?.tokens.push(token);
  }
  // The mark before each summand but the first has no sign of its own.
  return summands
    .flatMap(({ sign, tokens }) => [0, ...tokens.map((_, index) => sign * findSignInProduct(tokens, index))])
    .slice(1)
    .map((sign, index) => (index <= choice ? 0 : sign));
}

class TermReader {
  readonly terms: Term[] = [];
  shape = '';

  readList(tokens: Token[], sign: number, isPassed?: true): void {
    // Devicetree puts its figures between < and >.
    const isCells = isSymbol(tokens[0], '<') && isSymbol(tokens.at(-1), '>');
    for (const [index, item] of splitItems(isCells ? tokens.slice(1, -1) : tokens).entries()) {
      if (index > 0) this.shape += ',';
      this.readItem(dropCasts(item), sign, isPassed);
    }
  }

  private readItem(item: Token[], outerSign: number, isPassed?: true): void {
    const signs = findSigns(item);
    for (let index = 0; index < item.length; index++) {
      const token = item[index] as Token;
      const sign = outerSign * (signs[index] ?? 0);
      // In `{ .rate = 5 }` the member's name is no operand.
      if (token.kind === 'name' && isSymbol(item[index + 1], '=')) this.shape += token.text;
      else if (token.kind === 'name') index = this.readName(item, index, sign, isPassed);
      else if (token.kind === 'group') this.readBrackets(item, index, sign, isPassed);
      else if (token.kind !== 'symbol')
        this.add({ ...readLiteral(token, isMinusSign(item, index - 1)), sign, isPassed });
      else if (!isMinusSign(item, index)) this.shape += token.text;
    }
  }

  private readBrackets(item: Token[], index: number, sign: number, isPassed?: true): void {
    const group = item[index] as Token;
    const isIndex = group.text === '[' && index > 0 && item[index - 1]?.kind !== 'symbol';
    const count = this.terms.length;
    this.readGroup(group, isIndex ? 0 : sign, isPassed);
    if (isIndex) for (const term of this.terms.slice(count)) term.isIndex = true;
  }

  /** Returns the index of the name's last token, which for a call is that of its arguments. */
  private readName(item: Token[], first: number, sign: number, isPassed?: true): number {
    let last = first;
    while (isSymbol(item[last + 1], '.') && item[last + 2]?.kind === 'name') last += 2;
    const owners = item.slice(first, last).flatMap(({ kind, text }) => (kind === 'name' ? [text] : []));
    const { text } = item[last] as Token;
    const next = item[last + 1];
    if (isGroup(next, '(')) {
      const keepsOrder = KEEPS_ORDER.test(text);
      if (keepsOrder) this.shape += text.toLowerCase();
      else this.add({ kind: 'call', text, owners, sign, isPassed });
      this.readGroup(next, keepsOrder ? sign : 0, keepsOrder ? isPassed : true);
      return last + 1;
    }
    const level = readLevel(text) ?? readLevel(`${owners.at(-1)}.${text}`);
    const figure = level && { rank: level.rank, scale: level.stem };
    const isMember = (last > first && !item[last - 1]?.isScope) || undefined;
    this.add({
      kind: 'name',
      text,
      owners,
      sign,
      figure,
      isPassed,
      isMember,
      isIndexed: isGroup(next, '[') || undefined,
    });
    return last;
  }

  private readGroup({ inner }: Token, sign: number, isPassed?: true): void {
    this.shape += '(';
    this.readList(inner, sign, isPassed);
    this.shape += ')';
  }

  private add(term: Term): void {
    this.terms.push(term);
    this.shape += '·';
  }
}

/** Whether a minus belongs to the number after it, and subtracts nothing. */
function isMinusSign(item: Token[], index: number): boolean {
  const [before, minus, after] = [item[index - 1], item[index], item[index + 1]];
  if (!isSymbol(minus, '-') || after?.kind !== 'number') return false;
  // The minus of `-=` is as long as that, and always subtracts.
  return (minus as Token).end - (minus as Token).start === 1 && (!before || before.kind === 'symbol');
}

export function readExpression(tokens: Token[]): Expression {
  const reader = new TermReader();
  reader.readList(tokens, 1);
  return { terms: reader.terms, shape: reader.shape };
}

/** A macro or a member of an enum, by the way that C, Rust and Python spell those. */
export function isConstantName({ kind, text, owners, isMember }: Term): boolean {
  if (kind !== 'name' || /^(?:NULL|None)$/.test(text)) return false;
  if (/^[A-Z][A-Z\d_]+$|^k[A-Z]|^[A-Z]\w*_[A-Z\d]/.test(text)) return true;
  // `Reach::Far` is a constant, but many programs spell their variables so too, as in `Context.Datarate`.
  return !isMember && /^[A-Z]/.test(text) && /^[A-Z]/.test(owners.at(-1) ?? 'A');
}

export const isSwitch = ({ text }: Term): boolean => /^(?:y|n|true|false|on|off|undef|-U)$/i.test(text);

export const isConstant = (term: Term): boolean => term.figure !== undefined || isConstantName(term) || isSwitch(term);

/** A level of a transmit power, such as `RF24_PA_LOW`, and not of a signal that is received. */
export function isNamedLevel({ kind, figure, text, owners, isPassed }: Term): boolean {
  if (kind !== 'name' || isPassed || !figure) return false;
  return /pow|pwr|pa_|tx|rf/i.test(owners.join('') + text) && !namesOtherSubject(text);
}
