import { counted } from '../contract/counted';
import { lowestMHz } from '../contract/defaults';
import { changeKind, riseDb } from '../contract/row-change';
import type { Source } from '../contract/set';
import type {
  Changes,
  Evaluation,
  Finding,
  GroupResult,
  Outcome,
  RadioResult,
  Row,
  RowChange,
  Verdict,
} from '../contract/verdict';
import { finiteOrNull, toMarginDb } from '../exposure/evaluate';
import { levelText } from '../exposure/power-limits/wording';
import { figure, ratioText, roundDown, roundUp, rowName } from '../exposure/wording';
import { PORTABLE_BELOW_CM, RULE_SETS, type RuleSetId } from '../rules/index';
import { nearFieldCm } from '../rules/units';
import { findTightestPowerLimit, listPowerLimits, powerMarginText, tightestPowerLimitText } from './power-limits';

// What every report says, before any format's markup.

export interface Grid {
  headers: string[];
  /** Columns from this one on hold figures, and align right. */
  figuresFrom: number;
  rows: string[][];
}

/** A later service may judge under a rule set that this version lacks. */
export const ruleSetName = (id: RuleSetId): string => RULE_SETS[id]?.name ?? id;

export const NONE = '–';

export const orNone = (value: number | null | undefined, show: (value: number) => string): string =>
  value === null || value === undefined ? NONE : show(value);

export const marginText = (db: number | null): string => orNone(db, (value) => `${roundDown(value)} dB`);
export const distanceText = (cm: number | null): string => orNone(cm, (value) => `${roundUp(value)} cm`);
export const ratioCell = (ratio: number | null): string => orNone(ratio, (value) => ratioText(value, 4));

export function placeText({ file, line, sheet }: Source): string {
  return sheet === undefined ? `${file}:${line}` : `${file}:${line} (sheet ${sheet})`;
}

function powerText({ powerDbm, eirpDbm }: Row): string {
  if (powerDbm !== undefined) return `${figure(powerDbm)} dBm`;
  return eirpDbm === undefined ? 'EIRP' : `${figure(eirpDbm)} dBm EIRP`;
}

/** The rule set that leaves the least margin. One that cannot judge the set leaves none. */
export function findBindingEvaluation({ evaluations }: Verdict): Evaluation | undefined {
  let binding: Evaluation | undefined;
  for (const evaluation of evaluations) {
    if (!binding || (evaluation.ratio ?? Infinity) > (binding.ratio ?? Infinity)) binding = evaluation;
  }
  return binding;
}

export const leastMarginDb = (verdict: Verdict): number | null => findBindingEvaluation(verdict)?.marginDb ?? null;

/** The least separation at which every rule set is met; null where one has none. */
export function findLeastSeparationCm({ evaluations }: Verdict): number | null {
  return finiteOrNull(Math.max(...evaluations.map(({ minSeparationCm }) => minSeparationCm ?? Infinity)));
}

function bindingExposureText(verdict: Verdict): string {
  const binding = findBindingEvaluation(verdict);
  if (!binding) return 'Nothing is left to evaluate.';
  const name = ruleSetName(binding.ruleSet);
  const rules = verdict.evaluations.length > 1 ? `${name} is strictest` : name;
  if (binding.ratio === null) return `${rules}: no figure can pass this set.`;
  const margin = `margin ${marginText(binding.marginDb)}`;
  if (binding.basis === 'mpe')
    return `${rules}: ${margin}, least separation ${distanceText(findLeastSeparationCm(verdict))}.`;
  // A radio that is judged by a lab's SAR or by its power density is evaluated, and so not exempt from evaluation.
  const isEvaluated = binding.radios.some(
    ({ exemption, worst }) => exemption?.route === 'evaluated' || worst.mpeDistanceCm !== null,
  );
  const state = isEvaluated ? 'within the limits' : 'exempt';
  return `${rules}: ${binding.ratio <= 1 ? state : `not ${state}`}, ${margin}.`;
}

/** The exposure limit that binds, and the transmit-power limit that does. */
export function bindingText(verdict: Verdict): string {
  const exposure = bindingExposureText(verdict);
  const power = tightestPowerLimitText(verdict);
  return power ? `${exposure} ${power}` : exposure;
}

/** Only the margins of `bindingText`, for a list of many sets. */
export function describeMargins(verdict: Verdict): string {
  const binding = findBindingEvaluation(verdict);
  if (!binding || binding.ratio === null) return bindingExposureText(verdict);
  const exposure = `${ruleSetName(binding.ruleSet)} margin ${marginText(binding.marginDb)}`;
  const power = findTightestPowerLimit(verdict);
  return power ? `${exposure}, ${power.rule} margin ${powerMarginText(power)}` : exposure;
}

/** A distance at which the far-field model does not hold would read as a second, lower least separation. */
function mpeDistanceText(cm: number | null, rows: Row[]): string {
  const boundaryCm = Math.max(...rows.map(({ frequencyMHz }) => nearFieldCm(lowestMHz(frequencyMHz))));
  return cm !== null && cm < boundaryCm && boundaryCm > PORTABLE_BELOW_CM ? 'under λ/2π' : distanceText(cm);
}

const passesUpToCells = ({ maxPowerDbm, boundBy }: Row): string[] =>
  maxPowerDbm === null ? [NONE, NONE] : [`${roundDown(maxPowerDbm)} dBm`, boundBy ?? 'exposure'];

/** Leaves out the last column, "Bound by", where there is nothing but exposure to name. */
function dropIdleBound(grid: Grid, { powerLimits }: Verdict): Grid {
  const isIdle = !powerLimits && grid.rows.every((cells) => ['exposure', NONE, ''].includes(cells.at(-1) ?? ''));
  if (!isIdle) return grid;
  return { ...grid, headers: grid.headers.slice(0, -1), rows: grid.rows.map((cells) => cells.slice(0, -1)) };
}

function radioCells({ id, worst, ratio, exemption, separationCm }: RadioResult): string[] {
  const distanceOrRoute =
    worst.mpeDistanceCm === null ? (exemption?.route ?? NONE) : mpeDistanceText(worst.mpeDistanceCm, [worst]);
  const margin = marginText(ratio === null ? null : toMarginDb(ratio));
  return [
    separationCm === undefined ? id : `${id} at ${separationCm} cm`,
    `${rowName(worst)}, ${powerText(worst)}`,
    ratioCell(ratio),
    margin,
    distanceOrRoute,
    ...passesUpToCells(worst),
  ];
}

function groupCells(
  { radioIds, ratio, marginDb, mpeDistanceCm, backOffDb }: GroupResult,
  radios: RadioResult[],
): string[] {
  const cut = backOffDb ? `cut ${roundUp(backOffDb)} dB` : '';
  const rows = radios.filter(({ id }) => radioIds.includes(id)).map(({ worst }) => worst);
  const distance = mpeDistanceText(mpeDistanceCm, rows);
  return [radioIds.join(' + '), 'together', ratioCell(ratio), marginText(marginDb), distance, cut, ''];
}

export function exposureGrid(verdict: Verdict): Grid {
  const { evaluations } = verdict;
  const distanceOrRoute = evaluations[0]?.basis === 'exemption' ? 'Route' : 'Distance';
  const worstFirst = (a: GroupResult, b: GroupResult): number =>
    (b.ratio ?? Number.MAX_VALUE) - (a.ratio ?? Number.MAX_VALUE);
  const rows = evaluations.flatMap(({ ruleSet, radios, groups }) => {
    const ofGroups = groups.toSorted(worstFirst).map((group) => groupCells(group, radios));
    return [...radios.map(radioCells), ...ofGroups].map((cells) => [ruleSetName(ruleSet), ...cells]);
  });
  const headers = ['Rules', 'Radio', 'Worst row', 'Ratio', 'Margin', distanceOrRoute, 'Passes up to', 'Bound by'];
  return dropIdleBound({ headers, figuresFrom: 3, rows }, verdict);
}

export function rowGrid(verdict: Verdict): Grid {
  const rows = verdict.evaluations.flatMap(({ ruleSet, rows: own = [] }) =>
    own.map((row) => [
      ruleSetName(ruleSet),
      row.radio,
      `${rowName(row)}, ${powerText(row)}`,
      row.densityMwCm2.toFixed(4),
      ratioCell(row.ratio),
      mpeDistanceText(row.mpeDistanceCm, [row]),
      ...passesUpToCells(row),
    ]),
  );
  const headers = ['Rules', 'Radio', 'Row', 'mW/cm²', 'Ratio', 'Distance', 'Passes up to', 'Bound by'];
  return dropIdleBound({ headers, figuresFrom: 3, rows }, verdict);
}

export const powerLimitGrid = (verdict: Verdict): Grid => ({
  headers: ['Power rule', 'Radio', 'Closest row', 'Power', 'Limit', 'Margin'],
  figuresFrom: 3,
  rows: listPowerLimits(verdict).map((limit) => [
    limit.rule,
    limit.radio,
    rowName(limit),
    levelText(limit.levelDbm, limit.kind),
    `${figure(limit.limitDbm)} dBm`,
    powerMarginText(limit),
  ]),
});

function changeCells(row: RowChange): string[] {
  const eirp = (dbm: number | null): string => orNone(dbm, (value) => `${value.toFixed(2)} dBm`);
  const by = riseDb(row) === 0 ? '' : ` ${figure(Math.abs(riseDb(row)))} dB`;
  const place = row.source ? placeText(row.source) : '';
  return [changeKind(row) + by, row.radio, rowName(row), place, eirp(row.baseEirpDbm), eirp(row.headEirpDbm)];
}

export const changedRowGrid = (changes?: Changes): Grid => ({
  headers: ['Change', 'Radio', 'Row', 'Line', 'EIRP before', 'EIRP after'],
  figuresFrom: 4,
  rows: changes?.rows.map(changeCells) ?? [],
});

const isMoved = ({ baseDb, headDb }: Changes['margins'][number]): boolean => marginText(baseDb) !== marginText(headDb);

export const hasChanged = ({ changes }: Verdict): boolean =>
  changes !== undefined && (changes.rows.length > 0 || changes.margins.some(isMoved));

export function marginGrid(verdict: Verdict): Grid {
  const { changes } = verdict;
  const margins = changes && changes.set !== 'new' && hasChanged(verdict) ? changes.margins : [];
  return {
    headers: ['Rules', 'Radio', 'Margin before', 'Margin after'],
    figuresFrom: 2,
    rows: margins.map(({ ruleSet, radioIds, baseDb, headDb }) => [
      ruleSetName(ruleSet),
      radioIds.join(' + '),
      marginText(baseDb),
      marginText(headDb),
    ]),
  };
}

export function baseText(verdict: Verdict): string | undefined {
  if (verdict.changes?.set === 'new') return 'This set is new, so it is judged alone.';
  if (!verdict.changes || hasChanged(verdict)) return undefined;
  // Where a part could not be compared, it is not known that nothing changed.
  const isPartial = verdict.findings.some(({ code }) => code === 'base-unreadable' || code === 'unexplained-change');
  return isPartial ? undefined : 'No power or margin changed against the base.';
}

/** A finding, or a reason why a set could not be checked. */
export type Remark = Pick<Finding, 'severity' | 'message' | 'source' | 'related'> & {
  code: Finding['code'] | 'not-checked';
};

export const listRemarks = (outcome: Outcome): Remark[] =>
  outcome.verdict === 'error'
    ? outcome.problems.map(({ message, source }) => ({ code: 'not-checked', severity: 'error', message, source }))
    : outcome.findings;

export const countOmitted = (outcome: Outcome): number => (outcome.verdict === 'error' ? 0 : outcome.findingsOmitted);

export const remarkText = ({ message, source }: Pick<Remark, 'message' | 'source'>): string =>
  source ? `${placeText(source)}: ${message}` : message;

export const VERDICTS_WORST_FIRST = ['error', 'fail', 'pass'] as const;

export const EXIT: Record<Outcome['verdict'], number> = { pass: 0, fail: 1, error: 2 };

/** No outcome at all is an error: a gate that checked nothing has not passed. */
export const combineVerdicts = (outcomes: Pick<Outcome, 'verdict'>[]): Outcome['verdict'] =>
  VERDICTS_WORST_FIRST.find((verdict) => outcomes.some((outcome) => outcome.verdict === verdict)) ?? 'error';

export function tallyText(outcomes: Pick<Outcome, 'verdict'>[], noun = 'set', action = 'checked'): string {
  const words = { pass: 'passed', fail: 'failed', error: `could not be ${action}` };
  const parts = VERDICTS_WORST_FIRST.flatMap((verdict) => {
    const count = outcomes.filter((outcome) => outcome.verdict === verdict).length;
    return count > 0 ? [`${count} ${words[verdict]}`] : [];
  });
  return parts.length > 0 ? `${counted(outcomes.length, noun)}: ${parts.join(', ')}` : `No ${noun}s`;
}
