export type Population = 'general' | 'occupational';

export type BodyPart = 'head-and-trunk' | 'limbs' | 'implant';

export type FccExclusion = '2019' | 'kdb-447498-v06';

/** The conditions of a set that a threshold may depend on. */
export interface Placement {
  separationCm: number;
  population: Population;
  bodyPart: BodyPart;
  antennaSpacingCm: number;
  /** Which of its procedures the set chooses, where a rule set has several. */
  procedure: FccExclusion;
}
