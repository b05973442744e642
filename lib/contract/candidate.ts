import type { TableFormat } from './table';

/** A place that sets a power: one line of `mpe-gate scan --format json`. */
export interface Candidate {
  /** Where the figure is written. */
  file: string;
  line: number;
  format: TableFormat;
  /** What to read, for a name that is not well known. */
  key?: string;
  /** The highest power, ahead of any amplifier; null where it is not known. */
  maxDbm: number | null;
  /**
   * A vendor's table; a well-known setting; one that is left at its default; a name that looks like a power; or a
   * figure that seems to reach a driver that no reader knows.
   */
  kind: 'table' | 'setting' | 'default' | 'name' | 'driver';
  /** The id and the title of a well-known setting. For another driver, the title is its chip or the name of a step. */
  setting?: string;
  title?: string;
  /** The figure as it is written, where no reader knows its unit. */
  figure?: number;
  /** The call that hands the figure to a radio library, or the setter or register of another driver. */
  call?: {
    file: string;
    line: number;
    name: string;
    /** Whether its argument was evaluated, only traced by its names to a figure that code may replace, or neither. */
    value: 'known' | 'traced' | 'unknown';
    /** The most that the library takes, at which a set judges an argument that is not evaluated. */
    mostDbm?: number;
  };
  /** What a set must read, where that is more than `file`. */
  table?: { path: string; format: TableFormat; with: string[] };
  /** The highest power of each PlatformIO environment, where they differ. */
  environments?: Record<string, number | null>;
  /** The folder of the program that it is built into, where a repository may hold several. */
  program?: string;
  /** Set where it is not the product's own code. */
  aside?: 'example' | 'test' | 'vendored';
  /** What the file does not tell, besides the antenna and the separation. */
  needs?: ('unit' | 'frequency' | 'amplifier')[];
}
