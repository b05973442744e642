import type { RuleSetId } from '../rules/index';
import type { Dbm, Name, RangeMHz } from './table';

/**
 * @minItems 1
 * @maxItems 64
 */
export type RuleSetIds = RuleSetId[];

/** A lab's highest SAR in one band. It is scaled up with the firmware's power, and never down. */
export interface Evaluated {
  /** The rule sets that it was measured for. */
  rules: RuleSetIds;
  /** `[low, high]` in MHz, up to 6,000. */
  bandMHz: RangeMHz;
  /**
   * The highest measured SAR, for the set's body part.
   * @exclusiveMinimum 0
   * @maximum 1000
   */
  sarWkg: number;
  /** The conducted power at the test, summed over chains. */
  atPowerDbm: Dbm;
  /** The lab's report. */
  reference: Name;
}

/** An exemption threshold that the set cites, for a rule set that has none built in. */
export interface CitedThreshold {
  /** The rule sets that it holds under. */
  rules: RuleSetIds;
  /** `[low, high]` in MHz. */
  bandMHz: RangeMHz;
  /**
   * The threshold for time-averaged power and EIRP, at the radio's separation.
   * @exclusiveMinimum 0
   * @maximum 1000000
   */
  thresholdMw: number;
  /** The regulation or standard that states it. */
  citation: Name;
}

/** The key by which a set chooses among a rule set's procedures. */
export const PROCEDURE_KEY = 'fccExclusion';
