import { expect, test } from 'vitest';
import { example, swap, tableReader } from '../support/tables';

const { rows, powers, refusal, gate } = tableReader({ format: 'lora' });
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
