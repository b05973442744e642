import { expect, test } from 'vitest';
import { CLI, checked, cli, jsonLines, run } from '../support/cli';
import { folderWith, write } from '../support/folders';
import { commit, git, repositoryWith } from '../support/git';
import { errors } from '../support/sets';
import { example } from '../support/tables';

const ZEPHYR = { 'app/prj.conf': 'CONFIG_BT=y\nCONFIG_BT_CTLR_TX_PWR_PLUS_4=y\n' };
const NAMED = { 'src/radio.h': '#define LORA_TX_POWER_DBM 22\n' };
const NOISE = {
  'src/board.h':
    '#define POWER_BUTTON_PIN 4\n#define LOW_POWER_MODE 1\n#define TX_POWER_EN_PIN 5\n#define REG_TX_POWER 0x09\n',
  'README.md': 'CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n',
  'broken.yaml': 'tx_power: [\n',
  '.gitignore': 'build\n',
  'build/.config': 'CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n',
};
const FACTS = ['--gain', '2', '--separation', '20'];
const scanned = async (cwd) => jsonLines((await cli(['scan', '--format', 'json'], { cwd })).stdout);

test('lists settings, tables and names, best first, and nothing else', async () => {
  const cwd = repositoryWith({ ...NOISE, ...NAMED, ...ZEPHYR, 'wifi/nvram.txt': example('nvram.txt') });
  expect(await scanned(cwd)).toMatchObject([
    { file: 'wifi/nvram.txt', line: 3, format: 'nvram', maxDbm: 19.5 },
    { file: 'app/prj.conf', line: 2, format: 'kconfig', maxDbm: 4 },
    { file: 'src/radio.h', line: 1, format: 'c', key: 'LORA_TX_POWER_DBM', maxDbm: 22 },
  ]);
});

test("lists the line that picks a level, and not the SDK's list of them", async () => {
  const cwd = repositoryWith({
    'drivers/rf.h': 'enum { RF_POWER_P6p60dBm = 35, RF_POWER_N1p42dBm = 12, TX_POWER_4dBm = 4 };\n',
    'src/app.c': 'cfg_t cfg = { .rf_tx_power = RF_POWER_P6p60dBm };\n#define TX_POWER_CH11_DBM 17\n',
  });
  expect((await scanned(cwd)).map(({ key, maxDbm }) => key ?? maxDbm)).toEqual([6.6, 'TX_POWER_CH11_DBM']);
});

const FUSED = ['LORATXPOWDEFAULT', 'TXPOWMAX', 'maxeirp', 'EIRPLIMIT', 'TXDBM', 'loratxpower'];
const DRIVES = 'TXGAIN PALEVEL PATABLE paDutyCycle hpMax PWR_LVL LORA_TXP outpower ANT_GAIN'.split(' ');
const header = (names, figure) => ({
  'radio.h': `#define LEVEL 10
${names
  .map(
    (name) => `#define ${name} ${figure}
`,
  )
  .join('')}`,
});

test('lists names whose words are run together', async () => {
  expect((await scanned(repositoryWith(header(FUSED, 14)))).map(({ key }) => key).sort()).toEqual(FUSED.toSorted());
});

test("such names and an amplifier's settings do not change unseen beside the key that is read, and others do", async () => {
  const others = ['theirpath', 'gdbm_level', 'PWM_DUTY_CYCLE', 'DATA_TABLE', 'TXPIN', 'TXPOWERED'];
  const cwd = repositoryWith(header([...FUSED, ...DRIVES, ...others], 14));
  const reading = ['--key', 'LEVEL', '--unit', 'dbm', '--frequency', '902-928', '--amplifier-gain', '0'];
  await cli(['init', 'radio.h', ...reading, ...FACTS], { cwd });
  commit(cwd, {});
  const { verdict } = await checked(write(cwd, header([...FUSED, ...DRIVES, ...others], 20)), '--base', 'HEAD');
  const reviewed = verdict.findings.filter(({ code }) => code === 'unexplained-change');
  expect(reviewed.map(({ source }) => source.line - 2).sort((a, b) => a - b)).toEqual([
    ...[...FUSED, ...DRIVES].keys(),
  ]);
});

test("a C variable is not taken for an SDK's YAML section of the same name", async () => {
  const variables = ['configuration', 'define', 'syscfg', 'Lora'].map((name) => `config_t ${name} = { OTHER };\n`);
  const cwd = repositoryWith({ 'radio.c': `#define LORA_TX_POWER_DBM 22\n${variables.join('')}` });
  expect(await scanned(cwd)).toMatchObject([{ key: 'LORA_TX_POWER_DBM' }]);
});

test('looks into submodules, and works outside git', async () => {
  const cwd = repositoryWith(NOISE);
  git(cwd, '-c', 'protocol.file.allow=always', 'submodule', 'add', repositoryWith(NAMED), 'boards');
  expect(await scanned(cwd)).toMatchObject([{ file: 'boards/src/radio.h' }]);
  expect(await scanned(folderWith(ZEPHYR))).toMatchObject([{ file: 'app/prj.conf' }]);
});

test('init takes the only candidate, asks for the amplifier, and the first raise is blocked', async () => {
  const cwd = repositoryWith({ ...NOISE, ...ZEPHYR });
  expect(await cli(['init', ...FACTS], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--amplifier-gain'),
  });
  await cli(['init', ...FACTS, '--amplifier-gain', '10'], { cwd });
  commit(cwd, {});
  expect((await checked(cwd)).status).toBe(0);
  const { verdict } = await checked(
    write(cwd, { 'app/prj.conf': 'CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n' }),
    '--base',
    'HEAD',
  );
  expect(verdict.findings[0]).toMatchObject({
    code: 'exceeds-approval',
    message: expect.stringContaining('write CONFIG_BT_CTLR_TX_PWR_PLUS_4'),
  });
});

test('among several, init lists commands that work once they are filled in', async () => {
  const cwd = repositoryWith({ ...NAMED, ...ZEPHYR });
  const { status, stderr } = await cli(['init', ...FACTS], { cwd });
  const commands = stderr
    .replace('UNIT', 'dbm')
    .replace('LOW-HIGH', '902-928')
    .replaceAll(' DB ', ' 0 ')
    .match(/(?<=mpe-gate )init .*/g);
  expect([status, commands.length]).toEqual([2, 2]);
  for (const command of commands) expect((await cli(command.split(' '), { cwd })).status).toBe(0);
  expect((await checked(cwd)).verdicts.map(({ verdict }) => verdict)).toEqual(['pass', 'pass']);
});

test("with none, init offers the hardware's maximum with a watch", async () => {
  const cwd = repositoryWith({ ...NOISE, 'fw/radio.bin': 'a' });
  expect((await cli(['init', ...FACTS], { cwd })).stderr).toMatch(/init --power DBM/);
  await cli(['init', ...FACTS, '--power', '4', '--frequency', '2402-2480', '--watch', 'fw/*'], { cwd });
  commit(cwd, {});
  expect(errors((await checked(write(cwd, { 'fw/radio.bin': 'b' }), '--base', 'HEAD')).verdict)).toEqual([
    'unexplained-change',
  ]);
});

test("a board's PlatformIO file is read with its project's, at the base too", async () => {
  const root = (dbm) => `[platformio]\nextra_configs = boards/*/*.ini\n[base]\nbuild_flags = -D LORA_TX_POWER=${dbm}\n`;
  const cwd = repositoryWith({
    'platformio.ini': root(14),
    'boards/a/platformio.ini': '[env:a]\nextends = radio\n',
    'boards/b/radio.ini': '[radio]\nextends = base\n',
  });
  await cli(
    ['init', 'boards/a/platformio.ini', ...FACTS, '--amplifier-gain', '0', '--frequency', 'US915', '--no-approve'],
    { cwd },
  );
  commit(cwd, {});
  const { verdict } = await checked(write(cwd, { 'platformio.ini': root(20) }), '--base', 'HEAD');
  expect(verdict.findings).toContainEqual(
    expect.objectContaining({
      code: 'power-increased',
      source: expect.objectContaining({ file: 'platformio.ini', line: 4 }),
    }),
  );
});

test("a fragment beside the project's own is unread until the set names the ones that its build applies", async () => {
  const cwd = repositoryWith({ ...ZEPHYR, 'app/boards/a.conf': 'CONFIG_GPIO=y\n' });
  await cli(['init', ...FACTS, '--amplifier-gain', '0'], { cwd });
  await cli(['init', ...FACTS, '--amplifier-gain', '0', '--with', 'app/boards/a.conf', '--output', 'z/a.mpe.json'], {
    cwd,
  });
  commit(cwd, {});
  const { verdicts } = await checked(
    write(cwd, { 'app/boards/a.conf': 'CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n' }),
    '--base',
    'HEAD',
  );
  expect(verdicts.map(errors)).toEqual([['unexplained-change'], ['exceeds-approval']]);
});

test.runIf(process.platform === 'linux')(
  'on a terminal init asks which, and then for what the file leaves open',
  async () => {
    const cwd = repositoryWith({ 'src/radio.h': '#define LORA_TX_POWER 22\n', ...ZEPHYR });
    const input = ['2', 'a', '902-928', '6', '2', '20', ''].join('\n');
    await run('script', ['-qec', `"${process.execPath}" "${CLI}" init`, '/dev/null'], { cwd, input });
    expect((await checked(cwd)).verdict.evaluations[0].radios[0].worst.averageEirpDbm).toBeCloseTo(22 + 6 + 2);
  },
);
