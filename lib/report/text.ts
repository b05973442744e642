import { counted } from '../contract/counted';
import { groupedBy } from '../contract/grouped';
import type { Outcome, Verdict } from '../contract/verdict';
import { describeApproval } from './approval';
import { gainGrid } from './gains';
import { listPowerLimitGaps, listPowerRuleSources, NOT_CHECKED_IN_BRIEF } from './power-limits';
import { describeRepeats, findSharedEnding, groupRepeats, nameEnding } from './repeats';
import { routeLines } from './routes';
import {
  chooseLayout,
  closingText,
  counts,
  type RunOptions,
  type SharedRemark,
  unchangedText,
  withBoards,
} from './run';
import { describeScope } from './scope';
import {
  baseText,
  bindingText,
  changedRowGrid,
  countOmitted,
  describeMargins,
  exposureGrid,
  type Grid,
  listRemarks,
  marginGrid,
  powerLimitGrid,
  type Remark,
  remarkText,
  rowGrid,
} from './summary';
import { gridLines } from './text-grid';
import { WIDTH, wrap } from './wrap';

const SHOWN = 20;
const SHOWN_ERRORS = 200;
const INDENT = '  ';
/** The room for a set's own lines, which are indented. */
const ROOM = WIDTH - INDENT.length;
const LABEL_WIDTH = 'warning  '.length;
const STYLES = { pass: '1;32', fail: '1;31', error: '1;31', warning: '33', notice: '36', dim: '2' };

type Paint = (style: keyof typeof STYLES, text: string) => string;

interface Look {
  paint: Paint;
  /** The room for a finding. */
  width: number;
}

export interface TextOptions extends RunOptions {
  /** The terminal's width. Without it a title or a finding stays on one line, so that grep gives all of it. */
  columns?: number;
}

function tableLines(grid: Grid, paint: Paint): string[] {
  return gridLines(grid, ROOM).map((line, index) => (index === 0 ? paint('dim', line) : line));
}

const leftOut = (count: number, noun: string): string[] =>
  count > 0 ? [`… and ${counted(count, `more ${noun}`)}; --format json lists up to 1,000`] : [];

/** `label` may be painted, and takes up `LABEL_WIDTH` with the gap after it. */
function labelledLines(label: string, text: string, { width }: Look): string[] {
  const blank = ' '.repeat(LABEL_WIDTH);
  return wrap(text, width - LABEL_WIDTH, '').map((line, index) => (index === 0 ? `${label}  ${line}` : blank + line));
}

function remarkLines(remark: Remark, look: Look, showsCode = true): string[] {
  const { severity, code } = remark;
  const tag = `[${code}]`;
  const text = showsCode ? `${remarkText(remark)} ${tag}` : remarkText(remark);
  const lines = labelledLines(look.paint(severity, severity.padEnd(7)), text, look);
  return lines.map((line) => (line.endsWith(tag) ? line.slice(0, -tag.length) + look.paint('dim', tag) : line));
}

function repeatedLines(group: Remark[], ending: string, look: Look): string[] {
  const [remark, ...repeats] = group as [Remark, ...Remark[]];
  const message = remark.message.slice(0, remark.message.length - ending.length);
  return [
    ...remarkLines({ ...remark, message }, look, remark.code !== 'not-checked'),
    ...(remark.related ?? []).flatMap((other) => labelledLines('or'.padStart(7), remarkText(other), look)),
    ...(repeats.length > 0 ? labelledLines('and'.padStart(7), describeRepeats(repeats), look) : []),
  ];
}

/** Findings that end in the same advice stand together, with that advice once beneath them. */
function alikeLines(groups: Remark[][], look: Look): string[] {
  const ending = findSharedEnding(groups.map(([remark]) => remark?.message ?? ''));
  const lines = groups.flatMap((group) => repeatedLines(group, ending, look));
  if (!ending) return lines;
  const advice = ending.replace(/^[;.]? /, '').replace(/^\(([^()]*)\)$/, '$1');
  return [...lines, ...labelledLines('each'.padStart(7), advice, { ...look, width: Math.min(look.width, ROOM) })];
}

function findingLines(outcome: Outcome, look: Look): string[] {
  const groups = groupRepeats(listRemarks(outcome));
  const shown = outcome.verdict === 'error' ? groups : groups.slice(0, SHOWN);
  const lines = groupedBy(shown, ([remark]) => remark && nameEnding(remark)).flatMap((alike) =>
    alikeLines(alike, look),
  );
  return [...lines, ...leftOut(groups.slice(shown.length).flat().length + countOmitted(outcome), 'finding')];
}

/** The author of a change that fails wants its findings. What was not checked is told once it passes. */
const isStopped = ({ verdict, changes }: Verdict): boolean => verdict === 'fail' && changes !== undefined;

const listGaps = (verdict: Verdict): string[] => listPowerLimitGaps(verdict, NOT_CHECKED_IN_BRIEF);

/** What was not checked in any of several sets, which is told once for the whole run. */
function listSharedGaps(outcomes: Outcome[]): string[] {
  const verdicts = outcomes.filter((outcome) => outcome.verdict !== 'error');
  if (verdicts.length < 2 || verdicts.every(isStopped)) return [];
  const [first = [], ...others] = verdicts.map(listGaps);
  return first.filter((gap) => others.every((gaps) => gaps.includes(gap)));
}

const gapLines = (gaps: string[], paint: Paint): string[] =>
  gaps.flatMap((gap) => wrap(gap, ROOM)).map((line) => paint('dim', line));

function conclusionLines(verdict: Verdict, paint: Paint, sharedGaps: string[]): string[] {
  const againstBase = [baseText(verdict), describeScope(verdict)].filter(Boolean).join(' ');
  const held = [bindingText(verdict), ...routeLines(verdict), ...listPowerRuleSources(verdict)];
  const sentences = [...held, describeApproval(verdict), againstBase];
  const gaps = isStopped(verdict) ? [] : listGaps(verdict).filter((gap) => !sharedGaps.includes(gap));
  return [...sentences.flatMap((text) => (text ? wrap(text, ROOM) : [])), ...gapLines(gaps, paint)];
}

function changedRowLines({ changes }: Verdict, paint: Paint): string[] {
  const grid = changedRowGrid(changes);
  const shown = grid.rows.slice(0, SHOWN);
  const hidden = grid.rows.length - shown.length + (changes?.rowsOmitted ?? 0);
  return [...tableLines({ ...grid, rows: shown }, paint), ...leftOut(hidden, 'changed row')];
}

const verdictBlocks = (verdict: Verdict, paint: Paint, sharedGaps: string[]): string[][] => [
  tableLines(rowGrid(verdict), paint),
  tableLines(exposureGrid(verdict), paint),
  tableLines(powerLimitGrid(verdict), paint),
  verdict.changes ? [] : tableLines(gainGrid(verdict), paint),
  conclusionLines(verdict, paint, sharedGaps),
  changedRowLines(verdict, paint),
  tableLines(marginGrid(verdict), paint),
];

/** As in "PASS  file: about". */
function titleText({ verdict, file }: Outcome, about: string, { paint, width }: Look): string {
  const indent = ' '.repeat(verdict.length + 2);
  const lines = wrap(file === undefined ? about : `${file}: ${about}`, width - indent.length, '');
  return `${paint(verdict, verdict.toUpperCase())}  ${lines.join(`\n${indent}`)}`;
}

function outcomeText(outcome: Outcome, look: Look, sharedGaps: string[]): string {
  const { paint, width } = look;
  const isError = outcome.verdict === 'error';
  const about = isError ? 'could not be checked' : `${outcome.device}, at ${outcome.separationCm} cm`;
  const figures = isError ? [] : verdictBlocks(outcome, paint, sharedGaps);
  const blocks = [...figures, findingLines(outcome, { paint, width: width - INDENT.length })]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => INDENT + line).join('\n'));
  return [titleText(outcome, about, look), ...blocks].join('\n\n');
}

/** One of many sets. Its file names it well enough where the line has no room for the device's name too. */
function briefText(outcome: Outcome, look: Look): string {
  if (outcome.verdict === 'error') return titleText(outcome, 'could not be checked', look);
  const margins = describeMargins(outcome);
  const named = `${outcome.device}, ${margins}`;
  const fits = `PASS  ${outcome.file}: ${named}`.length <= WIDTH;
  return titleText(outcome, fits || outcome.file === undefined ? named : margins, look);
}

function sharedLines(remarks: SharedRemark[], look: Look): string[] {
  const shown = remarks.filter(({ severity }, index) => index < (severity === 'error' ? SHOWN_ERRORS : SHOWN));
  return [
    ...shown.flatMap((remark) => remarkLines({ ...remark, message: withBoards(remark) }, look)),
    ...leftOut(remarks.length - shown.length, 'finding'),
  ];
}

export function textReport(outcomes: Outcome[], colour = false, options: TextOptions = {}): string {
  const paint: Paint = colour ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_, text) => text;
  const look = { paint, width: options.columns ?? Infinity };
  const { remarks, inFull, inBrief, unchanged } = chooseLayout(outcomes);
  const sharedGaps = listSharedGaps(outcomes);
  const blocks = [
    ...inFull.map((outcome) => outcomeText(outcome, look, sharedGaps)),
    sharedLines(remarks, look).join('\n'),
    inBrief.map((outcome) => briefText(outcome, look)).join('\n'),
    unchanged > 0 ? unchangedText(unchanged) : '',
    gapLines(sharedGaps, paint).join('\n'),
    (options.notes ?? []).flatMap((note) => labelledLines(paint('warning', 'warning'), note, look)).join('\n'),
  ];
  // A single set needs no tally, unless it failed and the run passes all the same.
  const isExcused = outcomes.some((outcome) => outcome.verdict !== 'pass' && !counts(outcome, options));
  if (outcomes.length > 1 || isExcused) blocks.push(wrap(closingText(outcomes, options), look.width).join('\n'));
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
