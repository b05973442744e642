import type { TxPath } from '../../../contract/set';
import type { Table } from '../../table';
import { countOf, decibelsOf, dutyPercentOf, gainDbiOf } from './cells';
import type { Column, Role } from './columns';
import type { Layout } from './layout';

type Setting = 'gainDbi' | 'toleranceDb' | 'amplifierGainDb' | 'dutyPercent' | 'chains';

const SETTINGS: [Setting, Role, (cell: string, column: Column) => number][] = [
  ['gainDbi', 'gain', gainDbiOf],
  ['toleranceDb', 'tolerance', decibelsOf],
  ['amplifierGainDb', 'amplifier', decibelsOf],
  ['dutyPercent', 'duty', dutyPercentOf],
  ['chains', 'chains', countOf],
];

/** A row's own settings. Where the file and the radio both give one, the higher counts. */
export function txPathOfRow(layout: Layout, cellOf: (column: Column) => string, line: number, table: Table): TxPath {
  const txPath: TxPath = {};
  for (const [setting, role, read] of SETTINGS) {
    const filled = layout.of(role).filter((column) => cellOf(column));
    if (filled.length === 0) continue;
    const value = Math.max(...filled.map((column) => read(cellOf(column), column)));
    const own = (setting === 'chains' ? table.chains : table.radio[setting]) ?? value;
    if ([own].flat().some((other) => other > value))
      table.quirk(line, `the radio's ${setting} is higher than the file's, and overrules it`);
    if (Array.isArray(own)) txPath.gainDbi = own.map((gain) => Math.max(gain, value));
    else txPath[setting] = Math.max(own, value);
  }
  return txPath;
}
