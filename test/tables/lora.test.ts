import { expect, test } from 'vitest';
import { check } from '../../lib/index';
import { example, swap, tableReader } from '../support/tables';

const { load, rows, powers, quirks, refusal, gate } = tableReader({ format: 'lora' });
const CONF = example('global_conf.json');
const RADIO = '"radio_0": { "tx_enable": true, "tx_freq_min": 863000000, "tx_freq_max": 870000000 }';

test('reads an SX1302 table with its drive', async () => {
  expect((await rows(CONF)).at(-1)).toMatchObject({
    frequencyMHz: [923, 928],
    powerDbm: 26,
    drive: 'pa_gain=1 pwr_idx=13',
    source: { line: 11 },
  });
});

test('reads an SX1301 table, and does not take antenna_gain for the antenna', async () => {
  const text = `{ "SX1301_conf": { "antenna_gain": 6, ${RADIO}, "tx_lut_0": { "rf_power": -6, "mix_gain": 8 }, "tx_lut_15": { "rf_power": 27 } } }`;
  expect(await powers(text)).toEqual([
    [[863, 870], -6],
    [[863, 870], 27],
  ]);
});

test('a file with no table needs the hardware maximum', async () => {
  const text = `{ "SX1301_conf": { ${RADIO} } }`;
  expect(await refusal(text)).toMatch(/no gain table.*"hardwareMaxDbm"/);
  expect(await powers(text, { hardwareMaxDbm: 27 })).toEqual([[[863, 870], 27]]);
});

test.each([
  ['"pwr_idx": 13', '"pwr_idx": 20', ['unexplained-change']],
  ['"rf_power": 26', '"rf_power": 24', ['unexplained-change']],
  ['"pa_gain": 1, "pwr_idx": 13', '"pwr_idx": 13, "pa_gain": 1', []],
  [/,\s*\{ "rf_power": 26.*/, '', []],
])('against a base, %s written as %j gives %j', async (from, to, found) => {
  expect(await gate(CONF, swap(CONF, from, to))).toEqual(found);
});

test.each([
  ['"rf_power": 26', '"rf_power": "26"', /^t:11: .*as a number/],
  ['"rf_power": 26', '"rf_power": 40, "rf_power": 26', /^t:11: .*repeated/],
  ['923000000', '923', /^t:4: .*in Hz/],
])('refuses %s written as %s', async (from, to, message) => {
  expect(await refusal(swap(CONF, from, to))).toMatch(message);
});

const sx1301 = (...members) => `{ "SX1301_conf": { ${members.join(', ')} } }`;
const lut = (dbm) => `"tx_lut_0": { "rf_power": ${dbm}, "pa_gain": ${dbm % 4} }`;

test('the files that the forwarder reads beside the table count too', async () => {
  const files = {
    t: sx1301(RADIO, lut(14)),
    'local_conf.json': sx1301(lut(27)),
    'debug_conf.json': sx1301(RADIO, lut(20)),
  };
  expect((await rows(files)).map(({ powerDbm, source }) => [source.file, powerDbm])).toEqual([
    ['t', 14],
    ['local_conf.json', 27],
    ['debug_conf.json', 20],
  ]);
});

test('without a transmit range the set gives it, and without tx_enable the radio counts', async () => {
  const text = sx1301('"radio_0": { "freq": 904300000 }', lut(14));
  expect(await refusal(text)).toContain('give "bandMHz"');
  expect(await powers(text, { bandMHz: [923, 928] })).toEqual([[[923, 928], 14]]);
});

test("a range far from the radio's own frequency is a typo, and both are judged", async () => {
  const text = sx1301(RADIO.replace('{', '{ "freq": 433175000,'), lut(14));
  expect([await powers(text), await quirks(text)]).toEqual([
    [
      [[863, 870], 14],
      [433.175, 14],
    ],
    expect.stringContaining('typo'),
  ]);
});

test('a failing entry is to be removed, since a lower label would lower nothing', async () => {
  const [{ message }] = check(await load(CONF, {}, { gainDbi: 10 })).findings;
  expect([message.includes('remove the entries above'), message.includes('(write')]).toEqual([true, false]);
});
