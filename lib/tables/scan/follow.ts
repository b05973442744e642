import type { TableFormat } from '../../contract/table';
import { pathBeside } from '../../parse/paths';
import { namesLibrary } from '../../vocabulary/prefilter';
import { SETTINGS } from '../../vocabulary/settings/index';
import { findInSource } from './file';
import type { Lead } from './lead';
import { isCFile, isSameLanguage, keepNearest, type Project } from './project';
import { isConstant } from './trace/trail';

/** A macro's value may name a second macro in a third file, and so on. */
const MOST_ROUNDS = 4;
const MOST_HEADERS = 40;
/** A name that more files assign is a common word, as `power` is in a large program, and each of them is slow to read. */
const MOST_ASSIGNERS = 4;

/** The settings that code makes by calls. Any other is read best in its own file, with no whole program's conditions. */
export const CALLED = SETTINGS.filter(({ drivers }) => drivers).map(({ id }) => id);

const QUOTED_OR_ANGLED = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm;

/** The one nearest file that fits. Where two are as near, as the headers of two boards are, only the build can choose. */
function findOnly(paths: string[], from: string): string | undefined {
  const [only, second] = keepNearest(paths, from, String);
  return second ? undefined : only;
}

function keepNamed(paths: string[], name: string): string[] {
  const ending = `/${name}`;
  return paths.filter((path) => path === name || path.endsWith(ending));
}

/** The project's headers that a C file includes, also through others. */
function listIncluded(file: string, project: Project): string[] {
  const neighbours = project.listNeighbours(file);
  const found = new Set([file]);
  for (const path of found) {
    if (found.size > MOST_HEADERS) break;
    for (const [, name = ''] of project.readText(path).matchAll(QUOTED_OR_ANGLED)) {
      const beside = pathBeside(path, name);
      const header = project.files.exists(beside) ? beside : findOnly(keepNamed(neighbours, name), path);
      if (header) found.add(header);
    }
  }
  return [...found].slice(1);
}

/** Arduino builds the .ino files of a folder as one, so each sees what the others declare and include. */
function listOtherTabs(file: string, project: Project): string[] {
  if (!file.endsWith('.ino')) return [];
  const tabs = project.listTabs(file);
  // Sketches that were only saved side by side each have a start of their own.
  return project.startsSketch(file) ? tabs.filter((tab) => !project.startsSketch(tab)) : tabs;
}

/** The file that gives a name its value: an included header if there is one, and else one of the same language. */
function findDefiner(name: string, file: string, headers: string[], project: Project): string | undefined {
  const definition = new RegExp(
    String.raw`^(?:[ \t]*#[ \t]*define[ \t]+${name}\b|[\w \t:]*\b${name}[ \t]*(?::[^=\n]+)?=[^=])`,
    'm',
  );
  const defines = (path: string): boolean => {
    const text = project.readText(path);
    return path !== file && text.includes(name) && definition.test(text);
  };
  const sources = project.listNeighbours(file).filter((path) => isSameLanguage(path, file));
  return headers.find(defines) ?? findOnly(sources.filter(defines), file);
}

/** The other files of a program that assign a variable. */
function listAssigners(name: string, file: string, project: Project): string[] {
  if (isConstant(name)) return [];
  const assignment = new RegExp(String.raw`\b${name}(?:\.\w+|->\w+|\[\w*\])*\s*[-+|]?=(?!=)`, 'g');
  const isBuiltIn = (path: string): boolean =>
    isSameLanguage(path, file) && project.findProgram(path) === project.findProgram(file);
  const found = project.searchAll(project.listNeighbours(file), name, assignment).map(({ source }) => source.file);
  const assigners = [...new Set(found)].filter((path) => path !== file && isBuiltIn(path));
  return assigners.length > MOST_ASSIGNERS ? [] : assigners;
}

const listSettings = (leads: Lead[]): string[] => leads.flatMap(({ setting }) => setting ?? []);

const summarise = (leads: Lead[]): string =>
  JSON.stringify(leads.map(({ file, line, maxDbm, environments, needs }) => [file, line, maxDbm, environments, needs]));

const listMissing = (leads: Lead[]): string[] => [...new Set(leads.flatMap(({ missing = [] }) => missing))];

/** A definition that only names the next macro is progress too. */
const summariseWithMissing = (leads: Lead[]): string => summarise(leads) + listMissing(leads).join();

/** In a PlatformIO project the flags may replace a value or choose its branch. Undefined where they change nothing. */
async function readWithFlags(
  file: string,
  others: string[],
  leads: Lead[],
  project: Project,
): Promise<Lead[] | undefined> {
  const path = project.findAbove(file, 'platformio.ini');
  // With further files it has an environment for each of many boards, and those state the power themselves.
  if (!path || /^extra_configs/m.test(project.readText(path))) return undefined;
  const settings = listSettings(leads);
  const same = await findInSource({ path, format: 'platformio', with: [...others, file] }, settings, project.files);
  return same.length === leads.length && summarise(same) !== summarise(leads) ? same : undefined;
}

/** What a source file hands its radio libraries, read with the files that declare the radio and define the values. */
export async function followCalls(file: string, format: TableFormat, project: Project): Promise<Lead[]> {
  const tabs = listOtherTabs(file, project);
  const headers = isCFile(file) ? listIncluded(file, project) : [];
  const read = (paths: string[]): Promise<Lead[]> =>
    findInSource({ path: file, format, with: paths }, CALLED, project.files);
  let others: string[] = [];
  let leads = await read(others);

  /** A set should not name files that change nothing, so they are kept only if they do. */
  async function tryWith(paths: string[], describe = summarise): Promise<boolean> {
    const more = [...new Set([...others, ...paths])];
    const further = more.length > others.length ? await read(more) : [];
    if (further.length === 0 || describe(further) === describe(leads)) return false;
    [others, leads] = [more, further];
    return true;
  }

  const isFoundByReader = (header: string): boolean => header === pathBeside(file, header.replace(/.*\//, ''));
  const unread = [...headers.filter((header) => !isFoundByReader(header)), ...tabs];
  await tryWith(unread.filter((path) => namesLibrary(project.readText(path))));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const definers = listMissing(leads).flatMap(
      (name) => findDefiner(name, file, [...headers, ...tabs], project) ?? [],
    );
    if (!(await tryWith(definers, summariseWithMissing))) break;
  }
  // A variable has every value that it is given, so its definition alone may read too low.
  const variables = new Set(leads.flatMap((lead) => lead.variables ?? []));
  await tryWith([...variables].flatMap((name) => listAssigners(name, file, project)));
  if (!isCFile(file) || leads.length === 0) return leads;
  return (await readWithFlags(file, others, leads, project)) ?? leads;
}
