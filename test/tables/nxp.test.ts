import { expect, test } from 'vitest';
import { example, swap, tableReader } from '../support/tables';

const { rows, powers, quirks, refusal, gate } = tableReader({ format: 'nxp' }, { chains: 2 });
const CONF = example('txpwrlimit.conf');

test('reads pairs as the power of each chain, from blocks that set them', async () => {
  const text = CONF + swap(CONF, 'Action:2=1', 'Action:2=0');
  expect(await powers(text)).toEqual([
    [2412, 17],
    [2412, 15],
    [2412, 14],
    [2437, 19],
    [2437, 18],
    [2437, 16],
  ]);
  expect((await rows(text))[0]).toMatchObject({ mode: 'group 0', powerPerChain: true, source: { line: 8 } });
});

test.each([
  [2407, 14, 2484],
  [5000, 8, 5040],
  [5000, 36, 5180],
  [5000, 184, 4920],
])('start %s and channel %s are %s MHz', async (start, channel, mhz) => {
  expect((await powers(CONF.replace('2407', `${start}`).replace('Num:1=1', `Num:1=${channel}`)))[0][0]).toBe(mhz);
});

test('a wrong length and an open quote are read, with warnings', async () => {
  const text = swap(CONF, "6='0,17,1,15,2,14'", "4='0,17,1,15,2,14");
  expect(await powers(text)).toEqual(await powers(CONF));
  expect(await quirks(text)).toMatch(/another length.*\n.*left open/);
});

test.each([
  ["'0,17,1,15,2,14'", "'17,17,17,17'", /^t:8: .*rutxpower/],
  [',2,14', ',2', /^t:8: .*pairs/],
  ['Action:2=1', '', /^t:2: .*no "Action/],
  [/\}\n$/, '', /^t:2: .*never ends/],
])('refuses %s written as %j', async (from, to, message) => {
  expect(await refusal(swap(CONF, from, to))).toMatch(message);
});

test.each([
  [',2,16', '', ['unexplained-change', 'unexplained-change']],
  ['0,19', '0,0', ['unexplained-change']],
  ['0,19', '0,18', []],
])('against a base, %s written as %j gives %j', async (from, to, found) => {
  expect(await gate(CONF, swap(CONF, from, to))).toEqual(found);
});

test('a quote that is misplaced to the end of the line is read', async () => {
  const text = example('txpwrlimit.conf');
  const { rows } = tableReader({ format: 'nxp' }, { chains: 1 });
  expect(await rows(swap(text, "'0,17,1,15,2,14'", "0,17,1,15,2,14''"))).toEqual(await rows(text));
});
