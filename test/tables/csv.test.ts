import { expect, test } from 'vitest';
import { example, tableReader } from '../support/tables';

const { rows, powers, quirks, refusal } = tableReader({ format: 'csv' });
const CLEAN = 'Frequency (MHz),Mode,Power (dBm)\n2412,µ b,20.5\n2437,g,-3\n';
const one = (header, cells) => `${header}\n${cells}\n`;

test('a row keeps its mode and line', async () => {
  expect((await rows(CLEAN))[0]).toEqual({
    frequencyMHz: 2412,
    mode: 'µ b',
    powerDbm: 20.5,
    source: { file: 't', line: 2 },
  });
});

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['UTF-16 and tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['a Windows code page', Buffer.from(CLEAN, 'latin1')],
  ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replace('.', ',')],
  ["Excel's sep= line", `sep=;\n${CLEAN.replaceAll(',', ';')}`],
  ['a quoted decimal comma', CLEAN.replace('20.5', '"20,5"')],
  ['other letter case', CLEAN.replace(/.*/, (header) => header.toUpperCase())],
  ['a title and empty rows', `Power table, rev B,,\n,,\n${CLEAN.replace('\n2437', '\n\n,,\n2437')}`],
  ['a Unicode minus and blanks', CLEAN.replace('-3', '\u00A0−3 ')],
  ['units in a row of their own', CLEAN.replace(/.*/, 'Frequency,Mode,Power\n(MHz),-,(dBm)')],
  ['numbers as text', CLEAN.replace('20.5', "'20.5")],
  ['GHz', CLEAN.replace('Frequency (MHz)', 'Freq GHz').replace(/\n2/g, '\n2.')],
])('a sheet with %s reads like a clean one', async (_, content) => {
  expect((await rows(content)).map(({ source, ...row }) => row)).toEqual(
    (await rows(CLEAN)).map(({ source, ...row }) => row),
  );
});

test.each([
  ['Frequency (MHz),Power (mW)', '2412,100', { powerDbm: 20, source: { unit: 'mw' } }],
  ['Frequency (MHz),EIRP (dBm)', '2412,20', { eirpDbm: 20 }],
  ['Frequency (MHz),ERP (dBm)', '2412,20', { eirpDbm: 22.15, source: { offsetDb: 2.15 } }],
  ['Frequency (MHz),Power (dBm)', '2412-2462,20 ± 1', { frequencyMHz: [2412, 2462], powerDbm: 21 }],
  ['Frequency (MHz),Power (dBm),Gain dBd,Duty %', '2412,20,3,100', { gainDbi: 5.15, dutyPercent: 100 }],
  ['Frequency (MHz),Power (dBm),Tune-up (dB)', '2412,20,1.5', { powerDbm: 20, toleranceDb: 1.5 }],
  ['Frequency (MHz),Power (dBm),Tune-up (dBm)', '2412,20,22', { powerDbm: 22 }],
  ['Channel,Power (dBm)', '36,20', { frequencyMHz: 5180 }],
  ['Channel,Power (dBm)', '3.6E+01,2E+01', { frequencyMHz: 5180, powerDbm: 20 }],
  [
    'Frequency (MHz)\tBit Rate (Mbps)\tPower Density (mW/cm²)\tPeak Transmit Power (dBm)\tAntenna Gain (dBi)\tMPE Distance (cm)\tLimit (cm)\tMargin (cm)',
    '2412\t11\t1\t22.7\t16\t24.28\t50\t25.72',
    { mode: '11', powerDbm: 22.7, gainDbi: 16 },
  ],
])('reads %j', async (header, cells, row) => {
  expect(await rows(one(header, cells))).toMatchObject([row]);
});

test('a matrix gives a row for each cell, in its unit', async () => {
  const read = await rows(example('matrix.csv'), { unit: 'quarter-db', bandMHz: [2400, 2500] });
  expect(read).toHaveLength(9);
  expect(read[3]).toMatchObject({
    frequencyMHz: 2437,
    mode: 'CCK 11M',
    powerDbm: 84 / 4,
    source: { line: 3, unit: 'quarter-db' },
  });
});

test('the higher of two gains counts, with a warning if that overrules the file', async () => {
  const text = one('Frequency (MHz),Power (dBm),Gain (dBi)', '2412,20,5');
  expect([(await rows(text, {}, { gainDbi: 3 }))[0].gainDbi, await quirks(text, {}, { gainDbi: 3 })]).toEqual([5, '']);
  expect([(await rows(text, {}, { gainDbi: 7 }))[0].gainDbi, await quirks(text, {}, { gainDbi: 7 })]).toEqual([
    7,
    expect.stringContaining('overrules'),
  ]);
});

test('what merged cells leave blank is read as the cell above, with a warning', async () => {
  const text = 'Frequency (MHz),Mode,Power (dBm)\n2412,b,20\n,g,21\n';
  expect([await powers(text), await quirks(text)]).toEqual([
    [
      [2412, 20],
      [2412, 21],
    ],
    expect.stringContaining('merged'),
  ]);
});

test('`columns`, `bandMHz` and `hardwareMaxDbm` choose, select and cap', async () => {
  const text = 'Frequency (MHz),Old (dBm),New (dBm)\n2412,1,30\n2437,1,\n5180,1,10\n';
  const options = { columns: { power: 'New (dBm)' }, bandMHz: [2400, 2500], hardwareMaxDbm: 25 };
  expect(await powers(text, options)).toEqual([
    [2412, 25],
    [2437, 25],
  ]);
});

test.each([
  [one('Frequency (MHz),Power', '2412,20'), /^t:2: .*has no unit/],
  [one('Frequency (MHz),Power (dBm)', '2412,'), /^t:2: .*is empty/],
  [one('Frequency (MHz),Power (dBm)', '2412,5,8'), /^t:2: .*decimal comma/],
  [one('Frequency (MHz),Power (dBm),Notes', '2412,5,\n2437,5,8,'), /^t:3: .*decimal comma/],
  [one('Frequency (MHz);Power (mW)', '2412;1,000'), /^t:2: .*thousands mark/],
  [one('Frequency (MHz),Power (dBm)', '2412,TBD'), /^t:2: .*not a number/],
  [one('Frequency (MHz),Power (dBm)', '2412,#REF!'), /^t:2: .*not a number/],
  [one('Frequency (MHz),Power (dBm)', '2412,200'), /^t:2: .*at most 100/],
  [one('Channel,Power (dBm)', '1,20'), /^t:2: .*2412 or 5955 MHz; give "bandMHz"/],
  [one('Frequency (MHz),Mode,Power (dBm)', '2412,"b,20\n2437,g,40'), /^t:2: .*never closed/],
  [one('Frequency (MHz),Mode,Power (dBm)', '2412,"b,40\n2437,g,40\n2462,n",1'), /^t:2: .*swallows/],
  [one('Frequency (MHz),Power (dBm)', '2412,10\n#####,45'), /^t:3: "#####"/],
  [one('Power (dBm),Frequency (MHz)', '10,2412\n#REF!,'), /^t:3: "#REF!"/],
  [one('Power (dBm),Frequency (MHz)', '10,2412\n#N/A,'), /^t:3: "#N\/A"/],
  [one('Frequency (MHz),Power (dBm)', '-,-\n2412,10'), /^t:2: /],
  ['2412,20\n', /^t:1: no header/],
  ['Frequency (MHz),Power (dBm)\n', /no rows/],
])('refuses %j', async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});

test('text in a code page that is not Western keeps its figures, and gets a warning', async () => {
  const cyrillic = Buffer.from(CLEAN.replace('µ b', '\xd0\xe5\xe6\xe8\xec'), 'latin1');
  expect([await powers(cyrillic), await quirks(cyrillic)]).toEqual([
    await powers(CLEAN),
    expect.stringContaining('save it as UTF-8'),
  ]);
  expect([await quirks(CLEAN.replace('µ b', 'Режим')), await quirks(Buffer.from(CLEAN, 'latin1'))]).toEqual(['', '']);
});

test('a header with 40,000 empty cells after it is read', async () => {
  expect(await powers(CLEAN.replaceAll('\n', `${','.repeat(40_000)}\n`))).toEqual(await powers(CLEAN));
});

test('rulers and comments are skipped, and a lone word under the power is not skipped in silence', async () => {
  const text = 'Power (dBm),Frequency (MHz)\n10,2412\n########\n# Outdoor\n';
  expect([await powers(text), await quirks(text)]).toEqual([[[2412, 10]], '']);
  expect(await quirks(`${text}TBD,\n`)).toContain('"TBD" is taken as a remark');
});
