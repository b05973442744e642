import { expect, test } from 'vitest';
import { example, swap, tableReader } from '../support/tables';

const { powers, refusal, gate } = tableReader({ format: 'nrf70' });
const DTS = example('nrf70.dtsi');
const first = async (...given) => (await powers(...given))[0][1];

test('reads each sub-band in dBm', async () => {
  expect((await powers(DTS)).filter((_, index) => index % 2 === 1 || index === 0)).toEqual([
    [[2412, 2484], 20],
    [[2412, 2484], 17],
    [[5180, 5320], 12],
    [[5500, 5660], 13],
    [[5680, 5885], 14],
  ]);
});

test('reads a bare fragment among macros, and a later assignment wins', async () => {
  expect(await first(DTS.replace(/&nrf70 \{|\};/g, 'irq-gpios = <&gpio0 23 (GPIO_ACTIVE_HIGH | 1)>;'))).toBe(20);
  expect(await first(`${DTS}&nrf70 { wifi-max-tx-pwr-2g-dsss = <22>; };`)).toBe(22);
});

test('a value over 30 needs its unit', async () => {
  const old = swap(DTS, '<20>', '<0x54>');
  expect(await refusal(old)).toMatch(/^t:3: .*"unit": "quarter-db"/);
  expect(await first(old, { unit: 'quarter-db' })).toBe(21);
});

test.each([
  ['<20>', '<MAX_POWER>'],
  [/(.*dsss.*)/, '#ifdef HOT\n$1\n#endif'],
])('points to zephyr.dts when %s is %j', async (from, to) => {
  expect(await refusal(swap(DTS, from, to))).toMatch(/^t:\d: .*zephyr\.dts/);
});

test('a deleted property needs the hardware maximum, and is judged at it', async () => {
  const cut = swap(DTS, /.*dsss.*/, '');
  expect(await refusal(cut)).toMatch(/dsss is missing.*"hardwareMaxDbm"/);
  expect(await first(cut, { hardwareMaxDbm: 23 })).toBe(23);
  expect(await gate(DTS, DTS.replace(/.*-5g-.*/g, ''))).toEqual(['unexplained-change']);
});
