import type { RuleSetId } from '../rules/index';
import type { BodyPart, FccExclusion, Population } from '../rules/placement';
import type { PowerRuleId } from '../rules/power/power-rule';
import type { Approval } from './approval';
import type { CitedThreshold, Evaluated } from './close-range';
import type { Product } from './product';
import type { Scope } from './scope';
import type { Dbm, Frequency, Name, RangeMHz, TableOptions } from './table';
import type { Source, TableNotes, WatchedFile } from './table-notes';

export type { Approval, ApprovedBand } from './approval';
export type { Scope } from './scope';
export type { Frequency } from './table';
export type * from './table-notes';

/**
 * @minimum -60
 * @maximum 70
 */
export type Dbi = number;

/**
 * @minItems 1
 * @maxItems 256
 */
export type DbiPerChain = Dbi[];

/**
 * @minimum 0
 * @maximum 100
 */
export type Db = number;

/**
 * @minLength 1
 * @maxLength 64
 */
export type RadioId = string;

/**
 * Ids of radios that can transmit at the same time.
 * @minItems 1
 * @maxItems 64
 */
export type RadioGroup = RadioId[];

/** What lies between a power figure and the air. Set it on a radio, or on a row to override the radio. */
export interface TxPath {
  /** Antenna gain, or one for each chain. Required with conducted power. */
  gainDbi?: Dbi | DbiPerChain;
  /** Tune-up tolerance, added to the power. Default: 0. */
  toleranceDb?: Db;
  /** An external amplifier's gain. Default: 0. */
  amplifierGainDb?: Db;
  /** Subtracted from conducted power. Default: 0. */
  cableLossDb?: Db;
  /**
   * Source-based duty cycle. Default: 100.
   * @exclusiveMinimum 0
   * @maximum 100
   */
  dutyPercent?: number;
  /**
   * Transmit chains. Default: 1, or the number of gains.
   * @asType integer
   * @minimum 1
   * @maximum 256
   */
  chains?: number;
  /** Whether the power is each chain's, and not their total. Required with several chains. */
  powerPerChain?: boolean;
  /** Whether the chains add coherently, as with beamforming. Default: true. */
  correlated?: boolean;
}

/** One way in which a radio can transmit. Give exactly one of powerDbm, powerMw and eirpDbm. */
export interface Measurement extends TxPath {
  /** A frequency, or `[low, high]`, judged where it is strictest. */
  frequencyMHz: Frequency;
  /** Conducted power. Give this, powerMw or eirpDbm. */
  powerDbm?: Dbm;
  /**
   * Conducted power in mW.
   * @minimum 1e-10
   * @maximum 1e10
   */
  powerMw?: number;
  /** Radiated power. Only tolerance and duty apply. */
  eirpDbm?: Dbm;
  /**
   * Free text: rate, modulation, width.
   * @maxLength 1024
   */
  mode?: string;
  /** The file and line of the power. Written by `mpe-gate resolve`. */
  source?: Source;
  /** Settings that move the power but are not dBm. Written by `mpe-gate resolve`. */
  drive?: string;
  /** Free text, not evaluated. */
  notes?: Notes;
}

export type Notes = string | string[];

/** A spurious or harmonic emission. Its ratio adds to that of its radio. */
export interface UnwantedEmission {
  /** A frequency, or `[low, high]`, judged where it is strictest. */
  frequencyMHz: Frequency;
  /** Radiated power. Duty and tolerance do not apply. */
  eirpDbm: Dbm;
  /** Free text, not evaluated. */
  notes?: Notes;
}

/** One transmitter. Its rows are alternatives; radios of one group add up. Give measurements or a table. */
export interface Radio extends TxPath {
  /** A short name, unique in the set. */
  id: RadioId;
  /**
   * Its own separation, in place of the set's.
   * @exclusiveMinimum 0
   * @maximum 1000000
   */
  separationCm?: number;
  /**
   * A lab's SAR, which decides under 20 cm in its band.
   * @maxItems 256
   */
  evaluated?: Evaluated[];
  /**
   * Exemption thresholds for rule sets that have none built in.
   * @maxItems 256
   */
  thresholds?: CitedThreshold[];
  /**
   * The transmit-power rules that it is certified under.
   * @maxItems 64
   */
  powerRules?: PowerRuleId[];
  /** The rows, written inline. Give these or a table. */
  measurements?: Measurement[];
  /** The file to read the rows from. */
  table?: TableOptions;
  /** The table that the rows were read from. Written by `mpe-gate resolve`. */
  resolvedFrom?: TableOptions;
  /** What that table held besides the rows. Written by `mpe-gate resolve`. */
  tableNotes?: TableNotes;
  /**
   * Globs, relative to this set, of unreadable files that set its power. Each must match a file.
   * @maxItems 64
   */
  watch?: Name[];
  /**
   * The files that `watch` matched. Written by `mpe-gate resolve`.
   * @maxItems 10000
   */
  watched?: WatchedFile[];
  /** True if it never sends in two bands at once. Required with several bands, which split at 1,000, 3,000 and 5,925 MHz. */
  oneBandAtATime?: boolean;
  /**
   * Spurious and harmonic emissions, which add to its ratio.
   * @maxItems 1000
   */
  unwantedEmissions?: UnwantedEmission[];
  /** Free text, not evaluated. */
  notes?: Notes;
}

export interface Margins {
  /** The least margin of every radio and group. */
  minMarginDb?: Db;
  /**
   * The least room between the MPE distance and the separation. Not applied under 20 cm.
   * @minimum 0
   * @maximum 1000000
   */
  minMarginCm?: number;
}

export interface Bounds extends Margins {
  /** How far a radio's or group's ratio may grow against the base. */
  maxIncreaseDb?: Db;
}

/** Your own bounds, on top of the legal limit. */
export interface Policy extends Bounds {
  /** Free text, not evaluated. */
  notes?: Notes;
}

/**
 * Turns a finding into a warning for a time. A waiver of a policy finding states the looser bound that it grants. One of
 * power-increased holds only while the margin stays at its minMarginDb, so that it cannot be spent again and again.
 */
export interface Waiver extends Bounds {
  /** The finding to waive. */
  code: 'near-field' | 'margin-too-small' | 'power-increased';
  /** Only this radio and its groups. Default: all. */
  radio?: RadioId;
  /** Why the finding is acceptable. */
  reason: Name;
  /**
   * Its last day, in UTC, as YYYY-MM-DD.
   * @pattern ^\d{4}-\d{2}-\d{2}$
   */
  expires: string;
  /** Free text, not evaluated. */
  notes?: Notes;
}

/** A device's radios, power tables and antennas, and the distance that it keeps from people. */
export interface MeasurementSet {
  /** Where an editor finds this schema. */
  $schema?: string;
  /** The format's version: 1. */
  version: 1;
  /** A file of keys that many sets share, relative to this set. */
  extends?: Name;
  /** The device's name. */
  device: Name;
  /** Identifies the product in its exhibit, and enters no calculation. */
  product?: Product;
  /**
   * The least distance between an antenna and a person, up to 10 km.
   * @exclusiveMinimum 0
   * @maximum 1000000
   */
  separationCm: number;
  /**
   * The markets' exposure rules; all must pass. Default: ["fcc"].
   * @minItems 1
   * @maxItems 64
   */
  rules?: RuleSetId[];
  /** Where a device closer than 20 cm is worn. Default: head-and-trunk. */
  bodyPart?: BodyPart;
  /** The FCC's procedure under 20 cm. Default: 2019. */
  fccExclusion?: FccExclusion;
  /**
   * The least distance between two antennas. Default: 0.
   * @minimum 0
   * @maximum 1000000
   */
  antennaSpacingCm?: number;
  /** Who is exposed. Default: general. */
  population?: Population;
  /** Many exhibits use 0.282² for 1/4π. Default: far-field. */
  method?: 'far-field' | 'far-field-0.282';
  /**
   * Multiplies the density: 1, 2.56 (ground) or 4 (full reflection). Default: 1.
   * @minimum 1
   * @maximum 4
   */
  reflectionFactor?: number;
  /**
   * Groups of radio ids that transmit together; [] means none do. An unlisted radio is judged alone. Default: all together.
   * @maxItems 1024
   */
  simultaneous?: RadioGroup[];
  /**
   * Ranges of its tables that the device never uses.
   * @maxItems 256
   */
  unusedBandsMHz?: RangeMHz[];
  /** The figures of the grant. Nothing outside them passes. */
  approved?: Approval;
  /** Other files in which a change of power needs a reviewer. */
  scope?: Scope;
  /** Your own bounds, on top of the legal limit. */
  policy?: Policy;
  /**
   * Findings that are accepted for a time.
   * @maxItems 1000
   */
  waivers?: Waiver[];
  /**
   * The device's transmitters.
   * @minItems 1
   * @maxItems 64
   */
  radios: Radio[];
  /** Free text, not evaluated. */
  notes?: Notes;
}

export interface ResolvedRadio extends Omit<Radio, 'table' | 'watch'> {
  measurements: Measurement[];
}

/** A valid set with every table turned into rows: all that the engine, the gate and the service see. */
export interface ResolvedSet extends MeasurementSet {
  radios: ResolvedRadio[];
}

/** What a deployment demands of every set, on top of the set's own policy. No set can waive it. */
export interface DeploymentPolicy extends Margins {
  /** Rule sets under which every set is evaluated. */
  rules?: RuleSetId[];
}
