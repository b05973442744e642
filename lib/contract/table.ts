export type TableFormat =
  | 'csv'
  | 'xlsx'
  | 'regdb'
  | 'mt76'
  | 'nrf70'
  | 'lora'
  | 'nxp'
  | 'nvram'
  | 'c'
  | 'kconfig'
  | 'platformio'
  | 'json'
  | 'yaml'
  | 'text';

/**
 * How a format's hardware takes a change. missing-lifts-limit: deleting an entry may lift a limit. zero-lifts-limit: a
 * power of 0 may mean no limit. power-is-label: lowering a power without its drive settings lowers nothing.
 * rows-are-branches: rows of one name are the alternatives of a build, in the file's order.
 */
export type TableTrait = 'missing-lifts-limit' | 'zero-lifts-limit' | 'power-is-label' | 'rows-are-branches';

/** @exclusiveMinimum 0 */
export type MHz = number;

/** `[low, high]` in MHz. */
export type RangeMHz = [MHz, MHz];

/** One frequency in MHz, or `[low, high]`, which is judged where it is strictest. */
export type Frequency = MHz | RangeMHz;

/**
 * @minimum -100
 * @maximum 100
 */
export type Dbm = number;

/**
 * @asType integer
 * @minimum 1
 * @maximum 233
 */
export type Channel = number;

/**
 * @minLength 1
 * @maxLength 1024
 */
export type Name = string;

/**
 * @minItems 1
 * @maxItems 8
 */
export type Names = Name[];

/** @maxLength 1024 */
export type CellText = string;

/** Headers to use where the reader cannot tell the columns apart. */
export interface TableColumns {
  /** The frequency or channel. */
  frequency?: Name;
  /** The power. */
  power?: Name;
  /** The antenna gain. */
  gain?: Name;
  /** The rate or mode. */
  mode?: Name;
  /** The cable loss in dB, which is taken off only where it is named here. */
  loss?: Name;
  /** The duty cycle. */
  duty?: Name;
  /** The tune-up tolerance, in dB or per cent. */
  tolerance?: Name;
  /**
   * Headers of columns that cannot raise the power.
   * @maxItems 256
   */
  ignore?: Name[];
}

/** The power table that the firmware builds from, and how to read it. */
export interface TableOptions {
  /** The file, relative to this set. */
  path: Name;
  /** May be left out for .csv, .tsv and .xlsx. */
  format?: TableFormat;
  /** The range that this radio uses, or its frequency where the file has none. */
  bandMHz?: RangeMHz;
  /**
   * Enabled Wi-Fi channels: numbers, or `[first, last]` for the standard 20 MHz channels between.
   * @minItems 1
   * @maxItems 256
   */
  channels?: (Channel | [Channel, Channel])[];
  /** The country or regulatory domain (regdb, mt76). */
  region?: Name | Names;
  /** What the figures are, where the format leaves that open. */
  powerIs?: 'eirp' | 'conducted';
  /** The hardware's maximum, conducted or EIRP as the table is. It caps rows and fills missing entries. A stated amplifier comes on top. */
  hardwareMaxDbm?: Dbm;
  /**
   * The widest channel that it can send (mt76).
   * @minimum 20
   */
  maxWidthMHz?: number;
  /** The width in which the driver reads rates (mt76). Default: 8. */
  cellBits?: 8 | 32;
  /**
   * One of several in the file: an nvram prefix ("" for none), a devicetree node or a concentrator.
   * @maxLength 1024
   */
  device?: string;
  /**
   * Unread parts that cannot raise the power. A * matches any text.
   * @maxItems 256
   */
  ignore?: Name[];
  /** The unit of powers that state none (spreadsheets, nrf70, source). */
  unit?: 'dbm' | 'half-db' | 'quarter-db' | 'tenth-db' | 'mw';
  /** The workbook's sheet. */
  sheet?: Name;
  /** Only rows with this text, or one of these, under each header. */
  where?: Record<string, CellText | CellText[]>;
  /** Each column's header, where the reader cannot tell. */
  columns?: TableColumns;
  /** What to read in source: `NAME`, `a.*.b`, or `NAME(3)` for a call's third argument. */
  key?: Name;
  /** A well-known setting, in place of a key. Default: the file's only one. */
  setting?: Name;
  /**
   * Further files of the build, in its order, relative to this set.
   * @maxItems 64
   */
  with?: Name[];
  /** Macros that the build sets; null for one that it leaves undefined (c, platformio). */
  defines?: Record<string, CellText | number | null>;
  /** The PlatformIO environment. Default: the highest. */
  env?: Name;
}
