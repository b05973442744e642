import type { Candidate } from '../../contract/candidate';
import type { Source } from '../../contract/table-notes';
import { decodeText } from '../../parse/decode';
import { InputError } from '../../parse/input-error';
import type { Files } from '../../parse/input-file';
import { blankComments } from './comments';
import { makeAsideTest } from './standing';

/** The files below the folder that is scanned. Paths start there, and have forward slashes. */
export interface Folder {
  paths: string[];
  read(path: string): Uint8Array;
}

export interface Match {
  match: RegExpExecArray;
  source: Source;
}

/** Files that can give a name its value in a program of any language. */
const SETTINGS_FILE = /\.(?:ini|json|conf|toml|ya?ml)$|(?:^|\/)(?:Kconfig|sdkconfig)[^/]*$/i;
/** A sketch in `src/` belongs to the project above it. */
const PROJECT_FILE =
  /(?:^|\/)(?:platformio\.ini|prj\.conf|sdkconfig(?:\.defaults)?|Cargo\.toml|main\.py)$|(?<!src\/[^/]*)\.ino$/;
const C_FILE = /\.(?:[ch](?:pp|xx)?|cc|hh|ino|inc)$/i;
const LANGUAGES = [C_FILE, /\.py$/, /\.rs$/];

export const isCFile = (path: string): boolean => C_FILE.test(path);

/** Whether a file is a program's source, and not its configuration. */
export const isProgram = (path: string): boolean => LANGUAGES.some((language) => language.test(path));

export const isSameLanguage = (one: string, other: string): boolean =>
  LANGUAGES.some((language) => language.test(one) && language.test(other));

const isBuiltWith = (other: string, path: string): boolean => isSameLanguage(other, path) || SETTINGS_FILE.test(other);

/** A search for a name reads at most this many files, the nearest first, which bounds its time in a large repository. */
const MOST_SEARCHED = 1500;
/** A file with more matches than this is generated. */
const MOST_MATCHES = 1000;

export const stripName = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** How many folders two paths share from the top. */
export function countSharedFolders(one: string, other: string): number {
  let count = 0;
  for (let index = 0; index < one.length && one[index] === other[index]; index++) if (one[index] === '/') count++;
  return count;
}

/** A folder's files, for following a name from one to the next. */
export class Project {
  readonly findAside: (path: string) => Candidate['aside'];
  private readonly known: Set<string>;
  private readonly programs: Set<string>;
  private readonly texts = new Map<string, string>();
  private readonly codes = new Map<string, string>();
  private readonly matches = new Map<string, Map<string, Match[]>>();
  private readonly neighbours = new Map<string, string[]>();

  constructor(private readonly folder: Folder) {
    this.known = new Set(folder.paths);
    this.programs = new Set(folder.paths.filter((path) => PROJECT_FILE.test(path)).map(stripName));
    this.findAside = makeAsideTest(folder.paths);
  }

  /** For the readers. */
  readonly files: Files = {
    open: (path) => {
      if (!this.known.has(path)) throw new InputError(`${path} is not read in a scan`);
      return { file: path, bytes: this.folder.read(path) };
    },
    exists: (path) => this.known.has(path),
    glob: async () => [],
  };

  readText(path: string): string {
    const text = this.texts.get(path) ?? decodeText(this.folder.read(path));
    this.texts.set(path, text);
    return text;
  }

  /** A file's text with blanks in place of its comments. */
  readCode(path: string): string {
    const code = this.codes.get(path) ?? blankComments(path, this.readText(path));
    this.codes.set(path, code);
    return code;
  }

  /** The matches of a pattern outside comments. They are kept, since many calls lead to the same names. */
  search(path: string, pattern: RegExp): Match[] {
    const byPath = this.matches.get(pattern.source) ?? new Map<string, Match[]>();
    this.matches.set(pattern.source, byPath);
    const found = byPath.get(path) ?? this.listMatches(path, pattern);
    byPath.set(path, found);
    return found;
  }

  /** Only the files that hold `word` are searched. */
  searchAll(paths: string[], word: string, pattern: RegExp): Match[] {
    return paths.filter((path) => this.readText(path).includes(word)).flatMap((path) => this.search(path, pattern));
  }

  private listMatches(file: string, pattern: RegExp): Match[] {
    const code = this.readCode(file);
    let line = 1;
    let lineEnd = code.indexOf('\n');
    return [...code.matchAll(pattern)].slice(0, MOST_MATCHES).map((match) => {
      for (; lineEnd >= 0 && lineEnd < match.index; lineEnd = code.indexOf('\n', lineEnd + 1)) line++;
      return { match, source: { file, line } };
    });
  }

  /** The file of that name in a file's folder, or in the nearest one above it. */
  findAbove(path: string, name: string): string | undefined {
    for (let folder = stripName(path); ; folder = stripName(folder.slice(0, -1))) {
      if (this.known.has(folder + name)) return folder + name;
      if (folder === '') return undefined;
    }
  }

  /** The folder of the program that a file is built into: the nearest with a project's file. A sketch may be one alone. */
  findProgram(path: string): string {
    if (path.endsWith('.ino') && this.startsSketch(path) && this.hasOtherSketch(path)) return path;
    let folder = stripName(path);
    while (folder !== '' && !this.programs.has(folder)) folder = stripName(folder.slice(0, -1));
    return folder.slice(0, -1) || '.';
  }

  startsSketch(path: string): boolean {
    return /\bvoid setup\s*\(/.test(this.readCode(path));
  }

  /** The other .ino files of a file's folder. */
  listTabs(file: string): string[] {
    const isTab = (path: string): boolean => path.endsWith('.ino') && stripName(path) === stripName(file);
    return this.folder.paths.filter((path) => path !== file && isTab(path));
  }

  private hasOtherSketch(path: string): boolean {
    return this.listTabs(path).some((tab) => this.startsSketch(tab));
  }

  /** The code that may be built with a file, nearest first: the product's own, and what is set aside as that file is. */
  listNeighbours(path: string): string[] {
    const known = this.neighbours.get(path);
    if (known) return known;
    const top = stripName(this.findAbove(path, 'platformio.ini') ?? '');
    const asides = [undefined, this.findAside(path)];
    const found = this.folder.paths
      .filter((other) => other.startsWith(top) && isBuiltWith(other, path) && asides.includes(this.findAside(other)))
      .map((other) => ({ other, shared: countSharedFolders(path, other) }))
      .sort((a, b) => b.shared - a.shared)
      .slice(0, MOST_SEARCHED)
      .map(({ other }) => other);
    this.neighbours.set(path, found);
    return found;
  }
}

/** Those of some files that share the most folders with a file. */
export function keepNearest<Item>(items: Item[], path: string, getPath: (item: Item) => string): Item[] {
  const shared = items.map((item) => countSharedFolders(path, getPath(item)));
  const most = shared.reduce((a, b) => Math.max(a, b), 0);
  return items.filter((_, index) => shared[index] === most);
}
