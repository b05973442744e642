import { overlaps } from '../../../contract/bands';
import type { Frequency } from '../../../contract/set';
import { quoted } from '../../../parse/input-error';
import { POWER_UNITS } from '../../../rules/units';
import type { Entry, Place, Table } from '../../table';
import {
  accountForColumns,
  columnName,
  type Locate,
  layoutFaults,
  NAMES,
  OTHER_MARKETS,
  UNREAD_ROLES,
} from './accounting';
import { CellError, isBlank, isFigure, type Notation, powerOf } from './cells';
import type { ChainRows } from './chain-rows';
import { isForeignChannel, namedBandOf, type Tuning } from './channels';
import { type Column, hasHeader } from './columns';
import { type Context, contextOf, type Label } from './context';
import { channelNumbersIn, Tuner } from './frequencies';
import { type Layout, layoutOf, type PowerGroup } from './layout';
import type { Figure } from './levels';
import { SETTING_ROLES, settingsOf } from './settings';
import type { Block, Row } from './structure';
import { type Transmission, transmissionOf } from './transmission';
import { failedKey, type Seen } from './transmitters';
import * as WORDS from './vocabulary';

/** What the tables of one file share. */
export interface Reading {
  table: Table;
  chainRows: ChainRows;
  /** The contexts of the rows that this radio reads. */
  seen: Map<Context, Seen>;
}

export interface SheetFacts {
  /** Only where the workbook has tables on several. */
  name: string | undefined;
  notation: Notation;
  notedGainDbi: number | undefined;
  locate: Locate;
}

/** What rows with the same texts share. */
interface Kind extends Tuning {
  /** The key of `where` that leaves it out. */
  leftBy: string | undefined;
  mode: string;
  name: string;
}

const LABEL_ROLES = ['radio', 'technology', 'band', 'mode', 'chain', 'unknown', 'region'] as const;
const RESULT_ROLES: WORDS.Role[] = ['density', 'distance', 'ratio', 'margin'];
/** A blank there is no merged cell: it means no duty, no result or no remark. */
const NEVER_CARRIED: WORDS.Role[] = ['duty', 'density', 'ratio', 'margin', 'remark', 'chain', 'figures', 'unknown'];
const SILENTLY_CARRIED: WORDS.Role[] = ['mode', 'radio', 'technology', 'region', 'distance', 'limit'];

/** Reads the rows of one table. */
export class BlockReader {
  readonly layout: Layout;
  private readonly tuner: Tuner;
  private readonly labelColumns: Column[];
  private readonly unreadColumns: Column[];
  private readonly hasForeignChannels: boolean;
  /** Whether a row's transmission follows from its power cell alone. */
  private readonly isPlain: boolean;
  private readonly kinds = new Map<string, Kind>();
  private readonly frequencies = new Map<string, Frequency[]>();
  private readonly transmissions = new Map<PowerGroup, Map<string, Transmission>>();
  private readonly noted = new Set<string>();
  private row: Row = { cells: [], line: 1 };
  /** The last value in each column, for cells that were merged down it. */
  private above: string[] = [];

  constructor(
    private readonly block: Block,
    private readonly sheet: SheetFacts,
    private readonly reading: Reading,
  ) {
    const { options } = reading.table;
    this.layout = layoutOf(block.columns, block.rows, block.title, options);
    const { of, groups, columns } = this.layout;
    this.tuner = new Tuner(this.layout, sheet.notation);
    const selecting = columns.filter((column) =>
      Object.keys(options.where ?? {}).some((key) => hasHeader(column, key)),
    );
    this.labelColumns = [...new Set([...LABEL_ROLES.flatMap(of), ...selecting])];
    this.unreadColumns = UNREAD_ROLES.flatMap(of).filter((column) => !selecting.includes(column));
    const channels =
      this.tuner.columns.length > 0
        ? []
        : of('channel').flatMap(({ index }) => block.rows.map(({ cells }) => cells[index] ?? ''));
    const numbers = [...new Set([...channels, ...groups.map(({ across = '' }) => across)])]
      .flatMap(channelNumbersIn)
      .flat();
    this.hasForeignChannels = numbers.some((channel) => channel < 1000 && isForeignChannel(channel));
    this.isPlain =
      [...SETTING_ROLES, ...RESULT_ROLES].every((role) => of(role).length === 0) &&
      groups.every((group) => group.columns.length === 1);
    accountForColumns(
      { ...this.layout, columns: columns.filter((column) => !selecting.includes(column)) },
      sheet.locate(block.line),
      reading.table,
    );
    for (const column of selecting) reading.table.take(sheet.locate(block.line), columnName(column));
  }

  read(): void {
    const { block, layout, sheet } = this;
    const { table } = this.reading;
    const faults = layoutFaults(layout, table);
    for (const fault of faults) table.problem(sheet.locate(block.line), fault);
    if (layout.groups.length === 0) {
      const choices = this.unreadColumns.map(({ header }) => ({ power: header }));
      table.lack(sheet.locate(block.line), 'no column of this table is known to be its power', {
        option: 'columns',
        choices,
      });
    }
    if (faults.length > 0) return;
    table.inert(sheet.locate(block.line), NAMES);
    const own = block.columns.filter(({ role }) => role === 'power' || role === 'frequency' || role === 'channel');
    for (const row of block.rows) {
      // Of two tables side by side, one may end first.
      if (block.headed.size > block.columns.length && own.every(({ index }) => !row.cells[index])) continue;
      if (row.section !== this.row.section) this.above = [];
      this.row = row;
      for (const group of layout.groups) this.readGroup(group);
      row.cells.forEach(this.remember);
    }
  }

  private readonly remember = (cell: string, index: number): void => {
    if (cell) this.above[index] = cell;
  };

  private placeOf({ index }: Column): Place {
    const line = this.row.lines?.[index] ?? this.row.line;
    return this.sheet.name === undefined ? line : this.sheet.locate(line);
  }

  /** A blank under a value is what a merged cell leaves in CSV. */
  private readonly cellOf = (column: Column): string => {
    const { index, role, header } = column;
    const [cell, above] = [this.row.cells[index], this.above[index]];
    if (cell || !above || NEVER_CARRIED.includes(role)) return cell ?? '';
    if (!SILENTLY_CARRIED.includes(role))
      this.reading.table.quirk(
        this.placeOf(column),
        `an empty cell under ${quoted(header)} is read as the one above it, as if they were merged`,
      );
    return above;
  };

  private kindOf(group: PowerGroup): Kind {
    let key = `${group.name}\n${this.row.section}`;
    for (const column of this.labelColumns) key += `\n${this.cellOf(column)}`;
    const known = this.kinds.get(key);
    if (known) return known;
    const { table } = this.reading;
    const section = this.row.section ?? '';
    const labels = [
      ...this.labelColumns.map((column) => ({
        header: column.header,
        text: this.cellOf(column),
        role: LABEL_ROLES.find((role) => role === column.role) ?? 'unknown',
      })),
      { header: 'column', text: group.across ? '' : group.name, role: 'column' },
      { header: 'section', text: section || this.block.title, role: section ? 'section' : 'title' },
      { header: 'title', text: section && this.block.title, role: 'title' },
      { header: 'sheet', text: this.sheet.name ?? '', role: 'sheet' },
    ].filter((label): label is Label => label.text !== '');
    const textsOf = (...roles: Label['role'][]): string =>
      labels.flatMap(({ role, text }) => (roles.includes(role) ? [text] : [])).join(' ');
    const context = contextOf(labels);
    const kind: Kind = {
      context,
      bandMHz: table.options.bandMHz,
      hasForeignChannels: this.hasForeignChannels,
      assume: (what) => table.assumptions.add(what),
      leftBy: failedKey(context, table.options),
      mode: textsOf('mode', 'column') || textsOf('band', 'technology', 'section'),
      name: textsOf('radio', 'technology', 'section', 'band', 'mode', 'column', 'chain', 'region'),
    };
    this.kinds.set(key, kind);
    return kind;
  }

  private frequenciesOf(group: PowerGroup, kind: Kind): Frequency[] {
    if (group.across) return this.tuner.across(group.across, group.columns[0] as Column, kind);
    const [column, second] = this.tuner.columns;
    const cell = (!second && column && this.row.cells[column.index]) || '';
    const known = this.frequencies.get(cell);
    if (known) return known;
    const found = this.tuner.frequenciesOf(this.row.cells, this.cellOf, kind);
    // A plain figure means the same in every row.
    if (isFigure(cell)) this.frequencies.set(cell, found);
    return found;
  }

  private checkShape(): void {
    const { cells } = this.row;
    const { headed, width, rows } = this.block;
    const first = rows[0]?.cells.length ?? width;
    for (let index = 1; index < cells.length && headed.size < cells.length; index++) {
      const cell = cells[index];
      if (cell && !headed.has(index) && (index >= width || /^[+-]?\d/.test(cell)))
        throw new CellError(
          `${quoted(cell)} stands under no header; add one, or put a number with a decimal comma in quotes`,
        );
    }
    // "26,9" without quotes shifts the cells, even when the last of them is empty.
    if (cells.length !== first && Math.max(cells.length, first) > width)
      throw new CellError(
        `this row has ${cells.length} cells, the first ${first} and the header ${width}; put a number with a decimal comma in quotes`,
      );
  }

  private readGroup(group: PowerGroup): void {
    const { table } = this.reading;
    const kind = this.kindOf(group);
    const place = this.placeOf(group.columns[0] as Column);
    if (kind.leftBy !== undefined && WORDS.OTHER_MARKETS.test(kind.leftBy.toLowerCase().replaceAll('_', ' ')))
      return void table.inert(place, OTHER_MARKETS);
    let frequencies: Frequency[] | undefined;
    try {
      this.checkShape();
      frequencies = this.frequenciesOf(group, kind);
      for (const frequencyMHz of frequencies) this.readEntry(group, kind, frequencyMHz, place);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      if (kind.leftBy === undefined && (frequencies?.some(table.selects) ?? true))
        return void (error.lack ? table.lack(place, error.message, error.lack) : table.problem(place, error.message));
      // Another radio's row need not be readable under this radio's options.
      table.leave(place, {
        name: this.rawName(kind),
        value: this.row.cells.join(),
        powers: [],
        frequencyMHz: frequencies?.[0],
      });
    }
  }

  private rawName({ name }: Kind): string {
    return `${name} on its row`.trim();
  }

  private readEntry(group: PowerGroup, kind: Kind, frequencyMHz: Frequency, place: Place): void {
    const { table, chainRows, seen } = this.reading;
    const { context, leftBy, mode, name } = kind;
    const isOwn = leftBy === undefined && table.selects(frequencyMHz);
    if (isOwn && !seen.has(context)) {
      const named = context.isByNumber && namedBandOf(context);
      seen.set(context, {
        place,
        isCellular:
          context.technology === 'cellular' && (!context.isByNumber || (named ? overlaps(named, frequencyMHz) : false)),
      });
    }
    if (isOwn && table.ledger.isShared) table.take(place, this.rawName(kind));
    for (const column of this.unreadColumns) {
      const [value, group] = [this.cellOf(column), columnName(column)];
      if (value)
        table.leave(this.placeOf(column), {
          name: `${group} at ${frequencyMHz} MHz ${mode}`.trim(),
          group,
          value,
          frequencyMHz,
        });
    }
    const found = this.transmissionIn(group, kind, frequencyMHz, place, isOwn);
    if (!found) {
      const [column] = group.columns as [Figure['column']];
      const cell = this.row.cells[column.index];
      const what = `a cell under ${quoted(column.header)} ${cell ? `says ${quoted(cell)}` : 'is empty'}`;
      if (/^(?:off|disabled)$/i.test(cell ?? ''))
        return void (isOwn && table.quirk(place, `${what}, so it is taken as never sent`));
      const missing = { line: place, frequencyMHz, mode, name, unit: 'dbm', toEirpDb: column.toEirpDb } as const;
      if (leftBy !== undefined) return void table.leaveEntry({ ...missing, value: Infinity });
      const txPath = isOwn
        ? transmissionOf(
            this.stated(
              [{ value: 0, unit: 'dbm', addedDb: 0, column, cell: '0' }],
              kind,
              frequencyMHz,
              place,
              true,
              false,
            ),
            table,
          ).txPath
        : {};
      return void table.addMissing({ ...missing, txPath }, cell ? `${what} instead of "off" or a power` : what);
    }
    const { value, unit, addedDb, summedDb, toEirpDb, txPath, hint, figure } = found;
    const entry: Entry = {
      line: this.row.lines ? this.placeOf(figure.column) : place,
      frequencyMHz,
      mode,
      name,
      value,
      unit,
      addedDb,
      summedDb,
      toEirpDb,
      txPath,
      hint,
    };
    if (context.chain !== undefined && !context.isSiso) chainRows.hold(entry, context, leftBy === undefined);
    else if (leftBy === undefined) table.add(entry);
    else table.leaveEntry(entry);
  }

  private stated(
    figures: Figure[],
    kind: Kind,
    frequencyMHz: Frequency,
    place: Place,
    isOwn: boolean,
    isAudited = true,
  ): Parameters<typeof transmissionOf>[0] {
    const { layout, cellOf, sheet, block } = this;
    const inTitle = Number(/(\d+(?:\.\d+)?) ?cm\b/.exec(block.title)?.[1]);
    const elsewhereCm = [inTitle, this.reading.table.separationCm ?? NaN].filter((cm) => cm > 0);
    const settings = settingsOf(layout, cellOf);
    return {
      figures,
      settings,
      notedGainDbi: sheet.notedGainDbi,
      isSiso: kind.context.isSiso,
      place,
      isOwn,
      layout,
      cellOf: isAudited ? cellOf : () => '',
      frequencyMHz,
      elsewhereCm,
    };
  }

  /** Undefined where the row gives the group no power. */
  private transmissionIn(
    group: PowerGroup,
    kind: Kind,
    frequencyMHz: Frequency,
    place: Place,
    isOwn: boolean,
  ): Transmission | undefined {
    const { table } = this.reading;
    const { cells } = this.row;
    const memory =
      this.isPlain && isOwn
        ? (this.transmissions.get(group) ?? this.transmissions.set(group, new Map()).get(group))
        : undefined;
    const key = cells[group.columns[0]?.index ?? 0] ?? '';
    const known = memory?.get(key);
    if (known) return known;
    const isStated = (cell = ''): boolean => !isBlank(cell) && !/^(?:off|disabled)$/i.test(cell);
    if (!group.columns.some(({ index }) => isStated(cells[index]))) return undefined;
    const figures = group.columns.flatMap((column): Figure[] => {
      // A limit that is merged down its column still holds beside a measured figure.
      const cell =
        ['maximum', 'tune-up', 'target'].includes(column.kind ?? '') && column.chain === undefined
          ? this.cellOf(column)
          : (cells[column.index] ?? '');
      return isStated(cell)
        ? [{ ...powerOf(cell, column, table.options.unit, this.sheet.notation), column, cell }]
        : [];
    });
    if (isOwn) for (const figure of figures) this.noteReading(figure, group);
    const found = transmissionOf(this.stated(figures, kind, frequencyMHz, place, isOwn), table);
    memory?.set(key, found);
    return found;
  }

  private noteReading({ column, unit }: Figure, { name }: PowerGroup): void {
    const { kind, isAveraged, isPerChain, toEirpDb } = column;
    const sense = toEirpDb === undefined ? 'conducted' : toEirpDb === 0 ? 'EIRP' : 'ERP';
    const value = [
      !name && kind,
      isAveraged === true && 'time-averaged',
      sense,
      POWER_UNITS[unit].label,
      isPerChain && 'of each chain',
    ]
      .filter(Boolean)
      .join(' ');
    if (this.noted.has(value)) return;
    this.noted.add(value);
    this.reading.table.ledger.noteReading(
      'the power that is read',
      value,
      this.sheet.locate(this.row.lines?.[column.index] ?? this.block.line),
    );
  }
}
