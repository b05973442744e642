import { quoted } from '../../../parse/input-error';
import type { Node, Property } from '../../syntax/devicetree/tree';
import { type Cell, cellListsOf } from '../../syntax/devicetree/values';
import type { Table } from '../../table';

export const MERGED = 'devicetree';

interface RateTable {
  property: string;
  /** Values in a row, without its repeat count. */
  length: number;
  /** What each row limits. With more than one, each row in the file starts with a repeat count. */
  rows: [mode: string, widthMHz: number][];
}

const RATE_TABLES: RateTable[] = [
  { property: 'rates-cck', length: 4, rows: [['CCK', 20]] },
  { property: 'rates-ofdm', length: 8, rows: [['OFDM', 20]] },
  { property: 'rates-mcs', length: 10, rows: [20, 40, 80, 160].map((width) => [`MCS ${width} MHz`, width]) },
  {
    property: 'rates-ru',
    length: 12,
    rows: [
      ['RU26', 20],
      ['RU52', 20],
      ['RU106', 20],
      ['RU242', 20],
      ['RU484', 40],
      ['RU996', 80],
      ['RU2x996', 160],
    ],
  },
];

export interface RateLimit {
  mode: string;
  widthMHz: number;
  property: string;
  /** The row's highest value in half dB; undefined where the node sets no limit. */
  cell: Cell | undefined;
}

function signedByte({ value, line }: Cell, name: string, table: Table): Cell {
  if (value < -128 || value > 255) throw table.error(line, `${value} in ${name} does not fit a byte`);
  if (value > 127) table.quirk(line, `a value over 127 in ${name} is negative to the driver, and is read so`);
  return { value: value > 127 ? value - 256 : value, line };
}

function bytesOf(property: Property, stride: number, table: Table): Cell[] {
  const { name, line } = property;
  const lists = cellListsOf(property, MERGED, table);
  const wide = lists.find(({ bits }) => bits !== 8);
  if (wide)
    throw table.error(wide.cells[0]?.line ?? line, `the driver reads ${name} as bytes; write /bits/ 8 before each <…>`);
  const cells = lists.flatMap((list) => list.cells);
  if (cells.length % stride !== 0 || cells.length === 0) {
    const odd = lists.find((list) => list.cells.length % stride !== 0);
    throw table.error(
      odd?.cells[0]?.line ?? line,
      `a row of ${name} must have ${stride} numbers, counting any repeat count`,
    );
  }
  return cells.map((cell) => signedByte(cell, name, table));
}

const highest = (cells: Cell[]): Cell => cells.reduce((a, b) => (b.value > a.value ? b : a));

function rowLimits(property: Property, { length, rows }: RateTable, table: Table): Cell[] {
  if (rows.length === 1) return [highest(bytesOf(property, length, table))];
  const cells = bytesOf(property, length + 1, table);
  const limits: Cell[] = [];
  for (let start = 0; start < cells.length; start += length + 1) {
    const [count, ...values] = cells.slice(start, start + length + 1) as [Cell, ...Cell[]];
    // The driver applies a row once even when its count is 0.
    for (let repeat = 0; repeat < Math.max(1, count.value) && limits.length <= rows.length; repeat++)
      limits.push(highest(values));
  }
  if (limits.length > rows.length)
    table.quirk(
      property.line,
      `the repeat counts of ${property.name} pass its ${rows.length} rows; the driver ignores the rest`,
    );
  return limits;
}

/** The limit on each rate group in a channel's node, or in no node at all. */
export function rateLimitsOf(node: Node | undefined, table: Table): RateLimit[] {
  const known = RATE_TABLES.flatMap((rates) => {
    const property = node?.properties.get(rates.property);
    const cells = property ? rowLimits(property, rates, table) : [];
    return rates.rows.map(([mode, widthMHz], index) => ({
      mode,
      widthMHz,
      property: rates.property,
      cell: cells[index],
    }));
  });
  const unknown = [...(node?.properties.values() ?? [])]
    .filter(({ name }) => name.startsWith('rates-') && !RATE_TABLES.some(({ property }) => property === name))
    .map((property) => {
      table.quirk(property.line, `the layout of ${quoted(property.name)} is unknown, so its highest number counts`);
      return { mode: property.name, widthMHz: 20, property: property.name, cell: highest(bytesOf(property, 1, table)) };
    });
  return [...known, ...unknown];
}

/** What the driver adds for this many chains, in half dB. */
export function deltaOf(node: Node | undefined, chains: number, table: Table): number {
  const property = node?.properties.get('txs-delta');
  const cell = property && cellListsOf(property, MERGED, table).flatMap(({ cells }) => cells)[chains - 1];
  // A decompiled tree writes a negative 32-bit cell as a large number.
  return cell ? signedByte({ ...cell, value: cell.value | 0 }, 'txs-delta', table).value : 0;
}
