import { DOUBLE_QUOTED, type Language, SINGLE_QUOTED } from './languages';
import { type Block, BranchReader, type Outline, openBlock, type Statement } from './outline';

const MARKS = new RegExp([DOUBLE_QUOTED, SINGLE_QUOTED, String.raw`\\\n|[(){}[\]\n]`].join('|'), 'g');

interface Line {
  start: number;
  end: number;
  /** Without its indentation. */
  text: string;
  indent: number;
}

/** Where each line ends, counting those that a backslash or an open bracket joins as one. */
function findLineEnds(code: string, { continuesInBrackets }: Language): number[] {
  const ends: number[] = [];
  let brackets = 0;
  for (const { 0: mark, index } of code.matchAll(MARKS)) {
    if (mark === '\n' && brackets === 0) ends.push(index);
    else if (continuesInBrackets && '([{'.includes(mark)) brackets++;
    else if (brackets > 0 && ')]}'.includes(mark)) brackets--;
  }
  return [...ends, code.length];
}

function listLines(code: string, language: Language): Line[] {
  const lines: Line[] = [];
  let start = 0;
  for (const end of findLineEnds(code, language)) {
    const written = code.slice(start, end);
    const text = written.trim();
    if (text) lines.push({ start, end, text, indent: measureIndent(written, text, language) });
    start = end + 1;
  }
  return lines;
}

function measureIndent(written: string, text: string, { isFlat }: Language): number {
  // A section holds the keys below it, although they start in its own column. So does a key of YAML its list.
  if (/^\[.*\]$/.test(written.trimEnd())) return -1;
  if (isFlat) return /^\s/.test(written) ? 1 : 0;
  return written.search(/\S/) + (text.startsWith('- ') ? 0.5 : 0);
}

function describeHead(head: string, language: Language, elseOf: string): Pick<Block, 'kind' | 'name' | 'head'> {
  const [, defined] = /^(?:async |local )?(?:def|function) +([\w.]+)/.exec(head) ?? [];
  if (defined) return { kind: 'function', name: defined, head };
  if (!language.isData && /^else\W*$/.test(head)) return { kind: 'condition', name: '', head: `else of ${elseOf}` };
  if (!language.isData && /^(?:if|elif|elseif|case)\b/.test(head)) return { kind: 'condition', name: '', head };
  // A list's entry in YAML, and a symbol in Kconfig, go by the name that follows their first word.
  const [, entry] = /^(?:- +(?:name|id|key): *|(?:menu)?config +|choice +)["']?([\w.-]+)/.exec(head) ?? [];
  const [, key = ''] = /^\[(.*)\]$/.exec(head) ?? /^[- "']*([^:=("']*)/.exec(head) ?? [];
  return { kind: 'group', name: entry ?? key.trim(), head };
}

/** The outline of Python, YAML, INI, Kconfig, make, CMake, shell scripts and plain lists of settings. */
export function outlineLines(code: string, language: Language): Outline {
  const branchReader = new BranchReader();
  // Python's conditions end with their indentation, and those of the others at a word such as `endif`.
  const lines = listLines(code, language).filter(
    ({ text, start }) => !language.isData || /^\w+ *:/.test(text) || !branchReader.read(text, start),
  );
  const statements: Statement[] = [];
  const open: { block: Block; indent: number }[] = [];
  let lastClosed = '';
  for (const [index, { start, end, text, indent }] of lines.entries()) {
    for (let top = open.at(-1); top && top.indent >= indent; top = open.at(-1)) {
      top.block.end = start;
      lastClosed = top.block.head;
      open.pop();
    }
    const block = open.at(-1)?.block;
    const hasChildren = indent < 0 || (lines[index + 1]?.indent ?? indent) > indent;
    const opens = hasChildren ? openBlock({ ...describeHead(text, language, lastClosed), start }, block) : undefined;
    if (opens) open.push({ block: opens, indent });
    statements.push({ start, end, block, opens });
  }
  return { statements, branches: branchReader.branches };
}
