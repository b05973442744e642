import { LIMITS } from '../contract/limits';
import type { Bounds } from '../contract/set';
import type { Finding } from '../contract/verdict';

/** A finding on its way into a verdict. */
export interface PendingFinding extends Finding {
  /** Orders findings of one severity; a ratio where there is one. */
  weight?: number;
  /** The bound of the set's own policy that was broken, and the value that broke it. A waiver must cover that value. */
  breach?: { bound: keyof Bounds; value: number; marginDb?: number };
}

export interface PendingFindings {
  findings: PendingFinding[];
  /** Findings that were counted but never worded, because they could not make the list. */
  omitted: number;
}

const SEVERITIES = ['error', 'warning', 'notice'];

function worstFirst(a: PendingFinding, b: PendingFinding): number {
  const [weightA, weightB] = [a.weight ?? 0, b.weight ?? 0];
  const bySeverity = SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
  return bySeverity || (weightA === weightB ? 0 : weightB - weightA);
}

export function listFindings({ findings, omitted }: PendingFindings): { findings: Finding[]; findingsOmitted: number } {
  const listed = findings.toSorted(worstFirst).slice(0, LIMITS.findings);
  return {
    findings: listed.map(({ weight: _weight, breach: _breach, ...finding }) => finding),
    findingsOmitted: omitted + findings.length - listed.length,
  };
}
