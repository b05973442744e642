import type { ResolvedComparison, Unreadable } from '../contract/api';
import { groupsOf, rulesOf } from '../contract/defaults';
import type { Bounds, ResolvedSet } from '../contract/set';
import type { FindingCode, Verdict } from '../contract/verdict';
import type { Exposure } from '../exposure/evaluate';
import type { PendingFinding } from '../exposure/finding-list';
import { changesOf, rowChanges } from './changes';
import { increaseFindings } from './increase';
import { assemble, exposuresOf, type JudgeOptions, verdictOf } from './judge';
import { stricterOf } from './policy';
import { pairRadios } from './radio-pairs';
import type { Relaxation } from './relaxation';
import { grantedWaivers, setRelaxations } from './set-relaxations';
import { newlyUncovered, unexplainedChanges } from './unexplained';
import { readingChanges, unreadChanges } from './unread-changes';
import { placeWaivers } from './waivers';
import { watchedChanges } from './watched';

/** An error until a reviewer accepts it. */
function forReview(code: FindingCode, { message, ...where }: Relaxation, accepted: boolean): PendingFinding {
  return accepted
    ? { code, severity: 'warning', message: `${message} (accepted by a reviewer)`, ...where }
    : { code, severity: 'error', message: `${message} (undo it, or have a reviewer accept it)`, ...where };
}

function unreadableFinding({ radio, watch, reason }: Unreadable, policy: Bounds, accepted: boolean): PendingFinding {
  if (watch !== undefined)
    return forReview(
      'base-unreadable',
      { message: `the watched files ${watch} cannot be read at the base: ${reason}` },
      accepted,
    );
  const what = radio === undefined ? 'the set' : `the table of radio ${radio}`;
  const found = {
    message: `${what} cannot be read at the base: ${reason}`,
    radioIds: radio === undefined ? undefined : [radio],
  };
  if (policy.maxIncreaseDb === undefined) return { code: 'base-unreadable', severity: 'warning', ...found };
  return forReview(
    'base-unreadable',
    { ...found, message: `${found.message}, so maxIncreaseDb is unchecked` },
    accepted,
  );
}

/** The base's readable radios, also under the head's rule sets, so that swapping the rules cannot hide an increase. */
function baseExposures(base: ResolvedSet, head: ResolvedSet | null, options: JudgeOptions): Exposure[] {
  const radios = base.radios.filter(({ measurements }) => measurements.length > 0);
  const simultaneous = groupsOf(base).filter((ids) => ids.every((id) => radios.some((radio) => radio.id === id)));
  const rules = [...rulesOf(base), ...rulesOf(head ?? base)];
  return exposuresOf({ ...base, radios, simultaneous, rules }, {}, options.deployment);
}

function deleted(base: ResolvedSet | null, accepted: boolean, options: JudgeOptions): Verdict {
  const finding = forReview(
    'assumption-relaxed',
    { message: 'the set was deleted, so its device is no longer checked' },
    accepted,
  );
  const changes = changesOf(base ? baseExposures(base, null, options) : [], []);
  const set = base ?? { device: 'A set that cannot be read at the base', separationCm: 0 };
  return { ...assemble(set, [], [finding]), changes: { set: 'deleted', ...changes } };
}

function alone(head: ResolvedSet, unreadable: Unreadable[], accepted: boolean, options: JudgeOptions): Verdict {
  const policy = head.policy ?? {};
  const exposures = exposuresOf(head, policy, options.deployment);
  const findings = unreadable.map((part) => unreadableFinding(part, policy, accepted));
  const isNew = findings.length === 0;
  const terms = { policy, waivers: placeWaivers(head.waivers), compared: isNew ? undefined : findings };
  return {
    ...verdictOf(head, exposures, terms, options),
    changes: { set: isNew ? 'new' : undefined, ...changesOf([], exposures) },
  };
}

/** Judges the head, and holds it against the base. */
export function compare(comparison: ResolvedComparison, options: JudgeOptions): Verdict {
  const { base, head, acceptRelaxed: accepted = false, unreadable = [] } = comparison;
  if (!head) return deleted(base, accepted, options);
  if (!base) return alone(head, unreadable, accepted, options);

  const pair = pairRadios(base, head, comparison.rereads);
  const policy = accepted ? (head.policy ?? {}) : stricterOf(base.policy, head.policy);
  const waivers = accepted ? placeWaivers(head.waivers) : grantedWaivers(pair);
  const before = baseExposures(base, head, options);
  const after = exposuresOf(head, policy, options.deployment);
  const rows = rowChanges(pair);
  const unexplained = [
    ...pair.radios.flatMap((radios) =>
      [unexplainedChanges, readingChanges, watchedChanges].flatMap((find) => find(radios)),
    ),
    ...unreadChanges(pair),
  ];
  const compared = [
    ...setRelaxations(pair).map((found) => forReview('assumption-relaxed', found, accepted)),
    ...unexplained.map((found) => forReview('unexplained-change', found, accepted)),
    ...unreadable.map((part) => unreadableFinding(part, policy, accepted)),
    ...increaseFindings(pair, before, after, rows, policy.maxIncreaseDb),
    ...newlyUncovered(pair),
  ];
  return {
    ...verdictOf(head, after, { policy, waivers, compared }, options),
    changes: changesOf(before, after, rows, pair.headId),
  };
}
