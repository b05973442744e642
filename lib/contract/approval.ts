import type { Name, RangeMHz } from './table';

/**
 * @minimum -200
 * @maximum 300
 */
export type ApprovedDb = number;

/** What one radio may send in one range. Give maxPowerDbm with maxGainDbi, or maxEirpDbm. */
export interface ApprovedBand {
  /** The radio's id. */
  radio: Name;
  /** `[low, high]` in MHz. */
  bandMHz: RangeMHz;
  /** Conducted, summed over chains, after the amplifier, and without tolerance or duty. */
  maxPowerDbm?: ApprovedDb;
  /** The antenna's gain, less cable loss. */
  maxGainDbi?: ApprovedDb;
  /** In place of both: radiated, without tolerance or duty. */
  maxEirpDbm?: ApprovedDb;
  /**
   * This radio's own, in place of the approval's.
   * @exclusiveMinimum 0
   * @maximum 1000000
   */
  separationCm?: number;
}

/** The figures that the device was certified with. Nothing outside them passes, whatever its margin. */
export interface Approval {
  /** The grant or report that they come from. */
  reference: Name;
  /** True until there is a grant. Raising a value that is read then needs a reviewer. */
  provisional?: boolean;
  /**
   * The least approved separation.
   * @exclusiveMinimum 0
   * @maximum 1000000
   */
  separationCm: number;
  /**
   * Every row must lie in one of these.
   * @minItems 1
   * @maxItems 4096
   */
  bands: ApprovedBand[];
}
