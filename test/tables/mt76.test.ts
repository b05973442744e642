import { expect, test } from 'vitest';
import { check } from '../../lib/index';
import { example, swap, tableReader } from '../support/tables';

const OPTIONS = { format: 'mt76', region: 'FCC', channels: [6], hardwareMaxDbm: 29 };
const { load, rows, refusal } = tableReader(OPTIONS, { chains: 2 });
const DTS = example('mt76.dts');
const byMode = async (...given) => Object.fromEntries((await rows(...given)).map((row) => [row.mode, row.powerDbm]));

test('reads half dBm, repeats each row by its count, and skips what 2.4 GHz cannot send', async () => {
  expect(await byMode(DTS)).toEqual({
    CCK: 20,
    OFDM: 21,
    'MCS 20 MHz': 20,
    'MCS 40 MHz': 20,
    RU26: 19,
    RU52: 19,
    RU106: 19,
    RU242: 19,
    RU484: 19,
  });
  expect(await byMode(DTS, { maxWidthMHz: 20 })).not.toHaveProperty('RU484');
});

test('adds txs-delta for the number of chains, and 0 past its end', async () => {
  const ofdm = async (chains) => (await byMode(DTS, {}, { chains })).OFDM;
  expect([await ofdm(1), await ofdm(2), await ofdm(3)]).toEqual([24, 21, 21]);
});

test("names the passing value in the file's half dB: 37.01 − 15 dBi − 3 dB of delta is 19.01 dBm, so 38", async () => {
  expect(check(await load(DTS, {}, { chains: 1, gainDbi: 15 })).findings[0]).toMatchObject({
    message: expect.stringContaining("22.01 dBm (write 38 in the file's half dB)"),
    source: { line: 11 },
  });
});

test.each([
  ['<010 1 1 1>', 4],
  ['<(-4) (-6) (-6) (-6)>', -2],
  ['<0x30 1 1 1>', 24],
  ['<60 1 1 1>', 29],
])('reads %s as %s dBm', async (cells, dbm) => {
  expect((await byMode(swap(DTS, '<40 40 40 40>', cells))).CCK).toBe(dbm);
});

test.each([
  ['a deleted property', swap(DTS, /rates-cck.*/, '')],
  [
    'a property deleted further down',
    `${DTS}&wifi { power-limits { r0 { txpower-2g { b0 { /delete-property/ rates-cck; }; }; }; }; };`,
  ],
  ['a channel with no entry', swap(DTS, '<1 11>', '<1 5 7 11>')],
])('%s is judged at the hardware maximum', async (_, text) => {
  expect((await byMode(text)).CCK).toBe(29);
});

test('takes the first matching region in any case, and a nameless one only as a fallback', async () => {
  const node = (name, selector, value) =>
    `${name} { ${selector} txpower-2g { b0 { channels = <1 11>; rates-cck = /bits/ 8 <${value} 0 0 0>; }; }; };`;
  const text = `/ { power-limits { ${node('r0', '', 10)} ${node('r1', 'country = "ca", "us";', 20)} ${node('r2', 'regdomain = "FCC";', 30)} }; };`;
  const cck = async (...region) => (await byMode(text, { region })).CCK;
  expect([await cck('US', 'FCC'), await cck('MX', 'FCC'), await cck('DE', 'ETSI')]).toEqual([10, 15, 5]);
  expect(await refusal(text)).toMatch(/must give both/);
});

test.each([
  ['/bits/ 8 <40', '<40', /^t:10: .*OpenWrt.*"cellBits": 32 or 8/],
  ['<40 40 40 40>', '<40 40>, <40 40>', /^t:10: .*\/bits\/ 8/],
  ['<2 40 40', '<40 40', /^t:12: .*repeat count/],
  ['<40 40 40 40>', '<MAX 40 40 40>', /^t:10: .*preprocessor/],
  ['<40 40 40 40>;', '<40 40 40 40>', /^t:10: .*semicolon/],
  ['"FCC"', '"ETSI"', /no node for the region "FCC"/],
])('refuses %s written as %s', async (from, to, message) => {
  expect(await refusal(swap(DTS, from, to))).toMatch(message);
});

test('needs the channels, the hardware maximum and the chains', async () => {
  expect(await refusal(DTS, { channels: undefined, hardwareMaxDbm: undefined }, { chains: undefined })).toMatch(
    /"channels".*\n.*"hardwareMaxDbm".*\n.*"chains"/,
  );
});

const TWO_DOMAINS = swap(
  DTS,
  'r0 {',
  'world { txpower-2g { b0 { channels = <1 11>; rates-cck = /bits/ 8 <8 8 8 8>; }; }; };\nr0 {',
);

test("a country takes its domain's node before the default one, and an unknown one must name its domain", async () => {
  expect([
    (await byMode(TWO_DOMAINS, { region: 'US' })).CCK,
    (await byMode(TWO_DOMAINS, { region: 'DE' })).CCK,
  ]).toEqual([20, 4]);
  expect(await refusal(TWO_DOMAINS, { region: 'MX' })).toContain('"region": ["MX","FCC"] or');
});

test('an older driver reads 32-bit cells, and leaves the hardware maximum for bytes', async () => {
  expect((await byMode(DTS.replaceAll('/bits/ 8 ', ''), { cellBits: 32 })).CCK).toBe(20);
  expect((await byMode(DTS, { cellBits: 32 })).CCK).toBe(29);
});

test('txs-delta as bytes is too short for the driver, and adds nothing', async () => {
  expect((await byMode(swap(DTS, '<6 0>', '/bits/ 8 <0 (-6) (-9)>'))).CCK).toBe(20);
  expect((await byMode(swap(DTS, '<6 0>', '<0 (-6)>'))).CCK).toBe(17);
});

test('two chips in one band need a radio each', async () => {
  const two = DTS + DTS.replace('&wifi', '&second').replace('<40 40 40 40>', '<10 10 10 10>');
  expect(await refusal(two)).toContain('"device": "&wifi" or "&second"');
  expect((await byMode(two, { device: 'second' })).CCK).toBe(5);
});

test('a placeholder for a width that the radio lacks fails with the option that passes', async () => {
  const text = DTS.replace('txpower-2g', 'txpower-5g')
    .replace('<1 11>', '<36 48>')
    .replace('<5 38', '<7 38')
    .replace(/<2 40.*>/, (row) => `${row.replace('2', '3')}, /bits/ 8 <1${' 60'.repeat(10)}>`);
  const verdict = async (options) => check(await load(text, { channels: [36], ...options }, { gainDbi: 6 }));
  const [, width] = /give "maxWidthMHz": (\d+)/.exec((await verdict()).findings[0].message);
  expect([width, (await verdict({ maxWidthMHz: Number(width) })).verdict]).toEqual(['80', 'pass']);
});
