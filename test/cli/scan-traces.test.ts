import { expect, test } from 'vitest';
import { cli, jsonLines } from '../support/cli';
import { folderWith } from '../support/folders';

const FACTS = ['--gain', '0', '--separation', '20', '--amplifier-gain', '0'];

async function scanFirst(files) {
  const [first] = jsonLines((await cli(['scan', '--format', 'json'], { cwd: folderWith(files) })).stdout);
  return first && `${first.file}:${first.line} ${first.maxDbm}`;
}

const radio = (argument) => ({ 'radio.c': `void start() {\n  lora_set_tx_power(${argument});\n}` });

test.concurrent.each([
  ['a macro', radio('UPLINK'), { 'a.h': '\n#define UPLINK (12 + 2)' }, 'a.h:2 14'],
  [
    'a cast and a member',
    radio('(int8_t) cfg->link.power'),
    { 'a.c': 'void f() { cfg.link.power = 11; }' },
    'a.c:1 11',
  ],
  ["a constructor's list", radio('s.txPower'), { 'a.h': 'S::S() :\n  gain(3),\n  txPower(9) {}' }, 'a.h:3 9'],
  [
    'a row by its place',
    radio('c.power'),
    { 'a.h': 'struct C { int a, b; int power; };\nC c = {\n1, 2,\n13 };' },
    'a.h:4 13',
  ],
  ['a table of settings', radio('g.tx_power'), { 'a.c': 'P p[] = {\n{ "TX", &g.tx_power, 16, 2, 20 } };' }, 'a.c:2 16'],
  ["a store's default", radio('prefs.getInt("level", 17)'), {}, 'radio.c:2 17'],
  ['a stored value above its default', radio('doc["power"] | 10'), { 'a.json': '{ "power": 18 }' }, 'a.json:1 18'],
  ['a getter', radio('getPower()'), { 'a.c': 'int getPower() {\n  if (low) return 2;\n  return 15;\n}' }, 'a.c:3 15'],
  ['the higher arm', radio('far ? 19 : 4'), {}, 'radio.c:2 19'],
  ['a ceiling', radio('min(txPower, 12)'), { 'a.c': 'int txPower = 20;' }, 'radio.c:2 12'],
  ['a ceiling alone', radio('txPower'), { 'a.c': 'void f() {\n  if (txPower > 21) txPower = 21;\n}' }, 'a.c:2 21'],
  [
    'a flag before a fallback',
    { 'radio.c': '#ifndef UPLINK\n#define UPLINK 20\n#endif\nvoid start() { lora_set_tx_power(UPLINK); }' },
    { 'build.ini': 'flags = -D UPLINK=6 -D OTHER=9' },
    'build.ini:1 6',
  ],
  [
    'past a 0 that waits for its value',
    radio('txPower'),
    { 'a.c': 'int txPower = 0;', 'b.c': 'void f() { txPower = -3; }' },
    'b.c:1 -3',
  ],
  ['a step in mW', radio('PWR_100mW'), {}, 'radio.c:2 20'],
  [
    "Python's keyword, past a default",
    { 'lora.py': 'class Link:\n    def __init__(self, spi, tx_power=20):\n        pass\n' },
    { 'main.py': 'link = Link(spi, tx_power=7)' },
    'main.py:1 7',
  ],
  [
    "Rust's constant",
    { 'radio.rs': 'fn start(&mut self) {\n    self.set_tx_power(config::TX_DBM as i32);\n}' },
    { 'config.rs': 'pub const TX_DBM: i8 = 21;' },
    'config.rs:1 21',
  ],
  [
    'no circle for ever',
    radio('A_POWER'),
    { 'a.h': '#define A_POWER B_POWER\n#define B_POWER A_POWER' },
    'radio.c:2 null',
  ],
])('traces what reaches an unknown setter: %s', async (_, caller, others, first) => {
  expect(await scanFirst({ ...caller, ...others })).toBe(first);
});

const write = (code) => ({ 'chip.c': `void start() {\n  ${code}\n}` });

test.concurrent.each([
  // PA_BOOST gives 2 + the low four bits, and 3 dB more with the high-power DAC.
  ['SX127x', write('writeReg(REG_PA_CONFIG, 0x88);'), 10],
  ['SX127x at 20 dBm', write('writeReg(REG_PA_CONFIG, 0x80 | 15); writeReg(REG_PA_DAC, 0x87);'), 20],
  // RFO gives 10.8 + 0.6 × 7 − (15 − 15).
  ['SX127x on RFO', write('writeReg(REG_PA_CONFIG, 0x7F);'), 15],
  // −18 + 31 with one amplifier.
  ['RFM69', write('byte rows[][2] = { { REG_PALEVEL, 0x9F } };'), 13],
  ['Si443x by its address', write('si4032_write(0x6D, 5);'), 14],
  ['CC1101', write('burstWrite(PATABLE_ADDR, 0x60);'), 0],
  ['CC1110', write('PA_TABLE1 = 0x84;'), 5],
  ['nRF24', write('spi_write(RF_SETUP, 0x04);'), 3],
  ['SX126x', write('command(SET_TX_PARAMS, 22);'), 22],
])('reads the register of the %s', async (_, files, dbm) => {
  expect(await scanFirst(files)).toBe(`chip.c:2 ${dbm}`);
});

const setter = (value) => `void radio_set_power(int power) {\n  writeReg(${value});\n}`;
const caller = (figure) => `#define POWER ${figure}\nvoid go() { radio_set_power(POWER); }`;

test.concurrent.each([
  ['a code that goes into the register as it stands', setter('RFM22_TXPOWER, power & 7'), caller(7), 20],
  ['dBm that the driver converts', setter('REG_PA_CONFIG, 0x80 | (power - 2)'), caller(12), 12],
  ['dBm that the driver looks up', setter('REG_PA_CONFIG, power > 15 ? 0x8F : 0x88'), caller(10), 10],
  [
    'an index, by its comment',
    '',
    '#define LEVEL 0x18 /* -0.15 dBm */\nvoid go() { set_tx_power_level(1, LEVEL); }',
    -0.15,
  ],
  ['an index, never as dBm', '', '#define LEVEL 7\nvoid go() { set_tx_power_level(LEVEL); }', null],
  ['dBm, and not the top in its comment', '', '#define UP 14 // at most 20 dBm\nvoid go() { set_tx_power(UP); }', 14],
])('tells the unit of %s', async (_, driver, app, dbm) => {
  expect(await scanFirst({ 'driver.c': driver, 'app.c': app })).toBe(`app.c:1 ${dbm}`);
});

test.concurrent.each([
  ['a supply', 'void f() { pmic_set_power_mode(3); display.setPower(20); axp.setPowerOutPut(LDO2, 5); }'],
  ["a register's address", 'enum {\n  REG_PA_CONFIG = 0x09,\n  REG_PA_RAMP = 0x0A,\n};'],
  ['a read', 'int f() { return readReg(REG_PA_CONFIG, 1); }'],
  ['a declaration', 'void lora_set_tx_power(int level);'],
  ['a comment', '// lora_set_tx_power(20);'],
])('takes %s for no power', async (_, code) => {
  expect(await scanFirst({ 'a.c': code })).toBeUndefined();
});

test('a step that is only assigned tells its power by its name', async () => {
  const cwd = folderWith({ 'main.c': 'void f() {\n  // link.power = POWER_20db;\n  link.power = POWER_17db;\n}' });
  expect((await cli(['scan'], { cwd })).stdout).toContain('main.c:3: 17 dBm, by the name POWER_17db');
});

test('a name that says dBm needs no unit', async () => {
  const cwd = folderWith({ 'a.h': '#define UPLINK_TX_POWER_DBM 12\n' });
  expect((await cli(['init', ...FACTS, '--frequency', '915'], { cwd })).stdout).toContain('the highest is 12 dBm');
});

test("init offers no key for a register's code, and wants the power stated", async () => {
  const cwd = folderWith({ 'a.h': '#define TX_POWER 5\n', ...write('si4032_write(0x6D, TX_POWER);') });
  const { status, stderr } = await cli(['init', ...FACTS], { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/a.h:1: 14 dBm, which seems to reach.*\n.*init --power DBM/),
  ]);
  expect(stderr).not.toContain('--key');
});
