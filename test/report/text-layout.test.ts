import { expect, test } from 'vitest';
import { check } from '../../lib/index';
import { formatChanges } from '../../lib/report/power-changes';
import { textReport } from '../../lib/report/text';
import { gridLines } from '../../lib/report/text-grid';
import { wrap } from '../../lib/report/wrap';

const MODE = 'CONFIG_BT_CTRL_DEFAULT_TX_POWER_LEVEL_OF_THE_BOARD';
const findWidest = (text) => Math.max(...text.split('\n').map((line) => line.length));

const judgeRadios = (powerDbm) =>
  check({
    version: 1,
    device: 'Sensor',
    separationCm: 20,
    radios: ['wifi', 'ble'].map((id) => ({
      id,
      gainDbi: 2,
      powerRules: ['fcc-15.247'],
      measurements: [{ frequencyMHz: [2400, 2483.5], mode: MODE, powerDbm }],
    })),
  });

test('a pass keeps to 100 columns, and still names its rows and what was not checked', () => {
  const text = textReport([judgeRadios(20)]);
  expect(findWidest(text)).toBeLessThanOrEqual(100);
  expect(text).toMatch(new RegExp(`wifi +2400–2483.5 MHz, 20 dBm .*\\n +\\(${MODE}\\)\\n`));
  expect(text).toMatch(/Not checked: spectral density.* other terms of those rules\./);
});

test('a finding wraps on a terminal, and is one line in a pipe', () => {
  const failed = judgeRadios(40);
  const verdict = { ...failed, device: 'A long name '.repeat(9), findings: failed.findings.slice(0, 1) };
  const [{ message }] = verdict.findings;
  expect(textReport([verdict])).toContain(message);
  const wrapped = textReport([verdict], false, { columns: 100 });
  expect(findWidest(wrapped)).toBeLessThanOrEqual(100);
  expect(wrapped.replace(/\s+/g, ' ')).toContain(message);
});

test('findings that say the same are told once, with every line', () => {
  const at = (line, code, message) => ({ severity: 'warning', code, message, source: { file: 'a.h', line } });
  const findings = [
    at(1, 'unread-power', 'A may set a power'),
    at(2, 'table-quirk', 'not a cap'),
    at(3, 'unread-power', 'B may set a power'),
    at(4, 'table-quirk', 'only a default'),
    at(4, 'table-quirk', 'only a default'),
    at(5, 'table-quirk', 'not a cap'),
  ];
  const text = textReport([{ ...judgeRadios(20), findings }]);
  expect(text.trimEnd().split('\n').slice(-5)).toEqual([
    '  warning  a.h:1: A may set a power [unread-power]',
    '      and  1 more like it, at a.h:3',
    '  warning  a.h:2: not a cap [table-quirk]',
    '      and  1 more like it, at a.h:5',
    '  warning  a.h:4: only a default [table-quirk]',
  ]);
});

test('the same change on several lines is told once, and another value apart', () => {
  const added = (line, after) => ({ file: 'a.c', line, name: 'tx_power', direction: 'added', before: null, after });
  expect(
    formatChanges([added(1, '5'), added(2, '7'), added(3, '5'), added(4, '5')])
      .join('')
      .split('\n'),
  ).toEqual([
    'a.c',
    '      1  added    tx_power: 5',
    '                  and on lines 3, 4',
    '      2  added    tx_power: 7',
    '',
    '',
  ]);
});

test('advice that several findings end with is told once, but a figure stays on its line', () => {
  const advice = 'if it is no power, ignore it (or have a reviewer accept it)';
  const at = (line, message) => ({ severity: 'error', code: 'table-quirk', message, source: { file: 'a.h', line } });
  const findings = [
    at(1, `A rose; write 5; ${advice}`),
    at(2, 'B rose; undo it'),
    at(3, `C is new; write 5; ${advice}`),
  ];
  const text = textReport([{ ...judgeRadios(20), findings }]);
  expect(text.trimEnd().split('\n').slice(-4)).toEqual([
    '  error    a.h:1: A rose; write 5 [table-quirk]',
    '  error    a.h:3: C is new; write 5 [table-quirk]',
    `     each  ${advice}`,
    '  error    a.h:2: B rose; undo it [table-quirk]',
  ]);
});

test('what no set was checked for is told once, and otherwise with each set that it concerns', () => {
  const { powerLimits: _, ...unnamed } = judgeRadios(20);
  expect(textReport([unnamed, unnamed, unnamed]).match(/.*No transmit-power rule/g)).toEqual([
    'No transmit-power rule',
  ]);
  expect(textReport([unnamed, unnamed, judgeRadios(20)]).match(/^ {2}No transmit-power rule/gm)).toHaveLength(2);
});

test('many sets take a line each, within 100 columns', () => {
  const sets = Array.from({ length: 13 }, (_, index) => ({
    ...judgeRadios(20),
    file: `${'a'.repeat(index * 3)}.json`,
  }));
  const text = textReport(sets);
  expect(findWidest(text)).toBeLessThanOrEqual(100);
  // Twice 22 dBm EIRP at 20 cm is 0.063 of the limit, and 20 dBm is 10 dB under the rule's 30.
  expect(text).toContain('PASS  .json: Sensor, FCC margin 12.00 dB, fcc-15.247 margin 10.00 dB\n');
});

test('of many changes of unknown effect to one name, two are shown, but every raise is', () => {
  const list = (direction) =>
    formatChanges(
      [1, 2, 3, 4].map((line) => ({ file: 'a.c', line, name: 'tx', direction, before: '0', after: `${line}` })),
    ).join('');
  expect(list('changed')).toMatch(/0 → 2\n +and in other ways on lines 3, 4\n\n$/);
  expect(list('raised').match(/→/g)).toHaveLength(4);
});

test('a path too long for its cell moves beneath the row, whole', () => {
  const path = 'boards/arm/the_long_name_of_a_board/radio.h:12';
  const grid = { headers: ['Radio', 'Line', 'EIRP'], figuresFrom: 2, rows: [['ble', path, '4 dBm']] };
  expect(gridLines(grid, 55)).toEqual(['Radio  Line   EIRP', 'ble          4 dBm', `       ${path}`]);
});

test('a break brings no command of a CI system to the start of a line', () => {
  expect(wrap('a long name ::error::x', 12)).toEqual(['a long name', '  : :error::x']);
});
