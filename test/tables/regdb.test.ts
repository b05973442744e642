import { expect, test } from 'vitest';
import { example, swap, tableReader } from '../support/tables';

const { rows, powers, refusal } = tableReader({ format: 'regdb', region: 'XA', powerIs: 'eirp' });
const DB = example('db.txt');
const country = (rule) => `country XA:\n\t${rule}\n`;

test('reads dBm and mW, and counts NO-IR rules', async () => {
  expect(await powers(DB)).toEqual([
    [[2400, 2483.5], 27],
    [[5150, 5250], expect.closeTo(23.0103, 4)],
    [[5725, 5850], 30],
  ]);
});

test('`powerIs` decides whether gain is added, and `bandMHz` cuts a rule', async () => {
  expect(await rows(DB, { powerIs: 'conducted', bandMHz: [5800, 5900] })).toMatchObject([
    { frequencyMHz: [5800, 5850], powerDbm: 30, source: { line: 5 } },
  ]);
});

test.each([
  ['the old form with a gain', country('(2402 - 2482 @ 40), (3, 27)'), 27],
  ['the old form without one', country('(2402 - 2482 @ 40), (N/A, 20)'), 20],
  ['N/A', country('(2402-2482@40),(N/A), VENDOR-FLAG # note'), 0],
  ['named parts', `band b: 2402 - 2482 @ 40\npower p: 17\n${country('b, p')}`, 17],
  [
    'a shared block after a wmmrule',
    'wmmrule E:\n\tvo_c: cw_min=3, cot=2\ncountry NA,XA: DFS-ETSI\n\t(2402 - 2482 @ 40), (19), wmmrule=E\n',
    19,
  ],
])('reads %s', async (_, text, dbm) => {
  expect(await powers(text)).toEqual([[[2402, 2482], dbm]]);
});

test.each(['(1 W)', '(20,5)', '(20,25)', '(27 dBm)', '()', '27'])('refuses the power %s', async (power) => {
  expect(await refusal(swap(DB, '(27)', power))).toMatch(/^t:3: /);
});

test('needs its region, and the sense of its figures', async () => {
  expect(await refusal(DB, { region: 'US' })).toMatch(/no "country" block for the region "US"/);
  expect(await refusal(DB, { powerIs: undefined })).toMatch(/needs "powerIs"/);
});
