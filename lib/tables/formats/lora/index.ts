import type { Frequency } from '../../../contract/set';
import { isRecord } from '../../../parse/json';
import { lineFinder } from '../../../parse/json-places';
import { parseJson } from '../../../parse/json-problems';
import { toMHz } from '../../../rules/units';
import type { Format } from '../../format';
import { clipped } from '../../selection';
import type { Table } from '../../table';

type Json = Record<string, unknown>;

interface Place<Value = unknown> {
  value: Value;
  path: string;
}

interface Transmitter extends Place<Json> {
  name: string;
  gains: Place[];
}

const membersOf = ({ value, path }: Place, name: RegExp): (Place & { name: string })[] =>
  Object.entries(isRecord(value) ? value : {})
    .filter(([key]) => name.test(key))
    .map(([key, member]) => ({ name: key, value: member, path: `${path}/${key}` }));

function gainsOf(concentrator: Place, { value, path }: Place<Json>): Place[] {
  const own = value.tx_gain_lut === undefined ? [] : [value.tx_gain_lut].flat();
  return [
    ...own.map((gain, index) => ({ value: gain, path: `${path}/tx_gain_lut/${index}` })),
    ...membersOf(concentrator, /^tx_lut_\d+$/),
  ];
}

/** Everything beside the label sets the output, so any of it changing must be seen. */
const driveOf = (gain: Json): string =>
  Object.keys(gain)
    .filter((key) => key !== 'rf_power' && key !== 'desc')
    .sort()
    .map((key) => `${key}=${JSON.stringify(gain[key])}`)
    .join(' ');

function rangeOf({ tx_freq_min: low, tx_freq_max: high }: Json, table: Table): Frequency | undefined {
  if (low === undefined && high === undefined) return table.options.bandMHz;
  const isRange = typeof low === 'number' && typeof high === 'number' && low >= 1e6 && low <= high;
  return isRange ? [toMHz(low, 'hz'), toMHz(high, 'hz')] : undefined;
}

function addRows(
  { name, value: radio, path, gains }: Transmitter,
  table: Table,
  lineOf: (path: string) => number,
): void {
  const line = lineOf(path);
  const range = rangeOf(radio, table);
  if (radio.tx_enable !== true) return void table.problem(line, `tx_enable of ${name} must be true or false`);
  if (!range)
    return void table.problem(
      line,
      `${name} needs tx_freq_min and tx_freq_max in Hz, lowest first, or the set's table needs "bandMHz"`,
    );
  if (!table.wants(range, line)) return;
  const entry = { frequencyMHz: clipped(range, table.options), mode: name, unit: 'whole-dbm' } as const;
  if (gains.length === 0) table.addMissing({ ...entry, line }, `${name} has no gain table`);
  for (const { value: gain, path: at } of gains) {
    if (isRecord(gain) && typeof gain.rf_power === 'number') {
      table.add({ ...entry, line: lineOf(`${at}/rf_power`), value: gain.rf_power, drive: driveOf(gain) });
    } else table.problem(lineOf(at), 'this gain entry needs "rf_power" as a number in dBm');
  }
}

export const format: Format = {
  signature: /"SX130\w_conf"/,
  traits: ['power-is-label'],
  powers: 'conducted',
  read(table) {
    const text = table.text();
    const { value, repeats } = parseJson(text, table.input.file);
    for (const { message, path = '', source } of repeats) {
      const mayHoldPower = /^\/SX130\w_conf(?:$|\/radio_|\/tx_lut_)/.test(path);
      table[mayHoldPower ? 'problem' : 'quirk'](source?.line ?? 1, message);
    }
    const transmitters = membersOf({ value, path: '' }, /^SX130\w_conf$/).flatMap((concentrator) =>
      membersOf(concentrator, /^radio_\d+$/).flatMap(({ name, value: radio, path }): Transmitter[] =>
        isRecord(radio) && (radio.tx_enable ?? false) !== false
          ? [{ name, value: radio, path, gains: gainsOf(concentrator, { value: radio, path }) }]
          : [],
      ),
    );
    if (transmitters.length === 0)
      throw table.error(1, 'no radio under SX130x_conf or SX1301_conf has "tx_enable": true');
    const places = transmitters.flatMap(({ path, gains }) => [path, ...gains.map((gain) => `${gain.path}/rf_power`)]);
    const lineOf = lineFinder(text, places);
    for (const transmitter of transmitters) addRows(transmitter, table, lineOf);
  },
};
