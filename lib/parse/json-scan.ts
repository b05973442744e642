import { counted } from '../contract/counted';
import { LIMITS } from '../contract/limits';
import { InputError } from './input-error';
import { OpenKeys } from './json-keys';

/** What one pass over JSON text learns that JSON.parse cannot tell, at a tenth of the cost of a syntax tree. */
export interface JsonScan {
  /** The text without comments and trailing commas. */
  strict: string;
  /** False only if no object repeats a key, of which JSON.parse silently keeps the last. */
  mayRepeat: boolean;
  /** For each `measurements` list, the line of each row's power. */
  rowLines: number[][];
}

/** An enum, because the bundler inlines its values into the loop below. */
enum Code {
  Newline = 10,
  Space = 32,
  Quote = 34,
  Star = 42,
  Comma = 44,
  Slash = 47,
  Colon = 58,
  OpenList = 91,
  Backslash = 92,
  CloseList = 93,
  OpenObject = 123,
  CloseObject = 125,
}

const POWER_KEY = /"(?:powerDbm|powerMw|eirpDbm)"/y;

/** No valid set is this dense with objects and lists, and parsing one that is would exhaust the memory. */
const mostContainers = (text: string): number => 100_000 + text.length / 16;

function isPowerKey(text: string, start: number): boolean {
  POWER_KEY.lastIndex = start;
  return POWER_KEY.test(text);
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === Code.Backslash) before--;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

/** Where the comment at `start` ends, or `start` if there is none or it never ends. */
function endOfComment(text: string, start: number): number {
  const second = text.charCodeAt(start + 1);
  if (second === Code.Star) return Math.max(start, text.indexOf('*/', start + 2) + 2);
  if (second !== Code.Slash) return start;
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

function without(text: string, cuts: [number, number][]): string {
  const sorted = cuts.sort(([a], [b]) => a - b);
  const kept = sorted.map(([start], index) => text.slice(sorted[index - 1]?.[1] ?? 0, start));
  return [...kept, text.slice(sorted.at(-1)?.[1] ?? 0)].join(' ');
}

/** Refuses what is past a limit before it is parsed. Syntax errors are left for the parser to find. */
export function scanJson(text: string, file: string): JsonScan {
  const cuts: [number, number][] = [];
  const rowLines: number[][] = [];
  let containersLeft = mostContainers(text);
  let [line, depth, rows] = [1, 0, 0];
  const keys = new OpenKeys(text);
  let lastLength = 0;
  let [lastString, lastToken, trailingComma] = [0, 0, -1];
  let lines: number[] = [];
  let rowDepth = -1;

  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= Code.Space) {
      if (code === Code.Newline) line++;
      continue;
    }
    if (code === Code.Quote) {
      lastString = index;
      index = endOfString(text, index);
      lastLength = index - lastString;
    } else if (code === Code.Colon) {
      keys.add(lastString, lastLength);
      if (depth === rowDepth && lines[lines.length - 1] !== line && isPowerKey(text, lastString))
        lines[lines.length - 1] = line;
    } else if (code === Code.Comma) {
      trailingComma =
        lastToken === Code.OpenList || lastToken === Code.OpenObject || lastToken === Code.Comma ? -1 : index;
    } else if (code === Code.OpenObject || code === Code.OpenList) {
      if (++depth > LIMITS.nesting) throw tooLarge(`the nesting is deeper than ${LIMITS.nesting} levels`, file, line);
      keys.open(depth);
      if (depth === rowDepth) {
        if (++rows > LIMITS.rows) throw tooLarge(TOO_MANY_ROWS, file, line);
        lines.push(line);
      } else if (--containersLeft < 0)
        throw tooLarge('there are more objects and lists than any set can hold', file, line);
      else if (code === Code.OpenList && rowDepth < 0 && text.startsWith('"measurements"', lastString)) {
        lines = [];
        rowLines.push(lines);
        rowDepth = depth + 1;
      }
    } else if (code === Code.CloseObject || code === Code.CloseList) {
      if (lastToken === Code.Comma && trailingComma >= 0) cuts.push([trailingComma, trailingComma + 1]);
      keys.close(depth);
      if (depth-- === rowDepth - 1) rowDepth = -1;
    } else if (code === Code.Slash) {
      const end = endOfComment(text, index);
      // A stray slash is a syntax error, and nothing after it will be parsed.
      if (end <= index + 1) break;
      cuts.push([index, end]);
      for (; index < end; index++) if (text.charCodeAt(index) === Code.Newline) line++;
      index--;
      continue;
    }
    lastToken = code;
  }
  return { strict: cuts.length > 0 ? without(text, cuts) : text, mayRepeat: keys.mayRepeat, rowLines };
}

export const TOO_MANY_ROWS = `a set may hold ${counted(LIMITS.rows, 'row')}, and this is one more; split the set`;

const tooLarge = (message: string, file: string, line: number): InputError =>
  new InputError([{ message, source: { file, line } }], 'too-large');
