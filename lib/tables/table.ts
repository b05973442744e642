import { counted } from '../contract/counted';
import { LIMITS } from '../contract/limits';
import type { Frequency, Measurement, Source, TableNote, TableNotes, TxPath } from '../contract/set';
import type { TableOptions } from '../contract/table';
import type { Problem } from '../contract/verdict';
import { decodeText } from '../parse/decode';
import { InputError } from '../parse/input-error';
import type { InputFile } from '../parse/input-file';
import { TOO_MANY_ROWS } from '../parse/json-scan';
import { schemaProblems } from '../parse/schema-problems';
import { POWER_UNITS, type PowerUnit } from '../rules/units';
import { selectionOf } from './selection';

/** One power of a table, as the file writes it. */
export interface Entry {
  line: number;
  frequencyMHz: Frequency;
  mode?: string;
  /** Infinity where the file sets no limit. */
  value: number;
  unit: PowerUnit;
  /** What the format adds to the figure before the hardware caps it. */
  addedDb?: number;
  /** Set for radiated power: what turns it into EIRP. */
  toEirpDb?: number;
  drive?: string;
  txPath?: TxPath;
}

const MOST_QUIRKS = 50;
const MODE_LENGTH = 1024;

/** One radio's view of one file. A reader hands it what it finds, and it selects, caps, checks and collects. */
export class Table {
  readonly rows: Measurement[] = [];
  readonly problems: Problem[] = [];
  readonly selects: (frequency: Frequency) => boolean;
  private readonly quirks = new Map<string, { line: number; count: number }>();
  private readonly unselected = new Map<string, TableNotes['uncovered'][number]>();

  constructor(
    readonly input: InputFile,
    readonly options: TableOptions,
    readonly radio: TxPath,
    private readonly mostRows: number = LIMITS.rows,
  ) {
    this.selects = selectionOf(options);
  }

  text(): string {
    return decodeText(this.input.bytes);
  }

  /** The number of chains that the set gives, if it does. */
  get chains(): number | undefined {
    return this.radio.chains ?? (Array.isArray(this.radio.gainDbi) ? this.radio.gainDbi.length : undefined);
  }

  /** Whether this radio reads the entry. If not, it is remembered, in case no other radio does either. */
  wants(frequencyMHz: Frequency, line: number): boolean {
    if (this.selects(frequencyMHz)) return true;
    const key = String(frequencyMHz);
    if (!this.unselected.has(key)) this.unselected.set(key, { frequencyMHz, source: this.at(line) });
    return false;
  }

  add({ line, frequencyMHz, mode, value, unit, addedDb = 0, toEirpDb, drive, txPath }: Entry): void {
    const dbm = Math.min(POWER_UNITS[unit].toDbm(value) + addedDb, this.options.hardwareMaxDbm ?? Infinity);
    const source = this.at(line);
    if (unit !== 'dbm') source.unit = unit;
    if (addedDb + (toEirpDb ?? 0) !== 0) source.offsetDb = addedDb + (toEirpDb ?? 0);
    const row: Measurement = { frequencyMHz };
    if (mode) row.mode = mode.slice(0, MODE_LENGTH);
    if (toEirpDb === undefined) row.powerDbm = dbm;
    else row.eirpDbm = dbm + toEirpDb;
    if (drive) row.drive = drive;
    Object.assign(row, txPath).source = source;
    for (const { message } of schemaProblems('row', row)) this.problem(line, message);
    if (this.rows.push(row) > this.mostRows) throw this.error(line, TOO_MANY_ROWS);
  }

  /** A missing entry often means no limit, so it is judged at the hardware's maximum or not at all. */
  addMissing(entry: Omit<Entry, 'value'>, what: string): void {
    const { hardwareMaxDbm } = this.options;
    if (hardwareMaxDbm === undefined) {
      this.problem(
        entry.line,
        `${what}, which may mean no limit; fill it in, or give "hardwareMaxDbm" in the set's table`,
      );
      return;
    }
    this.quirk(entry.line, `${what}, so it is judged at the hardware maximum of ${hardwareMaxDbm} dBm`);
    this.add({ ...entry, value: Infinity });
  }

  /** A small fault that leaves the reading certain. Repeats are counted, not listed. */
  quirk(line: number, message: string): void {
    const known = this.quirks.get(message);
    if (known) known.count++;
    else if (this.quirks.size < MOST_QUIRKS) this.quirks.set(message, { line, count: 1 });
    else if (message !== MORE_QUIRKS) this.quirks.set(MORE_QUIRKS, this.quirks.get(MORE_QUIRKS) ?? { line, count: 1 });
  }

  /** A fault that stops the set from being judged, but not the search for more. */
  problem(line: number, message: string): void {
    if (this.problems.push({ message, source: this.at(line) }) > LIMITS.problems) throw new InputError([]);
  }

  /** A fault after which nothing more can be read. */
  error(line: number, message: string): InputError {
    return new InputError([{ message, source: this.at(line) }]);
  }

  notes(readByOthers: (frequency: Frequency) => boolean): TableNotes {
    const quirks = [...this.quirks].map(
      ([message, { line, count }]): TableNote => ({
        message: count > 1 ? `${message} (and ${counted(count - 1, 'more time')})` : message,
        source: this.at(line),
      }),
    );
    return {
      quirks,
      uncovered: [...this.unselected.values()].filter(({ frequencyMHz }) => !readByOthers(frequencyMHz)),
    };
  }

  private at(line: number): Source {
    return { file: this.input.file, line };
  }
}

const MORE_QUIRKS = 'there are more quirks from this line on';
