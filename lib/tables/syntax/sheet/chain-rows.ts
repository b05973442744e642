import type { TxPath } from '../../../contract/set';
import { POWER_UNITS } from '../../../rules/units';
import type { Entry, Table } from '../../table';
import type { Context } from './context';
import { dbText, sumDbm } from './levels';
import { SUM_HINT } from './transmission';

/** What two roundings of a total and its chains may hide. */
const SLACK_DB = 0.11;

interface Group {
  isOwn: boolean;
  byChain: Map<string, Entry[]>;
}

const dbmOf = ({ value, unit, addedDb = 0, summedDb = 0 }: Entry): number =>
  POWER_UNITS[unit].toDbm(value) + addedDb + summedDb;
const strongest = (entries: Entry[]): Entry => entries.reduce((a, b) => (dbmOf(b) > dbmOf(a) ? b : a));

/** The most cautious of each setting. A duty that one row lacks is 100 % there. */
function merged(paths: TxPath[]): TxPath {
  const highest = (key: 'gainDbi' | 'toleranceDb' | 'amplifierGainDb' | 'dutyPercent'): TxPath => {
    const values = paths.flatMap((path) => path[key] ?? []);
    const isLacking = key === 'dutyPercent' && values.length < paths.length;
    const value = Math.max(...values);
    const list = paths.map((path) => path[key]).find(Array.isArray);
    return values.length > 0 && !isLacking ? { [key]: list ? list.map(() => value) : value } : {};
  };
  return { ...highest('gainDbi'), ...highest('toleranceDb'), ...highest('amplifierGainDb'), ...highest('dutyPercent') };
}

/** Collects rows that are each one chain of a transmission, wherever in the file they stand, and adds their sums. */
export class ChainRows {
  private readonly groups = new Map<string, Group>();

  constructor(private readonly table: Table) {}

  hold(entry: Entry, { chain = '', technology, radio, transmission }: Context, isOwn: boolean): void {
    const key = JSON.stringify([isOwn, technology, radio, transmission, entry.frequencyMHz, entry.toEirpDb]);
    const group = this.groups.get(key) ?? { isOwn, byChain: new Map<string, Entry[]>() };
    if (!group.byChain.get(chain)?.push(entry)) group.byChain.set(chain, [entry]);
    this.groups.set(key, group);
  }

  finish(): void {
    for (const { isOwn, byChain } of this.groups.values()) {
      const all = [...byChain.values()].flat();
      // Each row keeps a name of its own, so that a change to a weak chain of another radio shows too.
      if (!isOwn || !all.every(({ frequencyMHz }) => this.table.selects(frequencyMHz)))
        for (const entry of all) this.table.leaveEntry(entry);
      else this.add(byChain, all);
    }
  }

  private add(byChain: Group['byChain'], all: Entry[]): void {
    const { table } = this;
    const chains = [...byChain].flatMap(([chain, entries]) => (chain === 'total' ? [] : [strongest(entries)]));
    const totals = byChain.get('total') ?? [];
    // Where the radio has more chains than the table shows, its own settings say more than their sum would.
    if (chains.length < Math.max(2, table.chains ?? 1)) return void all.forEach((entry) => void table.add(entry));
    table.assumptions.add('rows that differ only in their chain or antenna transmit together');
    const top = strongest(chains);
    const sum = sumDbm(chains.map(dbmOf));
    for (const total of totals.filter(
      (entry) => Math.abs(dbmOf(entry) - sum) > (Number.isInteger(entry.value) ? 0.5 : SLACK_DB),
    ))
      table.disagreements.add(
        `the total of ${dbText(dbmOf(total))} dBm does not follow from its chains, which sum to ${dbText(sum)} dBm`,
        table.at(total.line),
      );
    const summedDb = (top.summedDb ?? 0) + Math.max(sum, ...totals.map(dbmOf)) - dbmOf(top);
    const txPath = {
      ...merged(all.map((entry) => entry.txPath ?? {})),
      ...(top.toEirpDb === undefined && { chains: chains.length, powerPerChain: false }),
    };
    for (const entry of all) table.takeEntry(entry);
    table.add(
      Number.isFinite(summedDb)
        ? { ...top, summedDb, txPath, hint: SUM_HINT }
        : { ...top, txPath: { ...txPath, powerPerChain: true } },
    );
  }
}
