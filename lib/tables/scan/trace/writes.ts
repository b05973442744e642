import type { Source } from '../../../contract/table-notes';
import { type Piece, splitArguments } from '../../syntax/script';
import type { Match, Project } from '../project';

/** An expression, and where it stands. */
export interface Written {
  text: string;
  source: Source;
  /** Set where it only replaces a value that is too high. */
  isCeiling?: true;
  /** Set for a macro that is defined only where nothing else has defined it. */
  isFallback?: boolean;
}

const LONGEST_VALUE = 2000;

/** The expression that starts at an offset. It ends with its statement, its item of a list, or its line. */
export function cutExpression(code: string, start: number): string {
  const text = code.slice(start, start + LONGEST_VALUE);
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(/"[^"\n]*"|[()[\]{},;\n]/g)) {
    if ('([{'.includes(sign)) depth++;
    if (')]}'.includes(sign)) depth--;
    const before = text.slice(0, index);
    const goesOn = sign === '\n' && (/(?:^|[-+*/|&?:\\])\s*$/.test(before) || /^\s*[|?:]/.test(text.slice(index)));
    if (depth < 0 || (depth === 0 && ',;\n'.includes(sign) && !goesOn)) return before.trim();
  }
  return text.trim();
}

const cutAfter = ({ match, source }: Match): Written => ({
  text: cutExpression(match.input, match.index + match[0].length),
  source,
});

export const readBefore = ({ match }: Match): string => match.input.slice(Math.max(match.index - 120, 0), match.index);

/** The `>` in `if (power > 20) power = 20`, where an assignment only keeps its own name within a bound. */
function findBoundSign(name: string, found: Match): string | undefined {
  const test = new RegExp(String.raw`\b${name}\s*([<>])=?[^;{}<>]*[):{]\s*\{?\s*[\w.>-]*$`);
  return test.exec(readBefore(found))?.[1];
}

/** A parameter's default counts only where a caller leaves it out. */
const isParameterDefault = (found: Match): boolean =>
  /\([^(){};=]*(?:=[^(){};]*)?\w[ \t*&]+$/.test(readBefore(found)) || /\bdef \w+\([^():]*$/.test(readBefore(found));

/** What some files define a name as, or assign to it. */
export function listWrites(name: string, paths: string[], project: Project): Written[] {
  const symbol = name.replace(/^CONFIG_/, '');
  const forms = [
    String.raw`#[ \t]*define[ \t]+${name}[ \t]+(?=\S)`,
    `-D ?${name}=`,
    // An assignment, also of an array or with a type; or a key in JSON, YAML or a Rust struct.
    String.raw`\b${name}["']?\]?(?:\[\w*\](?: *[A-Z_]+\b)?)?[ \t]*(?::[\w \t:<>[\];]+)?(?:[?|]?=(?![=>])|:(?!:))`,
    // A member that a constructor initialises, or a variable that braces do.
    String.raw`\b${name}(?<=[,:]\s*${name})\(|\b${name}\{`,
    String.raw`\bconfig ${symbol}\n(?:[ \t]+.*\n)*?[ \t]+default (?=\S)`,
  ];
  const pattern = new RegExp(forms.join('|'), 'g');
  return project.searchAll(paths, symbol, pattern).flatMap((found): Written[] => {
    const sign = findBoundSign(name, found);
    if (sign === '<' || isParameterDefault(found)) return [];
    const written = cutAfter(found);
    // In Kconfig a condition follows, and in a build's flags the next flag.
    const text = /^(?:config|-D)/.test(found.match[0]) ? written.text.replace(/[\s"'].*/s, '') : written.text;
    const isFallback = new RegExp(String.raw`#\s*if\s*(?:ndef\s+|!\s*defined\W*)${name}\W*$`).test(readBefore(found));
    return [{ ...written, text, isCeiling: sign === '>' || undefined, isFallback }];
  });
}

/** The figure that follows a name in a table of settings, as in `{ "tx_power", &config.tx_power, 17 }`. */
export function listRowDefaults(name: string, paths: string[], project: Project): Written[] {
  const pattern = new RegExp(String.raw`(?:"|&[\w.>-]*)\b${name}"?[ \t]*,[ \t]*(?=-?\d|[A-Z_]{4})`, 'g');
  return project.searchAll(paths, name, pattern).map(cutAfter);
}

/** What the functions of a name return. In Python it is only one that does nothing else. */
export function listReturns(name: string, paths: string[], project: Project): Written[] {
  const pattern = new RegExp(String.raw`\b${name} ?\([^()]*\)[\s\w>-]*(?:(?=\{)|:\s*(?=return))`, 'g');
  return project.searchAll(paths, name, pattern).flatMap((found) => {
    const { text: body, source } = cutAfter(found);
    const linesBefore = found.match[0].split('\n').length - 1;
    return [...body.matchAll(/\breturn\b/g)].map(({ index, 0: word }) => ({
      text: cutExpression(body, index + word.length),
      source: { ...source, line: source.line + linesBefore + body.slice(0, index).split('\n').length - 1 },
    }));
  });
}

/** The pieces in a pair of braces. Where those are rows in braces too, the pieces of each row. */
function listRows(code: string, start: number): Piece[][] {
  const pieces = splitArguments(code, start);
  const areRows = pieces.every(({ text }) => text.startsWith('{'));
  return areRows ? pieces.map(({ offset }) => splitArguments(code, offset + 1)) : [pieces];
}

/** What initialises a member of a struct by its place, as the 14 in `Config config = { 868, 14 }`. */
export function listInitialisers(name: string, paths: string[], project: Project): Written[] {
  const struct = new RegExp(String.raw`\bstruct\b\s*(\w*)\s*\{([^{}]*?)\b${name}\s*;[^{}]*\}\s*(\w*)`, 'g');
  return project.searchAll(paths, name, struct).flatMap(({ match: [, tag, earlier = '', alias] }) => {
    const type = alias || tag;
    if (!type) return [];
    const place = earlier.split(/[;,]/).length - 1;
    const declaration = new RegExp(String.raw`\b${type}\s+\w+(?:\[\w*\])?\s*=?\s*\{`, 'g');
    return project.searchAll(paths, type, declaration).flatMap(({ match: { input, index, 0: head }, source }) =>
      listRows(input, index + head.length).flatMap((row) => {
        const { text = '.', offset = index } = row[place] ?? {};
        const line = source.line + input.slice(index, offset).split('\n').length - 1;
        return text.startsWith('.') ? [] : { text, source: { ...source, line } };
      }),
    );
  });
}
