import type { Frequency, Reading, UnreadPart } from './set';

/** What became of one file of a set: one line of `mpe-gate explain --format json`. */
export interface FileExplanation {
  file: string;
  /** The format of a table, `inline` for the set's own rows, or `watched`. */
  kind: string;
  read: {
    radio: string;
    rows: number;
    lines: number[];
    frequencyMHz: Frequency;
    /** The highest power as the row states it, and its line. */
    highest: { dbm: number; isEirp: boolean; chains: number; line: number };
    units: string[];
    readings: Reading[];
  }[];
  inert: { what: string; lines: number[] }[];
  unread: UnreadPart[];
  /** Choices that the reader made for the user. */
  assumptions: string[];
  sha256?: string;
}
