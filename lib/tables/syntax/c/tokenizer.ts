import type { Source } from '../../../contract/table-notes';
import { InputError } from '../../../parse/input-error';
import type { Token } from './tokens';

const BLANK_OR_COMMENT = /[^\S\n]+|\/\/.*|\/\*|\n/;
const RAW_STRING_START = /(?:u8|[uUL])?R"[^()\\\s]{0,16}\(/;
/** As for a compiler, a string that is never closed ends with its line. */
const STRING_OR_CHARACTER = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'(?:[^'\\\n]|\\.){1,8}'/;
const NAME_OR_NUMBER = /[A-Za-z_$][\w$]*|\.?\d(?:[eEpP][+-]|'\w|[\w.])*/;
const PUNCTUATION = /\.\.\.|<<=?|>>=?|->|::|##|\+\+|--|&&|\|\||[-+*/%&|^<>=!]=|[\s\S]/;
const TOKEN = new RegExp(
  [BLANK_OR_COMMENT, RAW_STRING_START, STRING_OR_CHARACTER, NAME_OR_NUMBER, PUNCTUATION]
    .map(({ source }) => source)
    .join('|'),
  'y',
);
const CONTINUED_LINE = /\\[ \t]*\n/g;

/** The text with its continued lines joined, and the offset in it of each joint. */
function joinContinuedLines(written: string): { text: string; joints: number[] } {
  const joints: number[] = [];
  let removed = 0;
  const text = written.replace(CONTINUED_LINE, (match: string, offset: number) => {
    joints.push(offset - removed);
    removed += match.length;
    return '';
  });
  return { text, joints };
}

/** What ends a block comment or a raw string, the two things that can span lines. Undefined for any other start. */
function findEndMark(start: string): string | undefined {
  if (start === '/*') return '*/';
  const delimiter = start.length > 2 ? /^\w*R"(.*)\($/.exec(start)?.[1] : undefined;
  return delimiter === undefined ? undefined : `)${delimiter}"`;
}

/** The token, blank or comment that starts at an offset. */
function readPiece(text: string, offset: number, file: string, line: number): string {
  TOKEN.lastIndex = offset;
  const start = TOKEN.exec(text)?.[0] ?? '';
  const endMark = findEndMark(start);
  if (!endMark) return start;
  const end = text.indexOf(endMark, offset + start.length);
  if (end < 0) throw new InputError([{ message: `this ${start} is never closed`, source: { file, line } }]);
  return text.slice(offset, end + endMark.length);
}

const isBlank = (piece: string): boolean => piece.trim() === '' || piece.startsWith('//') || piece.startsWith('/*');

function countLineEnds(piece: string): number {
  let count = 0;
  for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * The tokens of each line that has any, after continued lines are joined and comments dropped.
 * `count` is called with each token as it is made, so that a caller can stop a text that is too long.
 */
export function tokenizeLines(written: string, start: Source, count?: (token: Token) => void): Token[][] {
  const { text, joints } = joinContinuedLines(written);
  const { file } = start;
  const lines: Token[][] = [];
  let tokens: Token[] = [];
  let line = start.line;
  let nextJoint = 0;
  let isSpaced = false;
  for (let offset = 0; offset < text.length; ) {
    for (; (joints[nextJoint] ?? Infinity) <= offset; nextJoint++) line++;
    const piece = readPiece(text, offset, file, line);
    const isToken = !isBlank(piece);
    if (isToken) {
      const token = { text: piece, file, line, isSpaced, branch: undefined, epoch: 0, position: -1 };
      count?.(token);
      if (tokens.push(token) === 1) lines.push(tokens);
    }
    if (piece === '\n') tokens = [];
    isSpaced = !isToken;
    offset += piece.length;
    line += countLineEnds(piece);
  }
  return lines;
}
