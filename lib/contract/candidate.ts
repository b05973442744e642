import type { TableFormat } from './table';

/** A place that sets a power: one line of `mpe-gate scan --format json`. */
export interface Candidate {
  file: string;
  line: number;
  format: TableFormat;
  /** What to read, for a name that is not well known. */
  key?: string;
  /** The highest power, ahead of any amplifier; null where it is not known. */
  maxDbm: number | null;
  /** A vendor's table; a well-known setting; one that is left at its default; or a name that looks like a power. */
  kind: 'table' | 'setting' | 'default' | 'name';
  /** The id and the title of a well-known setting. */
  setting?: string;
  title?: string;
  /** The highest figure of a name, in a unit that is not known. */
  figure?: number;
  /** What the file does not tell, besides the antenna and the separation. */
  needs?: ('unit' | 'frequency' | 'amplifier')[];
}
