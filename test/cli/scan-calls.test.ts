import { expect, test } from 'vitest';
import { checked, cli, jsonLines } from '../support/cli';
import { folderWith, write } from '../support/folders';
import { commit, repositoryWith } from '../support/git';
import { errors } from '../support/sets';
import { radioLib } from '../tables/libraries';

const FACTS = ['--gain', '0', '--separation', '20', '--amplifier-gain', '0'];
const scanned = async (files) =>
  jsonLines((await cli(['scan', '--format', 'json'], { cwd: folderWith(files) })).stdout);
const readPower = async (cwd) => (await checked(cwd)).verdict.evaluations[0].radios[0].worst.averageEirpDbm;

const TRACKER = {
  'include/config.h': '#define MHZ 868.1\n#define UPLINK 14\n#define BATTERY_MAX_POWER 30\n',
  'src/main.cpp': `#include "config.h"\n${radioLib('SX1262', 'radio.begin(MHZ, 125, 9, 7, 18, UPLINK);')}`,
  'examples/far/far.ino': radioLib('SX1262', 'radio.setOutputPower(22);'),
  'lib/Driver/library.properties': 'name=Driver\n',
  'lib/Driver/demo.cpp': 'void f() { LoRa.setTxPower(20); }',
  'test/radio.cpp': 'void f() { LoRa.setTxPower(20); }',
};

test("follows a call's argument to its header, and puts the product's own code first", async () => {
  expect(await scanned(TRACKER)).toMatchObject([
    { file: 'include/config.h', line: 2, maxDbm: 14, call: { file: 'src/main.cpp', name: 'begin', value: 'known' } },
    { aside: 'example' },
    { aside: 'test' },
    { aside: 'vendored' },
  ]);
});

test('init takes that answer with its frequency, and a raise in the header is stopped', async () => {
  const cwd = repositoryWith(TRACKER);
  expect((await cli(['init', ...FACTS], { cwd })).stdout).toContain('include/config.h:2: 14 dBm, handed to begin');
  commit(cwd, {});
  expect(await readPower(cwd)).toBeCloseTo(14);
  write(cwd, { 'include/config.h': TRACKER['include/config.h'].replace('14', '15') });
  expect(errors((await checked(cwd, '--base', 'HEAD')).verdict)).toContain('exceeds-approval');
});

const SETTER = radioLib(
  'SX1262',
  'radio.begin(915.0);\n}\nvoid tune(int pin, int dbm) {\n  radio.setOutputPower(dbm);',
);

test.each([
  ['a parameter', { 'app.cpp': 'void go() {\n  tune(4, 12);\n}' }, 'app.cpp', 12],
  [
    'a stored setting',
    { 'app.cpp': 'void go() { tune(4, c.power + 2); }', 'data/c.json': '{ "power": 15 }' },
    'data/c.json',
    17,
  ],
  [
    'Kconfig',
    { 'app.cpp': 'void go() { tune(4, CONFIG_UP); }', Kconfig: 'config UP\n\tint\n\tdefault 11\n' },
    'Kconfig',
    11,
  ],
])('traces a value through %s, and a set judges the most that the library takes', async (_, files, file, maxDbm) => {
  const all = { 'radio.cpp': SETTER, ...files };
  expect((await scanned(all))[0]).toMatchObject({ file, maxDbm, call: { value: 'traced', mostDbm: 22 } });
  const cwd = repositoryWith(all);
  await cli(['init', ...FACTS], { cwd });
  expect(await readPower(cwd)).toBeCloseTo(22);
});

test.each([
  [
    'in the unit of the call',
    'void f() { esp_wifi_set_max_tx_power(c.txPower * 4); }',
    'struct c { int txPower = 15; };',
    15,
  ],
  ['by its words', 'void f() { esb_set_tx_power(load(KEY_RADIO_TX_POWER)); }', '#define RADIO_TX_POWER_START 6', 6],
])('finds the origin of a stored value %s', async (_, call, header, maxDbm) => {
  expect((await scanned({ 'a.cpp': call, 'b.h': header }))[0]).toMatchObject({ file: 'b.h', maxDbm });
});

test('with environments that differ, init lists a command for each, and each gives one radio', async () => {
  const cwd = repositoryWith({
    'platformio.ini': '[env:near]\nbuild_flags = -D LORA_TX_POWER=5\n[env:far]\nbuild_flags = -D LORA_TX_POWER=19\n',
    'src/main.cpp': radioLib('SX1262', 'radio.begin(915.0, 125, 9, 7, 18, LORA_TX_POWER);'),
  });
  const commands = (await cli(['init', ...FACTS], { cwd })).stderr.match(/(?<=mpe-gate )init .*/g);
  expect(commands.map((command) => /--env (\w+)/.exec(command)[1])).toEqual(['near', 'far']);
  await cli(commands[0].split(' '), { cwd });
  expect((await checked(cwd)).verdict.evaluations[0].radios).toMatchObject([{ worst: { averageEirpDbm: 5 } }]);
});

test("a product's own radio comes before the board's Wi-Fi, even at its default", async () => {
  const found = await scanned({
    sdkconfig: 'CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=20\n',
    'portal.cpp': 'void f() { WiFi.setTxPower(WIFI_POWER_8_5dBm); }',
    'uplink.cpp': 'void f() { LoRa.begin(915E6); }',
  });
  expect(found.map(({ maxDbm, kind }) => `${kind} ${maxDbm}`)).toEqual(['default 17', 'setting 8.5', 'default 20']);
});

test('offers no key that reads a switch or an index', async () => {
  const found = await scanned({
    'a.c': 'void f() { modem_set_tx_power(17, false); }\nint include_tx_power = true;\n',
    'b.h': '#define APP_TX_POWER TX_POWER_9\n',
  });
  expect(found.map(({ key }) => key)).toEqual(['modem_set_tx_power(1)']);
});

test('the tabs of a sketch are one program, and every tab that assigns the power counts', async () => {
  const sketch = {
    'node/node.ino': radioLib('SX1262', 'start();').replace('void setup', 'int level = 5;\nvoid setup'),
    'node/link.ino': 'void start() {\n  radio.begin(868.1, 125, 9, 7, 18, level);\n}',
    'node/menu.ino': 'void far() { level = 15; }',
  };
  expect((await scanned(sketch))[0]).toMatchObject({ file: 'node/menu.ino', maxDbm: 15, call: { value: 'known' } });
  const cwd = repositoryWith(sketch);
  await cli(['init', ...FACTS], { cwd });
  expect(await readPower(cwd)).toBeCloseTo(15);
});

const GATEWAY = {
  'platformio.ini': '[env:gateway]\n',
  'src/uplink.cpp': '#include <LoRa.h>\nvoid uplink() {\n  LoRa.begin(915E6);\n  LoRa.setTxPower(14);\n}',
  'src/portal.cpp': '#include <WiFi.h>\nvoid portal() { WiFi.begin(name, key); }',
};
const readRadios = async (cwd) =>
  (await checked(cwd)).verdict.evaluations[0].radios.map(({ id, worst }) => `${id} ${worst.averageEirpDbm.toFixed(0)}`);

test('init puts the radios of one program into one set, each with its own amplifier', async () => {
  const cwd = repositoryWith(GATEWAY);
  await cli(['init', '--gain', '0', '--separation', '20', '--amplifier-gain', 'lora=10,wifi=0'], { cwd });
  expect(await readRadios(cwd)).toEqual(['lora 24', 'wifi 20']);
});

test("init reads a library's calls in all files of a program, so a raise in any of them counts", async () => {
  const beacon = (dbm) => ({ 'src/beacon.cpp': `#include <LoRa.h>\nvoid beacon() { LoRa.setTxPower(${dbm}); }` });
  const cwd = repositoryWith({ ...GATEWAY, ...beacon(5) });
  await cli(['init', ...FACTS], { cwd });
  expect(await readRadios(write(cwd, beacon(19)))).toEqual(['lora 19', 'wifi 20']);
});

test("init names a radio that it cannot read, and leaves out another program's", async () => {
  const cwd = repositoryWith({
    'src/portal.cpp': 'void portal() { esp_wifi_set_max_tx_power(40); }',
    'src/chip.c': 'void tune(int code) { write(REG_PA_CONFIG, code); }',
    'tag/prj.conf': 'CONFIG_BT=y\n',
  });
  expect((await cli(['init', ...FACTS], { cwd })).stdout).toMatch(/Left out src\/chip.c:1: .*REG_PA_CONFIG/);
  expect(await readRadios(cwd)).toEqual(['wifi 10']);
});

test('with two programs, init lists a command for each', async () => {
  const sketch = (dbm) => radioLib('SX1262', `radio.begin(915.0, 125, 9, 7, 18, ${dbm});`);
  const cwd = repositoryWith({ 'sender.ino': sketch(20), 'receiver.ino': sketch(2) });
  const { stderr } = await cli(['init', ...FACTS], { cwd });
  expect(stderr.match(/(?<=init )\w+\.ino/g)).toEqual(['sender.ino', 'receiver.ino']);
});

test("one program's call does not hide another's default, which may be higher", async () => {
  const sketch = (body) => `#include <LoRa.h>\nvoid setup() {\n  LoRa.begin(915E6);\n  ${body}\n}`;
  const files = { 'tag/tag.ino': sketch('LoRa.setTxPower(5);'), 'base/base.ino': sketch('') };
  expect((await scanned(files)).map(({ program, maxDbm }) => `${program} ${maxDbm}`)).toEqual(['tag 5', 'base 17']);
  expect((await cli(['init', ...FACTS], { cwd: folderWith(files) })).stderr).toContain('init base/base.ino');
});

test('where code can set any power and the library has no top, init asks for the most that the hardware gives', async () => {
  const cwd = repositoryWith({ 'a.c': 'void tune(int dbm) { esb_set_tx_power(dbm); }\nvoid go() { tune(4); }' });
  expect((await cli(['init', ...FACTS], { cwd })).stderr).toContain('give --hardware-max');
  await cli(['init', ...FACTS, '--hardware-max', '8'], { cwd });
  expect(await readPower(cwd)).toBeCloseTo(8);
});

test('a folder with its own licence is copied in, and a compiler is not read', async () => {
  const found = await scanned({
    'src/libs/stack/LICENSE': 'text',
    'src/libs/stack/phy.c': 'void f() { esb_set_tx_power(8); }',
    'src/main.c': 'void f() { esb_set_tx_power(0); }',
    'bin/cc': '\x7fELF\n#define TX_POWER 30\n',
  });
  expect(found.map(({ file, aside }) => [file, aside])).toEqual([
    ['src/main.c', undefined],
    ['src/libs/stack/phy.c', 'vendored'],
  ]);
});

test("a header's own setting is listed once, as it reads alone", async () => {
  const found = await scanned({
    'board.h': '#define USE_SX1262\n#define SX126X_MAX_POWER 8\n#define TX_GAIN_LORA 25\n',
    'main.cpp': `#include "board.h"\n${radioLib('SX1262', 'radio.setOutputPower(min(wanted(), SX126X_MAX_POWER));')}`,
  });
  const ofHeader = found.filter(({ setting }) => setting === 'meshtastic');
  expect(ofHeader.map(({ file, maxDbm, table }) => [file, maxDbm, table])).toEqual([['board.h', 33, undefined]]);
});
