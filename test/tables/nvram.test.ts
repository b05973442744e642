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
