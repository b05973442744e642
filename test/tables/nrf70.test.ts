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

test('under the newer names a value is whole dBm, whatever the unit says', async () => {
  expect(await first(DTS, { unit: 'quarter-db' })).toBe(20);
  const high = swap(DTS, '<20>', '<0x54>');
  expect(await refusal(high)).toMatch(/^t:3: .*write it in dBm, or give "hardwareMaxDbm"/);
  expect(await first(high, { hardwareMaxDbm: 23 })).toBe(23);
  expect(await first(high, { unit: 'quarter-db' })).toBe(0x54 / 4);
  expect(await first(high, { unit: 'quarter-db', hardwareMaxDbm: 23 })).toBe(23);
});

test('the older names are quarter dB', async () => {
  expect(await first(DTS.replaceAll('wifi-max-tx-pwr', 'max-pwr').replace('<20>', '<0x54>'))).toBe(0x54 / 4);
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
