import { Expression } from '../../syntax/c/expression';
import { isTypeWord } from '../../syntax/c/numbers';
import { tokenizeLines } from '../../syntax/c/tokenizer';
import { bracketStep, findCloser, isName, splitTokens, type Token } from '../../syntax/c/tokens';
import { ifKnown } from '../../syntax/c/unknown';

/** A name in an expression, by its last member: `power` for `config.lora[0].power`. */
export interface Operand {
  name: string;
  /** Whether it belongs to an object or a module. */
  isMember: boolean;
  /** Those of its call. */
  callArguments?: Token[][];
  /** Its first and last token. */
  start: number;
  end: number;
}

/** Tried in order. They turn Python, Rust and the ways to read a stored setting into plain C with the same value. */
const REWRITES: [pattern: RegExp, plain: string][] = [
  [/ (?=[.(<>[\])])|(?<=[.(<[]) /g, ''],
  [/'(\w\w+)'/g, '"$1"'],
  [/\bas \w+|(?<=\d)_?[iuf](?:8|16|32)\b|\.(?:as<\w+>|to[A-Z]\w+|into|get|value|unwrap)\(\)|\b\w+_cast<[^>]*>/g, ''],
  // A cast to any type, and an address.
  [/\( ?(?:\w+ )*\w+ ?\*? ?\)(?= ?[\w(&])|(?<=^|[(,] ?)[&*]/g, ''],
  [/^(.+) if\b.+ else\b(.+)$/, '$1 || $2'],
  [/(?<="\]) ?\|(?!\|)| or\b|\?\?|\.unwrap_or/g, ' || '],
  [/\[ ?"(\w+)" ?\]/g, '.$1'],
  [/\b\w+_t\{/g, '{'],
];

/** No power is written at more length, and each step of a trace recurses on its brackets. */
const LONGEST = 600;

/** No tokens for a text that is too long. What starts a comment or a raw string is left out, as it may never end. */
export function tokenizeExpression(text: string): Token[] {
  let plain = text.replace(/(?:\\\n|\s)+/g, ' ');
  if (plain.length > LONGEST) return [];
  for (const [pattern, replacement] of REWRITES) plain = plain.replace(pattern, replacement);
  return tokenizeLines(plain.replace(/\/\*|R(?=")/g, ' '), { file: '', line: 1 }).flat();
}

/** The parts of an expression of which any one may be its value: the arms of ?:, a fallback, or the items of an array. */
export function listAlternatives(tokens: Token[]): Token[][] {
  if (bracketStep(tokens[0]?.text ?? '') > 0 && findCloser(tokens, 0) === tokens.length - 1)
    return splitTokens(tokens.slice(1, -1)).flatMap(listAlternatives);
  const [, ...arms] = splitTokens(tokens, '?');
  // What stands between a : and the next ? is a condition.
  const parts =
    arms.length > 0
      ? arms.flatMap((arm, index) => splitTokens(arm, ':').slice(0, index < arms.length - 1 ? 1 : 2))
      : splitTokens(tokens, '||');
  return parts.length > 1 ? parts.flatMap(listAlternatives) : [tokens];
}

/** The operand with the member, the index or the call that follows it. Undefined where none does. */
function extendOperand(operand: Operand, tokens: Token[]): Operand | undefined {
  const next = operand.end + 1;
  const sign = tokens[next]?.text ?? '';
  if (['.', '->', '::'].includes(sign))
    return { name: tokens[next + 1]?.text ?? '', isMember: true, start: operand.start, end: next + 1 };
  if (sign !== '(' && sign !== '[') return undefined;
  const end = findCloser(tokens, next);
  if (sign === '[') return { ...operand, end };
  const callArguments = splitTokens(tokens.slice(next + 1, end)).filter((argument) => argument.length > 0);
  return { ...operand, end, callArguments };
}

function readOperand(tokens: Token[], start: number): Operand {
  let operand: Operand = { name: tokens[start]?.text ?? '', isMember: false, start, end: start };
  for (let longer = extendOperand(operand, tokens); longer; longer = extendOperand(operand, tokens)) operand = longer;
  return operand;
}

export function listOperands(tokens: Token[]): Operand[] {
  const operands: Operand[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { text } = tokens[index] as Token;
    if (!isName(text) || (isTypeWord(text) && tokens[index + 1]?.text !== '(')) continue;
    const operand = readOperand(tokens, index);
    operands.push(operand);
    index = operand.end;
  }
  return operands;
}

/** The value of an expression, given that of each of its operands. Undefined where it is no arithmetic. */
export function computeWith(tokens: Token[], values: Map<Operand, number>): number | undefined {
  const filled = [...tokens];
  for (const [{ start, end }, value] of [...values].sort(([a], [b]) => b.start - a.start))
    filled.splice(start, end - start + 1, ...tokenizeExpression(`(${value})`));
  const expression = new Expression(filled, {
    leastBits: 32,
    readName: () => ({ value: Number.NaN, type: 'real' }),
    assume: () => true,
  });
  const value = Number(ifKnown(() => expression.evaluate())?.value);
  return Number.isFinite(value) ? value : undefined;
}
