import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checked, cli } from '../support/cli';
import { folderWith, read, write } from '../support/folders';
import { errors } from '../support/sets';
import { started } from '../support/started';

const table = (dbm) => ({ 't.csv': `Frequency (MHz),Power (dBm)\n5180,17\n5240,${dbm}\n5745,24\n` });
const SET = `{
\t// Größe of the device
\t"version": 1, "device": "A", "separationCm": 20, /* from the manual */
\t// About the radios
\t"radios": [{ "id": "a", "gainDbi": 3, "table": { "path": "t.csv" } }],
}
`;
const approve = (cwd, reference = 'Prüfbericht 7') => cli(['approve', 'a.mpe.json', '--reference', reference], { cwd });

test('init blocks the first raise, even under the highest power of another band, and lets a revert pass', async () => {
  const { cwd } = await started(table(18));
  const found = async (dbm) => errors((await checked(write(cwd, table(dbm)))).verdict);
  expect([await found(18.25), await found(16), await found(18)]).toEqual([['exceeds-approval'], [], []]);
  expect(read(cwd, 't.mpe.json')).toContain('Not yet a grant');
  expect(read((await started(table(18), '--no-approve')).cwd, 't.mpe.json')).not.toContain('"approved"');
});

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['a Windows code page', (text) => Buffer.from(text, 'latin1')],
])('approve adds the figures to a set in %s, and changes no other byte', async (_, saved) => {
  const cwd = folderWith({ ...table(18), 'a.mpe.json': saved(SET) });
  expect((await approve(cwd)).status).toBe(0);
  const approved = `\t"approved": {
\t\t"reference": "Pr\\u00fcfbericht 7",
\t\t"separationCm": 20,
\t\t"bands": [
\t\t\t{ "radio": "a", "bandMHz": [5180, 5240], "maxPowerDbm": 18, "maxGainDbi": 3 },
\t\t\t{ "radio": "a", "bandMHz": [5745, 5745], "maxPowerDbm": 24, "maxGainDbi": 3 }
\t\t]
\t},
`;
  expect(readFileSync(join(cwd, 'a.mpe.json'))).toEqual(saved(SET.replace('\t// About', `${approved}$&`)));
});

test('a second approval replaces the figures of the first, and keeps the comments among them', async () => {
  const cwd = folderWith({ ...table(18), 'a.mpe.json': SET });
  await approve(cwd);
  write(cwd, {
    ...table(20),
    'a.mpe.json': read(cwd, 'a.mpe.json').replace('"maxGainDbi": 3 },', '$& // line 1 of the grant'),
  });
  await approve(cwd, 'Report 8');
  expect(read(cwd, 'a.mpe.json')).toMatch(/"Report 8".*line 1 of the grant.*"maxPowerDbm": 20/s);
  expect((await checked(cwd)).status).toBe(0);
});
