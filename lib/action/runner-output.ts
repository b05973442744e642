import { appendFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as core from '@actions/core';
import { groupedBy } from '../contract/grouped';
import type { Outcome } from '../contract/verdict';
import { plain } from '../report/escape';
import { jsonReport } from '../report/json';
import { markdownReport } from '../report/markdown';
import { boardsText, counts, type RunOptions, sharedRemarks, verdictOfRun } from '../report/run';
import { leastMarginDb } from '../report/summary';
import { textReport } from '../report/text';

const ANNOTATIONS = { error: core.error, warning: core.warning, notice: core.notice };
/** GitHub shows ten annotations of a kind for a step. */
const MOST_ANNOTATIONS = 10;
/** A step's summary may be 1 MiB, and a character takes up to three bytes. */
const LONGEST_SUMMARY = 340_000;

export const warn = (message: string): void => core.warning(plain(message), { title: 'mpe-gate' });
export const inform = (message: string): void => core.info(plain(`mpe-gate: ${message}`));

function annotate(outcomes: Outcome[], options: RunOptions): void {
  const remarks = sharedRemarks(outcomes).map((remark) =>
    remark.severity === 'error' && !remark.outcomes.some((outcome) => counts(outcome, options))
      ? { ...remark, severity: 'warning' }
      : remark,
  );
  for (const severity of ['error', 'warning', 'notice'] as const) {
    const ranked = groupedBy(
      remarks.filter((remark) => remark.severity === severity),
      ({ outcomes: [first] }) => first,
    ).flatMap((ofOneSet) =>
      ofOneSet
        .flatMap(({ code, message, source, related = [], outcomes: some }) => {
          const [{ verdict, file = '' }] = some;
          const boards = ` (${boardsText(some)})`;
          return [
            {
              code,
              message: message + boards,
              source: source ?? (verdict === 'error' ? undefined : { file, line: 1 }),
            },
            ...related.map((other) => ({
              code,
              source: other.source,
              message: `${message}; or ${other.message}${boards}`,
            })),
          ];
        })
        .map((annotation, rank) => ({ ...annotation, rank })),
    );
    // Every set gets its worst finding shown before any gets its second.
    for (const { code, message, source } of ranked.sort((a, b) => a.rank - b.rank).slice(0, MOST_ANNOTATIONS))
      ANNOTATIONS[severity](plain(message), {
        title: `mpe-gate ${code}`,
        file: source && plain(source.file),
        startLine: source?.line,
      });
  }
}

function marginOf(outcomes: Outcome[]): number | '' {
  const margins = outcomes.flatMap((outcome) => {
    if (outcome.verdict === 'error') return [null];
    return outcome.evaluations.length > 0 ? [leastMarginDb(outcome)] : [];
  });
  return margins.length > 0 && margins.every((margin) => margin !== null) ? Math.min(...margins) : '';
}

/** Tells the runner: the log, the annotations, the job summary and the outputs. */
export function reportToRunner(outcomes: Outcome[], options: RunOptions, env: NodeJS.ProcessEnv): void {
  core.setOutput('verdict', verdictOfRun(outcomes, options));
  core.setOutput('margin-db', marginOf(outcomes));
  core.info(textReport(outcomes, false, options));
  annotate(outcomes, options);
  const folder = mkdtempSync(join(env.RUNNER_TEMP || tmpdir(), 'mpe-gate-'));
  const keep = (output: string, name: string, text: string): void => {
    writeFileSync(join(folder, name), text);
    core.setOutput(output, join(folder, name));
  };
  keep('report-file', 'report.md', markdownReport(outcomes, Infinity, options));
  keep('json-file', 'verdicts.jsonl', [...jsonReport(outcomes)].join(''));
  if (env.GITHUB_STEP_SUMMARY)
    appendFileSync(env.GITHUB_STEP_SUMMARY, markdownReport(outcomes, LONGEST_SUMMARY, options));
}
