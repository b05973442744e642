import type { Candidate } from '../../contract/candidate';
import type { Source } from '../../contract/table-notes';
import type { Scale } from '../../vocabulary/libraries/scale';

/** An argument that reaches a radio, and that the files read so far do not settle. */
export interface OpenArgument {
  text: string;
  source: Source;
  scale: Scale;
}

/** A power, and where its figure is written. */
export interface Origin {
  dbm: number;
  source: Source;
}

/** A candidate, with what it takes to follow it into other files. */
export interface Lead extends Candidate {
  /** Names that its power or its frequency depends on, and that have no value yet. */
  missing?: string[];
  /** The names that its known arguments start with, which other files may assign too. */
  variables?: string[];
  open?: OpenArgument[];
  /** Set for a driver that seems to be that of the board's Wi-Fi or Bluetooth. */
  isOfTheBoard?: boolean;
  /** Set where its power is only a bound: the value is not known, or the file names most of an SDK's levels. */
  isUncertain?: boolean;
  /** The powers of its other calls. */
  known?: Origin[];
}

export function toCandidate(lead: Lead): Candidate {
  const { missing, variables, open, known, isUncertain, isOfTheBoard, ...candidate } = lead;
  return candidate;
}
