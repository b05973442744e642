import type { RangeMHz } from '../../contract/table';
import { quoted } from '../../parse/input-error';
import type { PowerUnit } from '../../rules/units';
import type { Format } from '../format';
import { type Node, nodesBelow, type Property, parseDevicetree, warnOfIncludes } from '../syntax/devicetree/tree';
import { cellListsOf, needsBuild } from '../syntax/devicetree/values';
import type { Entry, Table } from '../table';

const PREFIX = 'wifi-max-tx-pwr-';
const MERGED = 'zephyr.dts';
const HIGHEST_PLAIN_DBM = 30;
const MAY_HOLD_POWER = /max[-_](?:tx[-_])?pwr|tx[-_]?p(?:ow|w)/i;

/** From the centre of each sub-band's first channel to that of its last. */
const SUB_BANDS: [name: string, range: RangeMHz, rates: string[]][] = [
  ['2g', [2412, 2484], ['dsss', 'mcs0', 'mcs7']],
  ['5g-low', [5180, 5320], ['mcs0', 'mcs7']],
  ['5g-mid', [5500, 5660], ['mcs0', 'mcs7']],
  ['5g-high', [5680, 5885], ['mcs0', 'mcs7']],
];

const LIMITS = SUB_BANDS.flatMap(([subBand, frequencyMHz, rates]) =>
  rates.map((rate) => ({ name: `${PREFIX}${subBand}-${rate}`, band: `${PREFIX}${subBand.slice(0, 2)}`, frequencyMHz })),
);

function addPower(property: Property, entry: Omit<Entry, 'value' | 'line'>, table: Table): void {
  const [cell, extra] = cellListsOf(property, MERGED, table).flatMap(({ cells }) => cells);
  if (!cell || extra) table.problem(property.line, `${property.name} must hold one number`);
  else if (cell.value > HIGHEST_PLAIN_DBM && !table.options.unit) {
    table.problem(
      cell.line,
      `${property.name} is ${cell.value}, too high for dBm; older SDKs use quarter dB, so add "unit": "quarter-db" to the set's table`,
    );
  } else table.add({ ...entry, ...cell });
}

function refuseUnknown(nodes: Node[], table: Table): void {
  for (const { properties, uncertain } of nodes) {
    for (const { text, line } of uncertain.filter((token) => MAY_HOLD_POWER.test(token.text))) {
      table.problem(line, needsBuild(`the effect of ${quoted(text)}`, MERGED));
    }
    for (const { name, line } of properties.values()) {
      if (/max-(?:tx-)?pwr/i.test(name) && !LIMITS.some((limit) => limit.name === name)) {
        table.problem(line, `${quoted(name)} may hold a power, but is not a known nRF70 limit`);
      }
    }
  }
}

/** Two nodes may be two chips, so both count. A bare assignment has no node, and yields to any later one. */
function assignmentsOf(name: string, [bare, ...nodes]: Node[]): Property[] {
  const inNodes = nodes.flatMap(({ properties }) => properties.get(name) ?? []);
  const loose = bare?.properties.get(name);
  return loose && inNodes.every(({ line }) => line <= loose.line) ? [...inNodes, loose] : inNodes;
}

export const format: Format = {
  signature: /\bwifi-max-tx-pwr-/,
  traits: ['missing-lifts-limit'],
  takes: ['unit'],
  powers: 'conducted',
  read(table) {
    const tree = parseDevicetree(table);
    const nodes = nodesBelow(tree.top);
    refuseUnknown(nodes, table);
    const { unit: given = 'dbm', bandMHz, channels } = table.options;
    const unit: PowerUnit = given === 'dbm' ? 'whole-dbm' : given;
    const all = LIMITS.flatMap(({ name }) => assignmentsOf(name, nodes));
    for (const { name, band, frequencyMHz } of LIMITS) {
      const entry = { frequencyMHz, mode: name.slice(PREFIX.length), unit };
      const assignments = all.filter((property) => property.name === name);
      const sibling = all.find((property) => property.name.startsWith(band));
      for (const property of assignments)
        if (table.wants(frequencyMHz, property.line)) addPower(property, entry, table);
      if (assignments.length === 0 && (bandMHz || channels || sibling) && table.selects(frequencyMHz)) {
        table.addMissing({ ...entry, line: sibling?.line ?? 1 }, `${name} is missing`);
      }
    }
    warnOfIncludes(
      tree,
      all.reduce((first, { line }) => Math.min(first, line), Infinity),
      table,
    );
  },
};
