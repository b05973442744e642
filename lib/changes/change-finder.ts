import type { PlacedChange } from '../contract/power-change';
import { remember } from '../vocabulary/remember';
import { hasSignOfPower, SIGNS_OF_POWER } from '../vocabulary/roles';
import type { ChangedFile, FileContent, Sides } from './changed-file';
import { compareFiles, type FileVersions } from './compare/compare';
import { Version } from './compare/version';
import { isFarEdit } from './far-edits';
import { findConditions } from './flow/conditions';
import { FileSet } from './flow/file-set';
import { followLead } from './flow/follow';
import type { Lead } from './flow/lead';
import { writeValue } from './flow/site';
import { listNamesToSearch, Trace, traceLeads } from './flow/trace';
import { SourceFile } from './source-file';
import { listBlocks } from './syntax/outline';
import { describeUnjudged, explainUnjudged, readText } from './unjudged';

/** A file's sites in a few words, enough to tell that a change left them all alone. */
function summarize(file: SourceFile | undefined, trace: Trace): string {
  const sites = trace.listSites(file).map((site) => {
    const heads = [...listBlocks(site.statement.block), ...findConditions(site)].map(({ head }) => head);
    return [site.name, site.owners, writeValue(site), heads];
  });
  const leads = file ? followLead(file).leads.map(({ id }) => id) : [];
  return JSON.stringify([sites, leads]);
}

function isTouched({ before, after }: FileVersions, trace: Trace): boolean {
  if (before && after && isFarEdit(before, after, trace)) return false;
  return summarize(before, trace) !== summarize(after, trace);
}

const listSide = (files: FileVersions[], side: 'before' | 'after'): SourceFile[] =>
  files.flatMap((file) => file[side] ?? []);

/** Git refuses an expression that is very long. */
const PATTERNS_AT_ONCE = 100;

/** The repository as a change leaves it. */
export interface Repository {
  /** Whether the change deletes all of a folder. */
  isFolderGone(folder: string): boolean;
  /** Those of the wanted files that match a pattern in any case. The pattern is written like `SIGNS_OF_POWER`. */
  search(pattern: string, isWanted: (path: string) => boolean): Iterable<FileContent>;
}

/** Finds what changes do to transmit power. It takes them one after another, and keeps what it has read. */
export class ChangeFinder {
  /** The files that show signs of power or hand a name on to one, as they are after the changes so far. */
  private readonly files = new Map<string, SourceFile>();
  /** What the repository was searched for. The changes keep `files` up to date, so once is enough. */
  private readonly searched = new Set<string>();
  private anySearched: RegExp | undefined;
  /** The files as they were when they were last traced. */
  private traced = new FileSet();
  private trace: Trace | undefined;

  find(changed: ChangedFile[], repository: Repository): PlacedChange[] {
    const files = changed.map(({ before, after }) => ({ before: this.open(before), after: this.open(after) }));
    // A folder of one file is no board.
    const hasSeveral = (folder: string): boolean =>
      changed.filter(({ before }) => before?.path.startsWith(folder)).length > 1;
    const isBoardGone = remember((folder) => folder !== '' && hasSeveral(folder) && repository.isFolderGone(folder));
    const paths = new Set(changed.map(({ after }) => after?.path));
    const changes = this.compare(files, {
      isFolderGone: isBoardGone,
      search: (pattern, isWanted) => repository.search(pattern, (path) => !paths.has(path) && isWanted(path)),
    });

    for (const { path } of listSide(files, 'before')) this.files.delete(path);
    for (const [index, file] of changed.entries()) {
      const after = files[index]?.after;
      this.keep(after);
      const reason = explainUnjudged(file, after, () => [...this.files.keys()]);
      if (file.after && reason) changes.push(describeUnjudged(file.after.path, reason));
    }
    return changes.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line);
  }

  private compare(files: FileVersions[], repository: Repository): PlacedChange[] {
    const known = this.trace;
    if (known && !files.some((file) => isTouched(file, known))) return [];

    this.search([SIGNS_OF_POWER], repository);
    let sides = this.traceSides(files);
    // A file with no sign of power may hand a name on, as `#define REACH FAR` does. Each such file can bring more names.
    while (this.search(listNamesToSearch([...sides.before.leads, ...sides.after.leads]), repository))
      sides = this.traceSides(files);
    const { before, after } = sides;
    this.trace = new Trace(after.leads);
    // Both sides are read with the leads of both, so that a value is not new merely because something now uses it.
    const trace = new Trace([...before.leads, ...after.leads]);
    const touched = files.filter((file) => isTouched(file, trace));
    return compareFiles(touched, trace, {
      versions: { before: new Version(before.files), after: new Version(after.files) },
      isFolderGone: repository.isFolderGone,
    });
  }

  private traceSides(files: FileVersions[]): Sides<{ files: FileSet; leads: Lead[] }> {
    const olds = listSide(files, 'before');
    const changedPaths = new Set(olds.map(({ path }) => path));
    const others = [...this.files.values()].filter(({ path }) => !changedPaths.has(path));
    const before = this.traced.replaceAll([...others, ...olds]);
    const after = before.replaceAll([...others, ...listSide(files, 'after')]);
    this.traced = after;
    return { before: { files: before, leads: traceLeads(before) }, after: { files: after, leads: traceLeads(after) } };
  }

  /** Reads the files that match any of some patterns. Returns whether there were new ones. */
  private search(patterns: string[], repository: Repository): boolean {
    const fresh = [...new Set(patterns)].filter((pattern) => !this.searched.has(pattern));
    if (fresh.length === 0) return false;
    for (const pattern of fresh) this.searched.add(pattern);
    this.anySearched = new RegExp([...this.searched].join('|'));
    const count = this.files.size;
    while (fresh.length > 0) {
      const pattern = fresh.splice(0, PATTERNS_AT_ONCE).join('|');
      for (const content of repository.search(pattern, (path) => !this.files.has(path))) this.keep(this.open(content));
    }
    return this.files.size > count;
  }

  private open(content: FileContent | undefined): SourceFile | undefined {
    const text = content && readText(content);
    if (!content || text === undefined) return undefined;
    const known = this.files.get(content.path);
    return known?.text === text ? known : new SourceFile(content.path, text);
  }

  private keep(file: SourceFile | undefined): void {
    if (!file) return;
    const isTraced = this.traced.get(file.path) !== undefined;
    const isSearched = hasSignOfPower(file.text) || this.anySearched?.test(file.text);
    if (isSearched || (isTraced && this.trace?.listSites(file).length)) this.files.set(file.path, file);
  }
}
