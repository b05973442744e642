import { expect, test } from 'vitest';
import { cli, jsonLines } from '../support/cli';
import { folderWith, read } from '../support/folders';
import { started } from '../support/started';

const SET = 'test/tables/rich/nvram.mpe.json';
const NVRAM = { 'nvram.txt': read('test/tables/rich/nvram.txt') };

test('explain says what was read and from where, what is inert and what is unread', async () => {
  const { stdout } = await cli(['explain', SET]);
  expect(stdout).toMatch(/Read +radio a: 2 rows at 2400–2483.5 MHz, from lines 7, 9, in quarter dB/);
  expect(stdout).toMatch(/crystal's frequency: lines 3–4/);
  expect(stdout).toMatch(/line 13: maxp5ga0 = 70 \(looks like a power\)/);
  const [{ read: radios, unread }] = jsonLines((await cli(['explain', SET, '--format', 'json'])).stdout);
  expect([radios[0].lines, unread.map(({ source }) => source.line)]).toEqual([
    [7, 9],
    [2, 5, 10, 12, 13, 14, 16, 17],
  ]);
});

test('init makes a radio for each band of each device', async () => {
  const { worst, codes } = await started(NVRAM);
  expect([worst, codes]).toEqual([['2400-2483.5: 22', '5150-5895: 20.5', '2400-2483.5: 18'], []]);
});

test('init declares unused what --bands and --channels leave out', async () => {
  const bands = await started(NVRAM, '--bands', '2g4');
  expect([bands.codes, read(bands.cwd, 'nvram.mpe.json')]).toEqual([
    [],
    expect.stringContaining('"unusedBandsMHz": [[4900, 5924]]'),
  ]);
  const flags = '--region US --channels 1-6 --chains 1 --hardware-max 20'.split(' ');
  const channels = await started({ 'a.dts': read('examples/tables/mt76.dts') }, ...flags);
  expect([channels.codes, read(channels.cwd, 'a.mpe.json')]).toEqual([[], expect.stringContaining('[[2442, 2462]]')]);
});

test('init refuses an option that the format does not take by its flag', async () => {
  expect((await started(NVRAM, '--cell-bits', '32')).refusal).toContain('--cell-bits means nothing for a nvram table');
});

test('an error that several lines share is told once, with their places', async () => {
  const measurements = [1, 2, 3].map(() => ({ frequencyMHz: 2437, eirpDbm: 'x' }));
  const cwd = folderWith({
    'a.mpe.json': `{ "version": 1, "device": "A", "separationCm": 20, "radios": [{ "id": "a", "measurements": [
${measurements.map((row) => JSON.stringify(row)).join(',\n')}] }] }`,
  });
  expect((await cli(['explain', 'a.mpe.json'], { cwd })).stderr.split('\n')).toEqual([
    'mpe-gate: a.mpe.json:2: eirpDbm must be a number, not "x"',
    'mpe-gate: and 2 more like it, at a.mpe.json:3, a.mpe.json:4',
    '',
  ]);
});
