import type { PlacedChange } from '../contract/power-change';
import { remember } from '../vocabulary/remember';
import type { ChangedFile, FileContent } from './changed-file';
import { compareFiles, type FileVersions } from './compare/compare';
import { Version } from './compare/version';
import { isFarEdit } from './far-edits';
import { findConditions } from './flow/conditions';
import { FileSet } from './flow/file-set';
import { followLead } from './flow/follow';
import { writeValue } from './flow/site';
import { Trace, traceLeads } from './flow/trace';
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

/** Finds what changes do to transmit power. It takes them one after another, and keeps what it has read. */
export class ChangeFinder {
  /** The files that show signs of power, as they are after the changes so far. */
  private readonly files = new Map<string, SourceFile>();
  /** The same, as they were when they were last traced. */
  private traced = new FileSet();
  private trace: Trace | undefined;

  /** `files` are those with `SIGNS_OF_POWER` before the first change. Those that it touches may be left out. */
  constructor(files: Iterable<FileContent>) {
    for (const content of files) this.keep(this.open(content));
  }

  /** `isFolderGone` tells whether the change deletes all of a folder. */
  find(changed: ChangedFile[], isFolderGone: (folder: string) => boolean): PlacedChange[] {
    const files = changed.map(({ before, after }) => ({ before: this.open(before), after: this.open(after) }));
    // A folder of one file is no board.
    const hasSeveral = (folder: string): boolean =>
      changed.filter(({ before }) => before?.path.startsWith(folder)).length > 1;
    const isBoardGone = remember((folder) => folder !== '' && hasSeveral(folder) && isFolderGone(folder));
    const changes = this.compare(files, isBoardGone);

    for (const { path } of listSide(files, 'before')) this.files.delete(path);
    for (const [index, file] of changed.entries()) {
      const after = files[index]?.after;
      this.keep(after);
      const reason = explainUnjudged(file, after, () => [...this.files.keys()]);
      if (file.after && reason) changes.push(describeUnjudged(file.after.path, reason));
    }
    return changes.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line);
  }

  private compare(files: FileVersions[], isFolderGone: (folder: string) => boolean): PlacedChange[] {
    const known = this.trace;
    if (known && !files.some((file) => isTouched(file, known))) return [];

    const olds = listSide(files, 'before');
    const news = listSide(files, 'after');
    const changedPaths = new Set(olds.map(({ path }) => path));
    const others = [...this.files.values()].filter(({ path }) => !changedPaths.has(path));
    const before = this.traced.replaceAll([...others, ...olds]);
    const after = before.replaceAll([...others, ...news]);
    const newLeads = traceLeads(after);
    this.traced = after;
    this.trace = new Trace(newLeads);
    // Both sides are read with the leads of both, so that a value is not new merely because something now uses it.
    const trace = new Trace([...traceLeads(before), ...newLeads]);
    const touched = files.filter((file) => isTouched(file, trace));
    return compareFiles(touched, trace, {
      versions: { before: new Version(before), after: new Version(after) },
      isFolderGone,
    });
  }

  private open(content: FileContent | undefined): SourceFile | undefined {
    const text = content && readText(content);
    if (!content || text === undefined) return undefined;
    const known = this.files.get(content.path);
    return known?.text === text ? known : new SourceFile(content.path, text);
  }

  /** A file with no sign of power is kept too if it hands a name on, as `#define REACH FAR` does. */
  private keep(file: SourceFile | undefined): void {
    if (!file) return;
    const isTraced = this.traced.get(file.path) !== undefined;
    if (file.hasSignOfPower || (isTraced && this.trace?.listSites(file).length)) this.files.set(file.path, file);
  }
}
