import { conditionsOf, groupsOf } from '../contract/defaults';
import type { Margins, Measurement, ResolvedSet } from '../contract/set';
import type { Detail, Evaluation, GroupResult, RadioResult, Row } from '../contract/verdict';
import { PORTABLE_BELOW_CM, type RuleSetId } from '../rules/index';
import { factorToDb, fieldVm, mwToDbm } from '../rules/units';
import { lowerOf, RadioApproval } from './approval';
import { type Contribution, contributionOf, type GroupSum, groupSum, ratioAt, sum } from './contribution';
import { emissionOf, ownPowerDbm } from './emission';
import { allowedRatio, backOffDb, budgetsOf, maxGainDbi, maxPowerDbm } from './headroom';
import { type ExposureLimits, limitsFor, type Ratios } from './limits';

export interface RadioExposure extends Contribution {
  budgets: Ratios[];
  approval: RadioApproval | undefined;
  /** How many rows do not fit into them; 0 under 20 cm, where a row's ratio alone cannot tell. */
  rowsOver: number;
}

export interface GroupExposure extends GroupSum {
  members: RadioExposure[];
  backOffDb: number | null;
}

/** A set under one rule set, before any finding is made. */
export interface Exposure {
  limits: ExposureLimits;
  radios: RadioExposure[];
  groups: GroupExposure[];
}

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

export const marginDbOf = (ratio: number): number | null => orNull(0 - factorToDb(ratio));

/** `policies` only narrow the highest power and gain and widen the back-off; the gate raises their findings. */
export function exposureOf(set: ResolvedSet, ruleSet: RuleSetId, policies: Margins[]): Exposure {
  const limits = limitsFor(ruleSet, conditionsOf(set));
  const allowed = allowedRatio(limits, policies);
  const radios = set.radios.map(
    (radio): RadioExposure =>
      Object.assign(contributionOf(radio, limits), {
        budgets: [],
        approval: set.approved && new RadioApproval(set.approved, radio),
        rowsOver: 0,
      }),
  );
  const groups = groupsOf(set).map((ids): GroupExposure => {
    const members = ids.flatMap((id) => radios.filter(({ radio }) => radio.id === id));
    const total = groupSum(members, limits);
    return Object.assign(total, { members, backOffDb: backOffDb(total, allowed) });
  });
  for (const radio of radios) {
    radio.budgets = budgetsOf(radio, groups, allowed);
    if (limits.portable) continue;
    const most = Math.min(...radio.unwanted) + Math.min(...radio.budgets.flat());
    if (radio.ratio > most) radio.rowsOver = radio.rowRatios().filter((ratio) => ratio > most).length;
  }
  return { limits, radios, groups };
}

export function rowResult(row: Measurement, { radio, budgets, approval }: RadioExposure, limits: ExposureLimits): Row {
  const { separationCm, reflectionFactor } = limits.conditions;
  const emission = emissionOf(row, radio);
  const ratios = limits.ratios(emission, row.frequencyMHz);
  const ratio = Math.min(...ratios);
  const densityMwCm2 = limits.densityMwCm2(emission.eirpMw);
  const limitMwCm2 = limits.limitMwCm2(row.frequencyMHz);
  const distanceCm = limits.distanceCm(ratio);
  return {
    radio: radio.id,
    frequencyMHz: row.frequencyMHz,
    mode: row.mode,
    powerDbm: emission.gainDbi === undefined ? undefined : ownPowerDbm(row),
    gainDbi: emission.gainDbi,
    averageEirpDbm: mwToDbm(emission.eirpMw),
    fieldVm: fieldVm(emission.eirpMw * reflectionFactor, separationCm),
    densityMwCm2,
    limitMwCm2: limitMwCm2 > 0 ? limitMwCm2 : null,
    marginMwCm2: limitMwCm2 > 0 ? limitMwCm2 - densityMwCm2 : null,
    ratio: orNull(ratio),
    mpeDistanceCm: orNull(distanceCm),
    marginCm: orNull(separationCm - distanceCm),
    maxPowerDbm: lowerOf(maxPowerDbm(row, ratios, budgets), approval?.maxPowerDbm(row)),
    source: row.source,
  };
}

function radioResult(exposure: RadioExposure, limits: ExposureLimits): RadioResult {
  return {
    id: exposure.radio.id,
    rowCount: exposure.radio.measurements.length,
    ratio: orNull(exposure.ratio),
    worst: rowResult(exposure.worst, exposure, limits),
    maxGainDbi: lowerOf(maxGainDbi(exposure, exposure.budgets, limits), exposure.approval?.maxGainDbi()),
    exemption: exposure.exemption,
  };
}

/** Each member's part of the sum that decides. */
function groupExemptions({ members, total, ratio }: GroupSum): GroupResult['exemptions'] {
  const best = total.indexOf(ratio);
  return members.map((member) => {
    const [exemption, part] = [member.peakExemptions[best], ratioAt(member.total, best)];
    return exemption && part < Infinity ? { ...exemption, ratio: part } : null;
  });
}

function groupResult(group: GroupExposure, limits: ExposureLimits): GroupResult {
  const distanceCm = limits.distanceCm(group.ratio);
  return {
    radioIds: group.members.map(({ radio }) => radio.id),
    densityMwCm2: sum(group.members.map((member) => member.densityMwCm2)),
    ratio: orNull(group.ratio),
    marginDb: marginDbOf(group.ratio),
    mpeDistanceCm: orNull(distanceCm),
    marginCm: orNull(limits.conditions.separationCm - distanceCm),
    backOffDb: group.backOffDb,
    exemptions: limits.portable ? groupExemptions(group) : undefined,
  };
}

export function evaluationOf(exposure: Exposure, verdict: Evaluation['verdict'], detail: Detail): Evaluation {
  const { limits, radios, groups } = exposure;
  const ratio = Math.max(...radios.map((radio) => radio.ratio), ...groups.map((group) => group.ratio));
  const distanceCm = limits.distanceCm(ratio);
  const rowsOf = (radio: RadioExposure): Row[] => radio.radio.measurements.map((row) => rowResult(row, radio, limits));
  return {
    ruleSet: limits.id,
    citation: limits.rules.citation,
    population: limits.conditions.population,
    verdict,
    basis: limits.portable ? 'exemption' : 'mpe',
    ratio: orNull(ratio),
    marginDb: marginDbOf(ratio),
    mpeDistanceCm: orNull(distanceCm),
    minSeparationCm: orNull(Math.max(distanceCm, PORTABLE_BELOW_CM)),
    radios: radios.map((radio) => radioResult(radio, limits)),
    groups: groups.map((group) => groupResult(group, limits)),
    rows: detail === 'rows' ? radios.flatMap(rowsOf) : undefined,
  };
}
