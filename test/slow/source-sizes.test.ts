import { expect, test } from 'vitest';
import { cli, jsonLines } from '../support/cli';
import { folderWith } from '../support/folders';
import { setOf } from '../support/sets';

const env = { NODE_OPTIONS: '--max-old-space-size=512' };
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const flags = (count, more) => lines(count, (n) => `[env:b${n}]\nbuild_flags = -DP=${n % 14} ${more(n)}`);
const header = (count) => lines(count, (n) => `#define R${n} ${n}\nenum { A${n}, B${n} };\nint f${n}(int x);`);

test.each([
  [
    '2,000 arms of an #if',
    'c',
    () => `#if A\n${lines(2000, (n) => `#elif defined(B${n})\n#define P ${n % 14}`)}#endif`,
    'pass',
  ],
  ['10 million tokens on one line', 'c', () => `#define P 1\nint a[] = {${'1,'.repeat(5e6)}};`, 'over 2000000 tokens'],
  ['brackets that never close', 'c', () => `#define P 1\n${'tx_power(1, '.repeat(50_000)}`, 'nested over 100 deep'],
  ['3 million lines', 'kconfig', () => lines(3e6, () => 'CONFIG_P=1'), 'over 500000 lines'],
  ['a million mentions', 'text', () => 'P=1; '.repeat(1e6), 'over 100000 mentions'],
  ['150,000 values', 'yaml', () => `P: 1\nd: [${'1,'.repeat(150_000)}]`, 'pass'],
  ['a million values', 'yaml', () => `P: 1\nd: [${'1,'.repeat(1e6)}]`, 'over 500000 tokens'],
  ['900,000 members', 'json', () => `{ ${lines(900_000, (n) => `"a${n}": 1,`)} "P": 1 }`, 'pass'],
  ['20 million values', 'json', () => `{ "P": 1, "d": [${'1,'.repeat(2e7)}] }`, 'over 1000000 values'],
  ['500 environments with one header', 'platformio', () => flags(500, () => ''), 'pass', { 'a.h': header(700) }],
  [
    '500 environments that each include another file',
    'platformio',
    () => flags(500, (n) => `-I${n}`),
    'choose one environment',
    {
      'a.h': `#include "b.h"\n${header(700)}`,
      ...Object.fromEntries(Array.from({ length: 500 }, (_, n) => [`${n}/b.h`, ''])),
    },
  ],
])('%s of %s end in a verdict or a refusal, in a small heap', async (_, format, makeText, wanted, headers = {}) => {
  const named = 'a.h' in headers ? { with: ['a.h'] } : {};
  const table = { path: 't', format, key: 'P', unit: 'dbm', bandMHz: [2400, 2480], ...named };
  const cwd = folderWith({ t: makeText(), ...headers, 'a.mpe.json': setOf([{ id: 'a', gainDbi: 0, table }]) });
  const { stdout, stderr } = await cli(['check', '--format', 'json'], { cwd, env });
  const [result] = jsonLines(stdout);
  expect(result?.problems?.[0].message ?? result?.verdict ?? stderr).toContain(wanted);
});

test('a file past a limit does not end a scan', async () => {
  const cwd = folderWith({
    'a.yaml': `tx_power: 1\nd: [${'1,'.repeat(950_000)}]`,
    'radio.h': '#define RADIO_TX_POWER 14\n',
  });
  const { stdout } = await cli(['scan', '--format', 'json'], { cwd, env });
  expect(jsonLines(stdout).map(({ file }) => file)).toEqual(['radio.h']);
});

test.each([
  ['a comment that never ends', '/* '.repeat(200_000)],
  ['a string that never ends', '"\\'.repeat(300_000)],
  ['one name that is assigned without end', 'txPower = txPower + 1;\n'.repeat(40_000)],
  ['functions that hand it round', 'void g(int txPower) { g(txPower); lora_set_tx_power(txPower); }\n'.repeat(3000)],
  ['calls within calls', `void g() { lora_set_tx_power(${'f('.repeat(100)}1${')+1'.repeat(100)}); }`],
])('a trace comes to its end in %s', async (_, text) => {
  const cwd = folderWith({
    'odd.c': `void f() { lora_set_tx_power(txPower); }\n${text}`,
    'radio.c': 'void f() { lora_set_tx_power(14); }\n',
  });
  const { stdout } = await cli(['scan', '--format', 'json'], { cwd });
  expect(jsonLines(stdout)[0]).toMatchObject({ file: 'radio.c', maxDbm: 14 });
});
