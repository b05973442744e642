import type { Source } from '../../../contract/table-notes';
import { splitArguments } from '../../syntax/script';
import type { Match, Project } from '../project';
import { namesPower } from './trail';
import { readBefore, type Written } from './writes';

/** The head of a function's definition. */
export interface Header {
  name: string;
  /** As they are written, without Python's and Rust's `self`. */
  parameters: string[];
  source: Source;
}

const PYTHON_HEADER = /\bdef (\w+)\(((?:[^()]|\([^()]*\)){0,600})\)/g;
const HEADER = /\b(?!(?:if|while|for|switch|catch)\b)(\w+) ?\(([^(){};]{0,600})\)[\s\w<>&-]{0,60}(?:\{|:(?!:))/g;

const searchHeaders = (path: string, project: Project): Match[] =>
  project.search(path, path.endsWith('.py') ? PYTHON_HEADER : HEADER);

/** A member that a constructor initialises looks like a header too. */
const isHeader = (found: Match): boolean => !/[,)]\s*:?\s*$/.test(readBefore(found));

function toHeader({ match: [, name = '', list = ''], source }: Match): Header {
  return { name, parameters: list.split(',').filter((parameter) => !/\bself\b/.test(parameter)), source };
}

export const listHeaders = (path: string, project: Project): Header[] =>
  searchHeaders(path, project).filter(isHeader).map(toHeader);

/** The function that a line stands in, or else the last one above it. */
export function findHeader({ file, line }: Source, project: Project): Header | undefined {
  const found = searchHeaders(file, project).findLast((other) => other.source.line <= line && isHeader(other));
  return found && toHeader(found);
}

/** The `power` in C's `int8_t power = 10`, and in Rust's or Python's `power: int`. */
export const getParameterName = (parameter: string): string =>
  /(\w+)\s*(?:\[\w*\]\s*)?(?:$|=|:(?!:))/.exec(parameter)?.[1] ?? '';

/** A parameter, as `int8_t power = 10`, and not an argument. */
const DECLARATION = /^\w[\w\s:]*[\s*&]\w+(?:\[\w*\])?\s*(?:=.*)?$|^\w+: /s;

/** A helper with more callers than this, and no power in its names, handles values of every kind. */
const MOST_CALLERS_OF_HELPER = 4;

/** The function whose parameter a name is, where it stands. */
export function findOwner(name: string, source: Source, project: Project): Header | undefined {
  const header = findHeader(source, project);
  return header?.parameters.map(getParameterName).includes(name) ? header : undefined;
}

/** What each caller passes for a parameter, or its default. */
export function listPassed(name: string, header: Header, project: Project): Written[] {
  const place = header.parameters.map(getParameterName).indexOf(name);
  const calls = listCalls(header, project).map(({ texts, source: at }) => ({
    text: findArgument(texts, name, place),
    source: at,
  }));
  const passed = calls.filter(({ text }) => text !== '' && !DECLARATION.test(text));
  if (passed.length > MOST_CALLERS_OF_HELPER && !namesPower(`${header.name} ${name}`)) return [];
  if (passed.length > 0 && calls.every(({ text }) => text !== '')) return passed;
  const declared = [{ text: header.parameters[place] ?? '', source: header.source }, ...calls];
  const defaults = declared.flatMap(({ text, source: at }) => {
    const value = /^[^=]*\w\s*=(?!=)(.+)/s.exec(text)?.[1];
    return value ? { text: value, source: at } : [];
  });
  return [...passed, ...defaults];
}

/** By Python's keyword, or else by its place. Empty where a call leaves it out. */
function findArgument(texts: string[], name: string, place: number): string {
  const byKeyword = texts.find((text) => text.startsWith(`${name}=`));
  if (byKeyword) return byKeyword.slice(name.length + 1);
  const text = texts[place] ?? '';
  return /^\w+=/.test(text) ? '' : text;
}

/** The arguments of each call that may be of a function. */
function listCalls(header: Header, project: Project): { texts: string[]; source: Source }[] {
  const { name, parameters, source } = header;
  const classes = name === '__init__' ? project.search(source.file, /^class (\w+)/gm) : [];
  const callee = classes.findLast((found) => found.source.line < source.line)?.match[1] ?? name;
  // A constructor is called as in `Radio radio(…)` or `make_unique<Radio>(…)`.
  const pattern = new RegExp(String.raw`(?<!def |class )\b${callee}(?: \w+|>)? ?\(`, 'g');
  return project.searchAll(project.listNeighbours(source.file), callee, pattern).flatMap(({ match, source: at }) => {
    const texts = splitArguments(match.input, match.index + match[0].length).map(({ text }) => text);
    return texts.length > parameters.length ? [] : { texts, source: at };
  });
}
