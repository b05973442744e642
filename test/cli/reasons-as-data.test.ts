import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checked } from '../support/cli';
import { write } from '../support/folders';
import { commit, repositoryWith } from '../support/git';
import { setOf } from '../support/sets';

const TABLE = { path: 'radio.h', format: 'c', key: 'TX_POWER', unit: 'dbm', bandMHz: [902, 928] };
const SET = setOf([{ id: 'link', gainDbi: 2, table: TABLE }], { scope: { files: ['**/*'] } });
const HEADER = '#define TX_POWER 14\n';

async function listUnexplained(cwd) {
  const { verdict } = await checked(cwd, '--base', 'HEAD');
  return verdict.findings.filter(({ code }) => code === 'unexplained-change');
}

test.concurrent.each([
  ['radio.h', HEADER, SET],
  ['policy.json', '{ "policy": { "minMarginDb": 1 } }', { ...SET, extends: 'policy.json' }],
])('a problem names the missing %s, by which its new place is found', async (file, text, set) => {
  const cwd = repositoryWith({ 'a.mpe.json': set, 'radio.h': HEADER, [file]: text });
  const { verdict } = await checked(write(cwd, { [file]: null, [`rf/${file}`]: text }), '--base', 'HEAD');
  expect(verdict.problems).toMatchObject([
    { missingFile: file, message: expect.stringContaining(`seems to have moved to rf/${file}`) },
  ]);
});

test('a finding names its unread part, so that each of two changes on a line is told once', async () => {
  const header = (level, dbm) => `${HEADER}int rf_pa_level = ${level}, beacon_tx_power = ${dbm};\n`;
  const cwd = repositoryWith({ 'a.mpe.json': SET, 'radio.h': header(1, 10) });
  const findings = await listUnexplained(write(cwd, { 'radio.h': header(3, 12) }));
  const names = findings.map(({ part, message }) => part ?? message.split(' ')[0]);
  expect(findings.filter(({ part }) => part)).toHaveLength(1);
  expect(names.sort()).toEqual(['beacon_tx_power', 'rf_pa_level']);
});

test('a file that cannot be judged is reported with the reason', async () => {
  const beacon = (dbm) => `#define BEACON_TX_POWER ${dbm}\n`;
  const cwd = repositoryWith({ 'a.mpe.json': SET, 'radio.h': HEADER, 'low.h': beacon(5), 'high.h': beacon(20) });
  symlinkSync('low.h', join(cwd, 'board.h'));
  commit(cwd, { 'wifi.clm_blob': '\0a' });
  rmSync(join(cwd, 'board.h'));
  symlinkSync('high.h', join(cwd, 'board.h'));
  const findings = await listUnexplained(write(cwd, { 'wifi.clm_blob': '\0b' }));
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('this file changed, and it is a link that now leads to another file'),
    expect.stringContaining('this file changed, and it is a table that is not text, or has no names (its content is '),
  ]);
});
