import { expect, test } from 'vitest';
import { example, swap, tableReader } from '../support/tables';

const { rows, powers, refusal, gate } = tableReader({ format: 'nvram' });
const NVRAM = example('nvram.txt');
const [LOW, HIGH] = [
  [2400, 2483.5],
  [5150, 5895],
];

test("applies a list's highest quarter dBm to the whole band, for each chain", async () => {
  expect(await powers(`${NVRAM}#maxp2ga0=120\nag0=130\n`)).toEqual([
    [LOW, 19.5],
    [LOW, 19],
    [HIGH, 18],
    [HIGH, 17.5],
  ]);
  expect((await powers(swap(NVRAM, '=78', '=0x50')))[0]).toEqual([LOW, 20]);
});

test('takes the chains from txchain, or counts them', async () => {
  const chains = async (text) => (await rows(text))[0].chains;
  expect([
    await chains(NVRAM),
    await chains(swap(NVRAM, 'txchain=3', 'txchain=2')),
    await chains(swap(NVRAM, 'txchain=3', '')),
  ]).toEqual([2, 1, 2]);
  expect(await refusal(NVRAM, {}, { chains: 1 })).toMatch(/^t:2: the file has 2 transmit chains/);
});

test.each([
  ['=78', '=19.5', /^t:3: .*whole numbers/],
  ['=78', '=', /^t:3: /],
  ['maxp2ga1=76', '', /maxp2ga1 is missing/],
  ['maxp2ga1=76', 'maxp2ga1 76', /^t:4: /],
])('refuses %s written as %j', async (from, to, message) => {
  expect(await refusal(swap(NVRAM, from, to))).toMatch(message);
});

test.each([
  ['6100', '5800', ['unexplained-change']],
  ['txchain=3', 'txchain=1', ['assumption-relaxed', 'unexplained-change']],
  ['=78', '=70', []],
])('against a base, %s written as %s gives %j', async (from, to, found) => {
  expect(await gate(NVRAM, swap(NVRAM, from, to))).toEqual(found);
});

test.each([
  ['maxulbp2ga0=80', 20],
  ['pa0maxpwr=84', 21],
  ['maxp2ga0.fab.4=88', 22],
])('%s counts beside maxp2ga0', async (setting, dbm) => {
  expect(await powers(`maxp2ga0=72\n${setting}\n`)).toEqual([
    [LOW, 18],
    [LOW, dbm],
  ]);
});

test('two devices in one band need a radio each', async () => {
  const text = 'maxp2ga0=80\nslice/1/maxp2ga0=76\n';
  expect(await refusal(text)).toMatch(/^t:2: .*"device": "" or "slice\/1\/"/);
  expect([await powers(text, { device: '' }), await powers(text, { device: 'slice/1' })]).toEqual([
    [[LOW, 20]],
    [[LOW, 19]],
  ]);
});

const HEADER = String.raw`static const char image[] =
  // "maxp2ga0=120" "\x00"
  "sromrev=11" "\x00"
  MAC_ADDRESS "\x00"
#if LOW
  "maxp2ga0=64" "\x00"
#else
  "maxp2ga0=7" "6\0"
#endif
  "\x00\x00";
`;

test('reads the strings of a C header, and the highest branch', async () => {
  expect(await rows(HEADER)).toMatchObject([{ powerDbm: 19, source: { line: 8 } }]);
  expect(await refusal(swap(HEADER, '"6\\0"', 'STR(LEVEL) "\\0"'))).toMatch(/^t:8: .*whole numbers/);
  expect(await gate(HEADER, swap(HEADER, '#if LOW', '#if 0'))).toContain('unexplained-change');
});
