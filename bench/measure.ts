import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { OFFLINE_ENV } from '../scripts/offline';

export const CLI = resolve('dist/cli/mpe-gate.cjs');

// Extra certificates slow every start of Node, which would flatter each ratio.
const { NODE_EXTRA_CA_CERTS: _certificates, ...inherited } = process.env;
export const ENV = { ...inherited, ...OFFLINE_ENV };

export const SCRATCH = mkdtempSync(join(tmpdir(), 'mpe-gate-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export function scratchFile(name: string, text: string): string {
  writeFileSync(join(SCRATCH, name), text);
  return join(SCRATCH, name);
}

/** One line of the report. */
export interface Figure {
  work: string;
  measured: string;
  floor?: string;
  ratio?: number;
  target?: number;
  /** A target that is no ratio. */
  goal?: string;
}

/** A Node process, and the exit status that shows it did the work. */
export interface Job {
  args: string[];
  status?: number;
  cwd?: string;
}

function milliseconds({ args, status = 0, cwd = SCRATCH }: Job): number {
  const start = performance.now();
  const run = spawnSync(process.execPath, args, { cwd, env: ENV, maxBuffer: 2 ** 28 });
  if (run.status !== status) throw new Error(`node ${args.join(' ')} ended with ${run.status}: ${run.stderr}`);
  return performance.now() - start;
}

const PEAK = join(SCRATCH, 'peak');
const NOTE_PEAK = scratchFile(
  'peak.cjs',
  `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(PEAK)}, String(process.resourceUsage().maxRSS)));`,
);

function peakMib(job: Job): number {
  milliseconds({ ...job, args: ['--require', NOTE_PEAK, ...job.args] });
  return Number(readFileSync(PEAK, 'utf8')) / 1024;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

const METERS = { ms: milliseconds, MiB: peakMib };

/** Alternates a job with its floor, so that a busy moment of the machine slows both. */
export function against(
  work: string,
  job: Job,
  floor: Job,
  { runs, target, unit = 'ms' }: { runs: number; target?: number; unit?: keyof typeof METERS },
): Figure {
  const pairs = Array.from({ length: runs + 1 }, () => [METERS[unit](job), METERS[unit](floor)] as const).slice(1);
  const [measured, least] = [median(pairs.map(([value]) => value)), median(pairs.map(([, value]) => value))];
  return {
    work,
    measured: `${measured.toFixed(0)} ${unit}`,
    floor: `${least.toFixed(0)} ${unit}`,
    ratio: measured / least,
    target,
  };
}
