import { describe, expect, test } from 'vitest';
import { check, compare } from '../../lib/index';
import { read } from '../support/folders';
import { codes, errors } from '../support/sets';
import { swap, tableReader } from '../support/tables';

const rich = (name) => read('test/tables/rich', name);
const readerOf = (format) => {
  const [{ table, id, ...txPath }] = JSON.parse(rich(`${format}.mpe.json`)).radios;
  return { text: rich(table.path), ...tableReader({ ...table, path: 't' }, { ...txPath, gainDbi: 3 }) };
};
const REVIEW = 'unexplained-change';

describe('against a base', () => {
  test.each([
    ['nvram', 'maxp5ga0=64,66,68,70', 'maxp5ga0=64,66,68,90', 13],
    ['nvram', 'sromrev=11', 'sromrev=11\nmaxp6ga0=112', 3],
    ['nvram', 'pa0b0=5400', 'pa0b0=4400', 10],
    ['nvram', 'cckpwroffset0=4', 'cckpwroffset0=-4', 12],
    ['nvram', 'slice/1/maxp2ga0=60', 'slice/1/maxp2ga0=61', 16],
    ['mt76', '0x8000', '0x4000', 4],
    ['mt76', 'txs-delta = <4>', 'txs-delta = <6>', 16],
    ['mt76', '&wifi {', '#include "hot.dtsi"\n&wifi {', 2],
    ['nrf70', 'antenna-trim = <3>', 'antenna-trim = <2>', 11],
    ['nxp', "'0,14,1,13'", "'0,0,1,13'", 23],
    ['regdb', '(12)', '(30)', 9],
    ['regdb', '5150 - 5350', '5150 - 5600', 7],
    ['lora', '"tx_boost": 2', '"tx_boost": 1', 5],
    ['csv', '19.5,3,1', '19.5,3,0', 4],
    ['csv', 'BLE,2440,8', 'BLE,2440,9', 6],
    ['csv', 'Add 2 dB', 'Add 5 dB', 7],
  ])('in %s, %j written as %j needs a reviewer on line %i', async (format, from, to, line) => {
    const { load, text } = readerOf(format);
    const sets = { base: await load(text), head: await load(swap(text, from, to)) };
    expect(compare(sets).findings).toContainEqual(
      expect.objectContaining({ code: REVIEW, severity: 'error', source: expect.objectContaining({ line }) }),
    );
    expect(compare({ ...sets, acceptRelaxed: true }).verdict).toBe('pass');
  });

  test.each([
    ['nvram', 'maxp5ga0=64,66,68,70', 'maxp5ga0=64,66,68,60'],
    ['nvram', 'sromrev=11\nvendid=0x14e4', '# B\nvendid=0x14e5\n\nsromrev = 0xb # as before'],
    ['mt76', '<28 28 28 28>', '<58 58 58 58>'],
    ['mt76', '<30 30 30 30 30 30 30 30>', '<20 20 20 20 20 20 20 20>'],
    ['mt76', '<&factory 0x8000>', '<\n&factory /* second half */ 32768\n>'],
    ['nrf70', '&gpio1 6', '&gpio1 7'],
    ['nrf70', 'dbm = <8>', 'dbm = <4>'],
    ['nxp', "'0,14,1,13'", "'0,12,1,13'"],
    ['regdb', '(20)', '(36)'],
    ['regdb', /.*NO-OUTDOOR\n/, ''],
    ['lora', '1700', '1701'],
    ['csv', 'BLE,2440,8', 'BLE,2440,7'],
    ['csv', /(Wi-Fi,2412.*\n)(.*\n)/, '$2$1'],
    ['csv', 'Made-up lab table', 'Revision 2'],
  ])('in %s, %j written as %j is quiet', async (format, from, to) => {
    const { gate, text } = readerOf(format);
    expect(await gate(text, swap(text, from, to))).toEqual([]);
  });

  test('a limit that no radio read is gone, which may lift it', async () => {
    const { gate, text } = readerOf('nvram');
    expect(await gate(text, swap(text, /maxp5ga0.*\n/, ''))).toEqual([REVIEW]);
  });

  test('a band passes quietly from unread to read', async () => {
    const { load, text } = readerOf('nvram');
    const [base, head] = [await load(text), await load(text, { bandMHz: undefined })];
    expect(errors(compare({ base, head }))).toEqual([]);
  });

  test('a base that 1.0.0 resolved lists no unread parts, and is compared as it was then', async () => {
    const { load, text } = readerOf('nvram');
    const [base, head] = [await load(text), await load(swap(text, 'pa0b0=5400', 'pa0b0=4400'))];
    const { quirks, uncovered } = base.radios[0].tableNotes;
    base.radios[0].tableNotes = { quirks, uncovered };
    expect(errors(compare({ base, head }))).toEqual([]);
  });

  test('more unread parts than are listed still cannot change unseen', async () => {
    const { gate } = tableReader({ format: 'nvram' });
    const text = `maxp2ga0=60\n${Array.from({ length: 6000 }, (_, index) => `key${index}=1\n`).join('')}`;
    expect(await gate(text, swap(text, 'key5999=1', 'key5999=2'))).toEqual([REVIEW]);
  });
});

describe('the advice of unread-power, followed to the letter, silences it, and is a relaxation', () => {
  const follow = (set, message) => {
    const [, range] = /add (\[.*?\]) to the set's "unusedBandsMHz"/.exec(message) ?? [];
    const [, name] = /put ("(?:[^"\\]|\\.)*") in "ignore"/.exec(message) ?? [];
    const [, columns] = /give "columns": (\{.*\}) in/.exec(message) ?? [];
    if (range) set.unused.push(JSON.parse(range));
    else if (name) set.options.ignore = [...(set.options.ignore ?? []), JSON.parse(name)];
    else set.options.columns = JSON.parse(columns);
  };

  test.each(['nvram', 'mt76', 'nrf70', 'nxp', 'regdb', 'lora', 'csv'])('%s', async (format) => {
    const { load, text } = readerOf(format);
    const base = await load(text);
    const edits = { unused: [], options: {} };
    const warnings = check(base).findings.filter(({ code }) => code === 'unread-power');
    expect(warnings).not.toEqual([]);
    for (const { message } of warnings) follow(edits, message);
    const head = { ...(await load(text, edits.options)), unusedBandsMHz: edits.unused };
    expect(codes(check(head))).not.toContain('unread-power');
    expect([...new Set(errors(compare({ base, head })))]).toEqual(['assumption-relaxed']);
  });
});

test.each(['nvram', 'mt76', 'nrf70', 'nxp', 'regdb', 'lora', 'csv'])(
  'a merge conflict in %s is an error',
  async (format) => {
    const { refusal, text } = readerOf(format);
    expect(await refusal(text.replace('\n', '\n<<<<<<< HEAD\n=======\n>>>>>>> main\n'))).toMatch(
      /^t:2: .*merge conflict/,
    );
  },
);

test('an entry that `ignore` had all along excuses no other part that goes', async () => {
  const { load, text } = readerOf('nvram');
  const base = await load(text, { ignore: ['pa0'] });
  const head = await load(swap(text, 'pa0b0=5400', ''), { ignore: ['pa0'], bandMHz: [2300, 2500] });
  expect(errors(compare({ base, head }))).toEqual([REVIEW]);
});
