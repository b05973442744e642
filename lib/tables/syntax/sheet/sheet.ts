import type { Frequency } from '../../../contract/set';
import { quoted } from '../../../parse/input-error';
import { POWER_UNITS } from '../../../rules/units';
import { clipped } from '../../selection';
import type { Entry, Table } from '../../table';
import { CellError, channelFrequencyOf, cleaned, frequencyOf, type Notation, powerOf } from './cells';
import type { Column } from './columns';
import { type Layout, layoutFaults, layoutOf, looksLikeData, toEirpDb } from './layout';
import { txPathOfRow } from './row-settings';

export const NO_HEADER =
  'no header names a frequency and a power; write one like "Frequency (MHz), Power (dBm)", or map yours with "columns" in the set\'s table';

const UNIT_CELL = /^[([]?(?:dbm|dbw|dbi|dbd|db|mw|w|[gmk]?hz|%|mbps|cm|mw\/cm.?.?)[)\]]?$/i;
/** What a spreadsheet shows in place of a value: a formula's error, or a column too narrow for its number. */
const LOST_VALUE = /^#(?:[A-Z/0]+[!?]|N\/A|#{2,})$/;
const NOT_USED = /^(?:-+|n\/?a|off|disabled)$/i;

/** Reads the rows of a CSV file or a worksheet, one at a time. */
export class Sheet {
  private layout: Layout | undefined;
  private checked = false;
  /** The last value in each column, for cells that were merged down it. */
  private above: string[] = [];
  /** How many cells the first row under the header has. */
  private width = 0;

  constructor(
    private readonly table: Table,
    private readonly notation: Notation,
  ) {}

  take(rawCells: string[], line: number): void {
    const cells = rawCells.map(cleaned);
    const filled = cells.filter(Boolean);
    if (filled.length === 0 || this.takeHeader(cells, filled, line)) return;
    const { layout, table } = this;
    if (!layout) {
      if (looksLikeData(filled) && !filled[0]?.startsWith('#'))
        table.problem(
          line,
          'this row holds figures but stands above any header that can be read; add a header such as "Frequency (MHz), Power (dBm)"',
        );
      return;
    }
    if (this.isRemark(layout, cells, filled, line)) return;
    if (!this.checked) this.checkLayout(layout, cells.length);
    try {
      this.takeRow(layout, cells, line);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      table.problem(line, error.message);
    }
  }

  /** A later header starts another table, or was the real one under a title. */
  private takeHeader(cells: string[], filled: string[], line: number): boolean {
    const { layout } = this;
    if (layout?.tuning && /^\d/.test(cells[layout.tuning.index] ?? '')) return false;
    const units = filled.filter((cell) => cell !== '-');
    const isUnitRow = layout && !this.checked && units.length > 0 && units.every((cell) => UNIT_CELL.test(cell));
    const headers = isUnitRow
      ? layout.columns.map(({ header, index }) => `${header} ${cells[index] ?? ''}`.replace(/ -?$/, '').trim())
      : cells;
    const found = layoutOf(headers, line, this.table.options);
    if (found) [this.layout, this.checked, this.above] = [found, false, []];
    return found !== undefined;
  }

  private isRemark({ powers }: Layout, cells: string[], filled: string[], line: number): boolean {
    const [first = ''] = filled;
    // A lone row of # signs is a ruler.
    if (LOST_VALUE.test(first) && (filled.length > 1 || !first.endsWith('#'))) return false;
    const isComment = /^(?:# |#[a-z#]*$|#[a-z]+ |#\d|\/\/)/.test(cells[0] ?? '');
    const isText =
      filled.length === 1 &&
      !/^(?:ch(?:annel)?\.? ?)?[+-]?\d/i.test(first) &&
      !powers.some(({ index }) => index > 0 && cells[index]);
    if (!isComment && !isText) return false;
    if (/\d/.test(filled.join()) || (!isComment && powers.some(({ index }) => cells[index])))
      this.table.quirk(line, `${quoted(filled.join(' '))} is taken as a remark, and not read`);
    this.above = [];
    return true;
  }

  private checkLayout(layout: Layout, width: number): void {
    const { table } = this;
    const [fault, ...more] = layoutFaults(layout, table.options);
    for (const other of more) table.problem(layout.line, other);
    if (fault) throw table.error(layout.line, fault);
    for (const { header } of layout.of('unread'))
      table.quirk(layout.line, `the column ${quoted(header)} is not read; if it matters, put it on the radio`);
    for (const { header, unit } of layout.of('gain'))
      if (!unit) table.quirk(layout.line, `${quoted(header)} has no unit, and is read as dBi`);
    this.checked = true;
    this.width = width;
  }

  /** A blank under a value is what a merged cell leaves in CSV. A power or a duty is never carried down. */
  private carried(column: Column, cells: string[], line: number): string {
    const { index, role, header } = column;
    const cell = cells[index] ?? '';
    if (cell) this.above[index] = cell;
    if (cell || role === 'duty' || role === 'mode' || !this.above[index]) return cell;
    this.table.quirk(line, `an empty cell under ${quoted(header)} is read as the one above it, as if they were merged`);
    return this.above[index];
  }

  private frequency(cell: string, column: Column, band: string): Frequency {
    if (!cell) throw new CellError(`the cell under ${quoted(column.header)} is empty; fill it in`);
    const isChannel = column.role === 'frequency' ? false : !/hz|^\d{4}/i.test(cell);
    return isChannel
      ? channelFrequencyOf(cell, column, band, this.table.options.bandMHz)
      : frequencyOf(cell, column, this.notation);
  }

  private takeRow(layout: Layout, cells: string[], line: number): void {
    const { table } = this;
    const { columns, tuning, powers, isMatrix, of } = layout;
    const stray = cells.find(
      (cell, index) =>
        cell && !columns[index]?.header && (index >= columns.length || /^[+-]?\d/.test(cell)) && index > 0,
    );
    if (stray)
      throw new CellError(
        `${quoted(stray)} stands under no header; add one, or put a number with a decimal comma in quotes`,
      );
    // "26,9" without quotes shifts the cells, even when the last of them is empty.
    if (cells.length !== this.width && Math.max(cells.length, this.width) > columns.length) {
      throw new CellError(
        `this row has ${cells.length} cells, the first ${this.width} and the header ${columns.length}; put a number with a decimal comma in quotes`,
      );
    }
    const values = new Map<Column, string>();
    const cellOf = (column: Column): string =>
      values.get(column) ?? values.set(column, this.carried(column, cells, line)).get(column) ?? '';
    const band = of('band').map(cellOf).join();
    const modes = of('mode').map(cellOf).filter(Boolean);
    const txPath = txPathOfRow(layout, cellOf, line, table);
    for (const column of powers) {
      const frequency = tuning
        ? this.tuned(layout, tuning, cells, band, cellOf)
        : this.frequency(column.header, column, band);
      if (!table.wants(frequency, line)) continue;
      const mode = [...modes, ...(isMatrix && tuning ? [column.header] : [])].join(' ');
      this.takePower(layout, column, cells, {
        line,
        frequencyMHz: clipped(frequency, table.options),
        mode,
        txPath,
        toEirpDb: toEirpDb(column, table.options),
      });
    }
  }

  /** A row that has a channel of its own must not inherit the frequency of the row above. */
  private tuned(
    { of }: Layout,
    tuning: Column,
    cells: string[],
    band: string,
    cellOf: (column: Column) => string,
  ): Frequency {
    const channel = cells[tuning.index] ? undefined : of('channel').find(({ index }) => cells[index]);
    return this.frequency(channel ? (cells[channel.index] ?? '') : cellOf(tuning), channel ?? tuning, band);
  }

  private takePower({ of }: Layout, column: Column, cells: string[], entry: Omit<Entry, 'value' | 'unit'>): void {
    const { table } = this;
    const filled = [...new Set([column, ...of('tune-up')])].filter(({ index }) => cells[index]);
    const cell = cells[column.index] ?? '';
    if (filled.length === 0)
      return void table.addMissing({ ...entry, unit: 'dbm' }, `a cell under ${quoted(column.header)} is empty`);
    if (NOT_USED.test(cell)) {
      const what = `a cell under ${quoted(column.header)} says ${quoted(cell)}`;
      if (/off|disabled/i.test(cell)) return void table.quirk(entry.line, `${what}, so it is taken as never sent`);
      return void table.addMissing({ ...entry, unit: 'dbm' }, `${what} instead of "off" or a power`);
    }
    const figures = filled.map((other) => powerOf(cells[other.index] ?? '', other, table.options.unit, this.notation));
    const levels = figures.map(({ value, unit, addedDb }) => POWER_UNITS[unit].toDbm(value) + addedDb);
    const highest = levels.lastIndexOf(Math.max(...levels));
    if (highest === 0 && levels.length > 1) {
      throw new CellError(
        'the tune-up maximum is below the power; correct it, or write (dB) in its header if it is a tolerance',
      );
    }
    table.add(Object.assign(entry, figures[highest] as (typeof figures)[number]));
  }
}
