import { mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { formatDay } from '../../contract/dates';
import { InputError } from '../../parse/input-error';
import { plain } from '../../report/escape';
import type { Paper } from '../../report/exhibit/document';
import { type IndexEntry, indexHtml } from '../../report/exhibit/product-index';
import { combineVerdicts, EXIT, tallyText } from '../../report/summary';
import { unchecked } from '../../workspace/check-files';
import { buildExhibit } from '../../workspace/exhibit-file';
import { attempt, isInside, shownPath, slashed, type Workspace, workspaceAt } from '../../workspace/files';
import { findNamedSets } from '../../workspace/selection';
import { complain, print, reportUnchecked, save } from '../output';
import { findBrowser, printPdf } from './pdf';

interface ReportFlags {
  output?: string;
  format?: 'html' | 'pdf';
  paper?: Paper;
  today?: string;
}

interface Job {
  workspace: Workspace;
  today: string;
  paper: Paper | undefined;
  /** Set for a PDF. */
  browser: string | undefined;
}

async function writeExhibit(
  path: string,
  output: string | undefined,
  { workspace, today, paper, browser }: Job,
): Promise<IndexEntry> {
  const { html, verdict, product, gaps, inputs } = await buildExhibit(path, workspace, today, { paper });
  const content = browser && output ? printPdf(html, browser, dirname(output)) : html;
  const inputPaths = inputs.map((input) => join(dirname(path), input));
  if (output === undefined) print(html);
  else save(output, [content], inputPaths);
  // An index of many products need not hold all their rows.
  const evaluations = verdict.evaluations.map((evaluation) => ({ ...evaluation, rows: undefined }));
  const file = shownPath(path, workspace);
  const isDraft = verdict.verdict === 'pass' && gaps.length > 0;
  const keys = new Set(gaps.map(({ key }) => key));
  if (isDraft) complain(`the exhibit of ${file} is a draft; complete ${[...keys].join(', ')}`);
  return { file, outcome: { ...verdict, evaluations }, product, isDraft };
}

/** The exhibits mirror the sets' folders, so that two sets of one name stay apart. */
function nameExhibits(paths: string[], ending: string): string[] {
  let top = dirname(paths[0] ?? '.');
  while (top !== dirname(top) && !paths.every((path) => isInside(top, path))) top = dirname(top);
  const taken = new Set(['index.html']);
  return paths.map((path) => {
    const stem = slashed(relative(top, path)).replace(/(?:\.mpe)?\.json$/, '');
    let name = `${stem}.${ending}`;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}.${ending}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

async function writeAll(paths: string[], folder: string, job: Job): Promise<number> {
  const entries: IndexEntry[] = [];
  for (const [index, exhibit] of nameExhibits(paths, job.browser ? 'pdf' : 'html').entries()) {
    const [path, output] = [paths[index] as string, join(folder, exhibit)];
    attempt(`make the folder of ${output}`, () => mkdirSync(dirname(output), { recursive: true }));
    try {
      entries.push({ ...(await writeExhibit(path, output, job)), exhibit });
    } catch (error) {
      const file = shownPath(path, job.workspace);
      const outcome = reportUnchecked(unchecked(file, error));
      // An earlier run's exhibit would pass for this one's.
      attempt(`remove ${output}`, () => rmSync(output, { force: true }));
      entries.push({ file, outcome });
    }
  }
  save(join(folder, 'index.html'), [indexHtml(entries, job.today)], []);
  const outcomes = entries.map(({ outcome }) => outcome);
  print(`${tallyText(outcomes)}. Open ${plain(join(folder, 'index.html'))}\n`);
  return EXIT[combineVerdicts(outcomes)];
}

/** Only one HTML exhibit can go to standard output, and only one exhibit of any kind into one file. */
function checkOutput(output: string | undefined, isOneFile: boolean, isPdf: boolean): void {
  if (isOneFile) {
    if (output === undefined && isPdf) throw new InputError('give --output FILE.pdf');
    return;
  }
  if (output === undefined) throw new InputError('give --output DIR, the folder for the exhibits and their index');
  if (/\.(?:pdf|html)$/i.test(output))
    throw new InputError('each set gets an exhibit of its own; give --output DIR, and for PDFs --format pdf');
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

export async function report(
  patterns: string[],
  { output, format, paper, today = formatDay(new Date()) }: ReportFlags,
): Promise<number> {
  const workspace = workspaceAt(process.cwd());
  const { paths, isOneFile } = await findNamedSets(patterns, workspace);
  const isPdf = format ? format === 'pdf' : /\.pdf$/i.test(output ?? '');
  checkOutput(output, isOneFile, isPdf);
  const job = { workspace, today, paper, browser: isPdf ? findBrowser() : undefined };
  if (output !== undefined && (!isOneFile || isFolder(output))) return writeAll(paths, output, job);
  const { outcome } = await writeExhibit(paths[0] as string, output, job);
  if (outcome.verdict === 'fail') complain('the set fails, and its exhibit is marked so');
  return EXIT[outcome.verdict];
}
