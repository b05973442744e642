import { expect, test } from 'vitest';
import { tableReader } from '../support/tables';
import { workbook } from '../support/workbook';

const { rows, powers, refusal } = tableReader({ format: 'xlsx' });
const HEADER = ['Frequency (MHz)', 'Power (dBm)'];

test('reads under a title, through empty rows, numbers as text, percents and merged cells', async () => {
  const sheet = [
    ['Lab report'],
    [],
    [...HEADER, 'Duty'],
    [2412, 20.125, { percent: 100 }],
    [],
    ['2437', '21,5', { percent: 100 }],
    [2462, null, null],
  ];
  expect(await rows(workbook({ Power: sheet }, { merges: ['A1:C1', 'B6:B7', 'C6:C7'] }))).toMatchObject([
    { frequencyMHz: 2412, powerDbm: 20.125, dutyPercent: 100, source: { line: 4 } },
    { frequencyMHz: 2437, powerDbm: 21.5, source: { line: 6 } },
    { frequencyMHz: 2462, powerDbm: 21.5, source: { line: 7 } },
  ]);
});

test('finds the one sheet with a table, and asks which when there are two', async () => {
  const [cover, us, eu] = [[['Cover']], [HEADER, [2412, 30]], [HEADER, [2412, 20]]];
  expect(await powers(workbook({ cover, us }))).toEqual([[2412, 30]]);
  expect(await refusal(workbook({ eu, us }))).toMatch(/"eu", "us" each hold a table .*"sheet": "eu" or "us"/);
  expect(await powers(workbook({ eu, us }), { sheet: 'US' })).toEqual([[2412, 30]]);
  expect(await refusal(workbook({ eu, us }), { sheet: 'JP' })).toMatch(/no sheet "JP"/);
});

test('refuses an empty power, and a file that is no workbook', async () => {
  expect(await refusal(workbook({ a: [HEADER, [2412, 20], [2437, null]] }))).toMatch(/^t:3: .*is empty/);
  expect(await refusal('Frequency (MHz),Power (dBm)')).toMatch(/^t:1: this cannot be read as an .xlsx/);
});

test('a cell with a formula error is not taken for an empty one', async () => {
  for (const last of [
    [2412, 20, '#REF!'],
    ['#REF!', '#REF!', '#REF!'],
  ]) {
    expect(await refusal(workbook({ a: [[...HEADER, 'Tune-up (dB)'], [2412, 20, 1], last] }))).toMatch(
      /^t:3: "#ERROR!"/,
    );
  }
});
