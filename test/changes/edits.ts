// Each edit is [title, files, file, from, to]. With `from` empty, `to` is the whole file, and null deletes it.

const SKETCH = `#include "settings.h"
static int8_t level = UPLINK_DBM;
void start() {
  display.setContrast(90);
  radio.setOutputPower(level);
  Serial.printf("sending at %d dBm\\n", level);
}
int8_t getTxPower() { return level; }
`;
const NODE = {
  'src/main.cpp': SKETCH,
  'src/settings.h': '#pragma once\n#ifndef UPLINK_DBM\n#define UPLINK_DBM 12\n#endif\n#define RETRIES 3\n',
  'platformio.ini':
    '[env:shed]\nbuild_flags =\n  -D RETRIES=5\n  -D UPLINK_DBM=10\n\n[env:roof]\nbuild_flags = -D UPLINK_DBM=17\n',
};
const inC = (body) => ({ 'a.cpp': `void start() {\n${body}\n}\n` });
const c = (title, body, from, to) => [title, inC(body), 'a.cpp', from, to];
const one = (title, file, text, from, to) => [title, { [file]: text }, file, from, to];

const PLANS = `struct Plan {
  const char *name;
  uint32_t hz;
  int8_t maxEirp;
};
const Plan plans[] = {
  { "north", 868, 14 },
  { "south", 915, 20 },
};
`;
const BY_MACRO = {
  'plan.h': '#define PLAN(id, from, to, tx_power_limit) { id, from, to, tx_power_limit }\n',
  'plan.c':
    '#include "plan.h"\nconst plan_t all[] = {\n  PLAN(NORTH, 863, 870, 14),\n  PLAN(SOUTH, 902, 928, 20),\n};\n',
};
const WRAPPED = {
  'link.c':
    'void link_open(int channel, int strength) {\n  tune(channel);\n  sd_ble_gap_tx_power_set(ROLE, 0, strength);\n}\n',
  'main.c': 'int main(void) {\n  link_open(37, -8);\n}\n',
};
const BRANCHES = {
  'power.h': '#if CASE_KIND == 2\n#define TX_DBM 20\n#else\n#define TX_DBM 8\n#endif\n',
  'board.h': '#define CASE_KIND 1\n',
};
const CLAMP = '  if (wanted > 14) wanted = 14;\n  LoRa.setTxPower(wanted);';
const CONSOLE = `void on_byte(uint8_t command, uint8_t data) {
  if (command == SET_LEVEL) {
    radio.setOutputPower(data);
  } else if (command == SET_COLOUR) {
    data = 3;
    paint(data);
  }
}
`;
const BOARDS = {
  'boards/a.json': '{"radio_nss": 5, "power_max": 3}',
  'boards/b.json': '{"radio_nss": 4, "power_max": 2}',
};

const REACH = { 'a.h': '#define REACH 4\n' };
/** A constant that only another, unchanged file shows to be a power. */
const used = (title, body, more) => [title, { ...REACH, ...inC(body), ...more }, 'a.h', '4', '9'];

const DRIVER = { 'chip.cpp': 'int Chip::begin(float mhz, float rate, int sync, int txPower) {\n  return 0;\n}\n' };

export const RAISED = [
  ["the begin of a product's own class", { ...DRIVER, ...inC('comms.begin(1, 2, 3, 4);') }, 'a.cpp', '4', '9'],
  [
    "the begin of a chip's own driver",
    { 'SX1276.cpp': DRIVER['chip.cpp'], ...inC('lora.begin(1, 2, 3, 4);') },
    'a.cpp',
    '4',
    '9',
  ],
  used('a constant that a file with no sign of power hands on', 'LoRa.setTxPower(FAR);', {
    'b.h': '#define FAR REACH\n',
  }),
  used('a constant that goes to a wrapper', 'link_open(37, REACH);', { 'link.c': WRAPPED['link.c'] }),
  used("a constant for a radio's bare power", 'lora.power = REACH;'),
  c('a variable that is named for the supply', 'int onUsb = 4;\nLoRa.setTxPower(onUsb);', '4', '9'),
  c('a smaller part of what is taken off', 'tx_power -= 3 + 1;', '1', '0'),
  c('a factor of a figure', 'esp_wifi_set_max_tx_power(15 * 4);', '15', '20'),
  c('a smaller divisor', 'LoRa.setTxPower(40 / 4);', '/ 4', '/ 2'),
  one('a smaller divisor in Python', 'a.py', 'radio.tx_power = 40 // 4\n', '/ 4', '/ 2'),
  c('a macro with a parameter', '#define PLUS(x) ((x) + 2)\nLoRa.setTxPower(PLUS(10));', '2', '4'),
  c('a call after a raw string', 'send(R"(GET /\nAccept: */*\n)");\nLoRa.setTxPower(4);', '4', '9'),
  one("a radio in a sensor's function", 'a.cpp', 'void sendSensorData() { radio.setOutputPower(4); }\n', '4', '9'),
  one(
    'a radio that only its class tells',
    'gps.ino',
    'SX1262 sx = make();\nvoid up() { sx.setOutputPower(4); }\n',
    '4',
    '9',
  ),
  c('the radio that also receives', 'rx_radio.setOutputPower(4);', '4', '9'),
  one(
    'a substitution in YAML',
    'a.yaml',
    `substitutions:\n  level: 8.5dB\nwifi:\n  output_power: \${level}\n`,
    '8.5',
    '20',
  ),
  one(
    'a substitution in INI',
    'a.ini',
    `[all]\nlevel = 4\n[env:a]\nbuild_flags = -DTX_POWER=\${all.level}\n`,
    '4',
    '9',
  ),
  one('a substitution in CMake', 'CMakeLists.txt', `set(REACH 4)\nadd_definitions(-DTX_POWER=\${REACH})\n`, '4', '9'),
  [
    "a constructor's argument",
    {
      'link.cpp': 'Link::Link(int channel, int txPower) {\n  LoRa.setTxPower(txPower);\n}\n',
      'a.cpp': 'Link link(37, 4);\n',
    },
    'a.cpp',
    '4',
    '9',
  ],
  one(
    "a constructor's argument in Python",
    'a.py',
    'class Link:\n    def __init__(self, channel, tx_power):\n        self.tx_power = tx_power\nlink = Link(37, 4)\n',
    '4',
    '9',
  ),
  one('a line of Python with its condition', 'a.py', 'if far: radio.tx_power = 4\n', '4', '9'),
  [
    'a plain word from a header',
    { 'a.h': 'const int power = 4;\n', ...inC('LoRa.setTxPower(power);') },
    'a.h',
    '4',
    '9',
  ],
  [
    'a plain word from a module',
    { 'config.py': 'level = 4\n', 'a.py': 'import config\nradio.tx_power = config.level\n' },
    'config.py',
    '4',
    '9',
  ],
  c(
    "a member in capitals that is the setter's argument",
    'Config.Strength = 4;\nLoRa.setTxPower(Config.Strength);',
    '4',
    '9',
  ),
  [
    'the longer of two functions with one name',
    {
      'link.cpp': 'void A::open(int txPower) {\n}\nvoid B::open(int txPower, int rate) {\n}\n',
      ...inC('b.open(4, 1);'),
    },
    'a.cpp',
    '4',
    '9',
  ],
  c('a setter for debugging', 'debug_set_tx_power(4);', '4', '9'),
  one('a keyword of a call that sends a message', 'a.py', 'send_message(text, tx_power=4)\n', '4', '9'),
  one("a radio's power on USB", 'a.h', '#define LORA_POWER_USB 4\n', '4', '9'),
  one("a sensor's power in dBm", 'a.h', '#define SENSOR_RF_POWER_DBM 4\n', '4', '9'),
  one("a band's power, which is named like a level", 'a.h', '#define TX_POWER_868_DBM 4\n', ' 4', ' 9'),
  one("a channel's power, which is named like a level", 'a.h', '#define TX_POWER_CH1_DBM 4\n', '4', '9'),
  used("a constant for an amplifier's gain", 'cfg.pa_gain = REACH;'),
  used("a constant among begin's arguments", 'radio.begin(868.0, 125.0, 9, 7, 0x12, REACH);'),
  ['a fallback', NODE, 'src/settings.h', 'DBM 12', 'DBM 13'],
  ['one environment beneath the highest', NODE, 'platformio.ini', '=10', '=17'],
  ['a cell of a table of structs', { 'plans.c': PLANS }, 'plans.c', '868, 14', '868, 16'],
  ['an argument of a macro from another file', BY_MACRO, 'plan.c', '870, 14', '870, 16'],
  ["a wrapper's argument in another file", WRAPPED, 'main.c', '-8', '-4'],
  [
    'a constant behind two others',
    { 'a.h': '#define FAR 4\n#define REACH FAR\n', ...inC('Bluefruit.setTxPower(REACH);') },
    'a.h',
    '4',
    '8',
  ],
  ['a smaller back-off', { 'a.h': '#define EDGE 4\n', ...inC('WiFi.setOutputPower(19 - EDGE);') }, 'a.h', '4', '2'],
  one(
    'what a function returns',
    'a.c',
    'int pick_level(void) {\n  return 2;\n}\nvoid up(void) {\n  LoRa.setTxPower(pick_level());\n}\n',
    '2',
    '9',
  ),
  c('a clamp', CLAMP, '14) wanted = 14', '20) wanted = 20'),
  c('a bound in min', 'LoRa.setTxPower(min(wanted, 14));', '14', '20'),
  c('one arm of a choice', 'LoRa.setTxPower(indoors ? 2 : 14);', '2', '5'),
  c('a call within a condition', 'if (radio.setOutputPower(10) != 0) { halt(); }', '10', '20'),
  c('a call within a check', 'ESP_ERROR_CHECK(esp_wifi_set_max_tx_power(34));', '34', '78'),
  c('a call within a lambda', 'server.on("/", []() { WiFi.setTxPower(WIFI_POWER_8_5dBm); });', '8_5', '19_5'),
  c(
    "the sixth argument of RadioLib's begin",
    'SX1262 modem = make();\nmodem.begin(868.0, 125.0, 9, 7, 0x12, 10, 8);',
    '10',
    '22',
  ),
  c('a level below zero', 'esp_ble_tx_power_set(ESP_BLE_PWR_TYPE_ADV, ESP_PWR_LVL_N12);', 'N12', 'N3'),
  c('a level in words', 'nrf.setPALevel(RF24_PA_LOW);', 'LOW', 'HIGH'),
  c(
    'a member in an initialiser',
    'struct lora_modem_config config = {\n  .preamble_len = 8,\n  .tx_power = 4,\n};',
    '4',
    '14',
  ),
  c("a stored setting's default", 'int level = store.getInt("txPower", 5);', '5', '9'),
  c('another variable', 'int near = 2, far = 20;\nconfig.tx_power = near;', '= near', '= far'),
  c('a ceiling', 'cfg.tx_power_max = 9;', '9', '12'),
  c('a field of a radio', 'lora.power = 5;', '5', '9'),
  one('a parameter with a default', 'a.h', 'class Link {\n  void open(int channel, int txPower = 5);\n};\n', '5', '9'),
  one('a constant in braces', 'a.h', 'constexpr int8_t kTxPower{5};\n', '5', '9'),
  one("a member's initialiser", 'a.cpp', 'Link::Link() : channel(1), txPower(5) {\n}\n', '5', '9'),
  one('a member of an enum', 'a.h', 'enum { RETRIES = 3, DEFAULT_TX_POWER = 5 };\n', '5', '9'),
  one(
    'a row of a table of parameters',
    'a.cpp',
    'const Param all[] = {\n  { "BT4_POWER", FLOAT, &g.bt4, 18, -27, 18 },\n};\n',
    '18, -27',
    '21, -27',
  ),
  c(
    'a variable that one test sets and another uses',
    'int reach = 1;\nif (mode == FAR) reach = 5;\nif (ready == 1) LoRa.setTxPower(reach);',
    '5',
    '9',
  ),
  one(
    'a constant that is named for the battery',
    'a.cpp',
    '#define ON_BATTERY 2\nvoid up() { LoRa.setTxPower(ON_BATTERY); }\n',
    '2',
    '9',
  ),
  one('a ceiling that is named like a level', 'a.h', '#define TX_POWER_MAX 20\n', '20', '27'),
  one("a chip's power", 'a.h', '#define CC1101_POWER 5\n', '5', '10'),
  one('a power for a low battery', 'a.h', '#define LOW_BATTERY_TX_POWER 2\n', '2', '8'),
  one('a power for one country', 'a.h', '#define TX_POWER_US 20\n', '20', '27'),
  one('a name that only its comment explains', 'a.h', '#define OOMPH 5 // transmit power in dBm\n', '5', '9'),
  one('a constant in Rust', 'a.rs', "pub const TX_POWER: i8 = 2;\nfn name<'a>(x: &'a str) {}\n", '2', '14'),
  one(
    'a variant in Rust',
    'a.rs',
    'fn go() {\n    let config = Config { tx_power: TxPower::ZerodBm, interval: 50 };\n}\n',
    'Zero',
    'Plus8',
  ),
  one(
    'an arm of a match in Rust',
    'a.rs',
    'fn go() {\n    let tx_power = match mode {\n        Mode::Near => 2,\n        Mode::Far => 14,\n    };\n}\n',
    '2',
    '6',
  ),
  one(
    'a keyword in Python',
    'a.py',
    'def up():\n    """Sends at txpower=3."""\n    wlan.config(channel=6,\n                txpower=8.5)\n',
    '8.5',
    '20',
  ),
  one('a key of a dictionary', 'a.py', "lora_cfg = {\n    'sf': 8,\n    'output_power': 10,\n}\n", '10', '20'),
  one('an attribute in Python', 'a.py', 'rfm9x.tx_power = 13\n', '13', '23'),
  one('a choice in Kconfig', 'prj.conf', 'CONFIG_BT=y\nCONFIG_BT_CTLR_TX_PWR_MINUS_8=y\n', 'MINUS_8', '0'),
  one(
    "a symbol's default in Kconfig",
    'Kconfig',
    'config APP_TX_POWER\n\tint "Power"\n\tdefault 4\n\thelp\n\t  Up to 8.\n',
    'default 4',
    'default 8',
  ),
  one('a line of sdkconfig', 'sdkconfig.defaults', 'CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=10\n', '10', '20'),
  one(
    'a property in devicetree',
    'a.overlay',
    '&wifi {\n\t#address-cells = <1>;\n\twifi-max-tx-pwr-2g-dsss = <17>;\n};\n',
    '17',
    '21',
  ),
  one(
    "an amplifier's gain in devicetree",
    'a.dts',
    '/ {\n\tfem: fem {\n\t\ttx-gain-db = <10>;\n\t};\n};\n',
    '10',
    '20',
  ),
  one('a key of JSON', 'a.json', '{"lora": {"sf": 9, "power": 14}, "name": "a"}', '14', '20'),
  one(
    'an entry of a list in JSON',
    'a.json',
    '{"tx_gain_lut": [\n{"rf_power": 12, "pa_gain": 0},\n{"rf_power": 14, "pa_gain": 1}\n]}',
    '12',
    '13',
  ),
  one(
    'a value beside its name in JSON',
    'mbed_app.json',
    '{"config": {"tx-power": {"help": "1 to 9", "value": 5}}}',
    '5',
    '7',
  ),
  one('a macro in a string', 'mbed_app.json', '{"macros": ["RADIO_TX_POWER=5"]}', '5', '7'),
  one('a key of YAML', 'a.yaml', 'wifi:\n  ssid: home\n  output_power: 8.5dB\n', '8.5', '20'),
  one(
    'a named entry of YAML',
    'a.slcp',
    'configuration:\n- name: SL_BT_CONFIG_MAX_TX_POWER\n  value: "60"\n- name: OTHER\n  value: 1\n',
    '60',
    '80',
  ),
  one('a key of TOML', 'a.toml', '[radio]\ntx_power = 2 # dBm\n', '2', '5'),
  one('an element of XML', 'a.xml', '<radio>\n  <txPower>2</txPower>\n</radio>\n', '2', '5'),
  one('an option of UCI', 'etc/config/wireless', "config wifi-device 'radio0'\n\toption txpower '17'\n", '17', '23'),
  one('a command in a script', 'up.sh', 'if true; then\n  iw dev wlan0 set txpower fixed 1500\nfi\n', '1500', '2300'),
  one('a variable of make', 'Makefile', 'TX_POWER ?= 2\nCFLAGS += -DTX_POWER=$(TX_POWER)\n', '2', '5'),
  one(
    'a variable of make that only a flag explains',
    'Makefile',
    'REACH := 2\nCFLAGS += -DTX_POWER=$(REACH)\n',
    '2',
    '5',
  ),
  one(
    'a definition in CMake',
    'CMakeLists.txt',
    'target_compile_definitions(app PRIVATE\n  RETRIES=3\n  TX_POWER=2\n  DEBUG=1\n)\n',
    '2',
    '5',
  ),
  one('a variable of CMake', 'CMakeLists.txt', 'set(TX_POWER 2 CACHE STRING "")\n', '2', '5'),
  one('a list in nvram', 'nvram.txt', 'maxp5ga0=70,70,64\n', '64', '70'),
  one('a cell of a table', 'power.csv', 'channel,rate,tx power (dBm)\n1,6M,17\n6,6M,20\n', '17', '19'),
  one(
    'a line that a patch adds',
    'patches/1-level.patch',
    '--- a/x.h\n+++ b/x.h\n@@ -1 +1 @@\n-#define MAX_TX_POWER 20\n+#define MAX_TX_POWER 23\n',
    '23',
    '30',
  ),
  one('a file with Windows line ends', 'a.h', '#define TX_POWER \\\r\n  5\r\n', '5', '9'),
];

export const SWAPPED = [
  one(
    'an entry of JSON that takes the figure of another',
    'a.json',
    '[{"band":"eu","tx_power":14},{"band":"us","tx_power":20}]',
    '14},{"band":"us","tx_power":20',
    '20},{"band":"us","tx_power":14',
  ),
  one(
    'an entry of YAML that takes the figure of another',
    'a.yaml',
    'bands:\n- band: eu\n  tx_power: 14\n- band: us\n  tx_power: 20\n',
    '14\n- band: us\n  tx_power: 20',
    '20\n- band: us\n  tx_power: 14',
  ),
  one(
    'a struct that takes the figure of another',
    'a.c',
    'plan_t all[] = {\n{ .band = EU, .tx_power = 14 },\n{ .band = US, .tx_power = 20 },\n};\n',
    '14 },\n{ .band = US, .tx_power = 20',
    '20 },\n{ .band = US, .tx_power = 14',
  ),
];

export const LOWERED = [
  ['an environment', NODE, 'platformio.ini', '=17', '=10'],
  ["a wrapper's argument", WRAPPED, 'main.c', '-8', '-20'],
  ['a larger back-off', { 'a.h': '#define EDGE 4\n', ...inC('WiFi.setOutputPower(19 - EDGE);') }, 'a.h', '4', '6'],
  c('a clamp', CLAMP, '14) wanted = 14', '10) wanted = 10'),
  c('a level', 'WiFi.setTxPower(WIFI_POWER_19_5dBm);', '19_5', '8_5'),
  c('a figure in a call', 'LoRa.setTxPower(17, PA_OUTPUT_PA_BOOST_PIN);', '17', '14'),
  one('a choice in Kconfig', 'prj.conf', 'CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n', 'PLUS_8', 'PLUS_4'),
];

const TWO_LEVELS = 'LoRa.setTxPower(20);\nelse LoRa.setTxPower(2);';

export const CHANGED = [
  one('a member of an enum in Python', 'a.py', 'radio.tx_power = Reach.Near\n', 'Near', 'Far'),
  c('a variable that is a factor of another', 'int steps = 2;\ncfg.tx_power = steps * size;', '2', '4'),
  one(
    'levels that count up, and all move',
    'a.h',
    'enum { TX_POWER_A = 0x01, TX_POWER_B = 0x02, TX_POWER_C = 0x03 };\n',
    '',
    'enum { TX_POWER_A = 0x02, TX_POWER_B = 0x03, TX_POWER_C = 0x04 };\n',
  ),
  c('a factor after a divisor', 'LoRa.setTxPower(wanted / 4 * 3);', '* 3', '* 4'),
  c('a smaller factor of a negative figure', 'LoRa.setTxPower(-4 * 2);', '2', '1'),
  c('an octal figure', 'LoRa.setTxPower(010);', '010', '9'),
  c('an unsigned power that goes below zero', 'uint8_t txPower = 4;', '4', '-1'),
  c('a smaller index that is named like a power', '#define TX_POWER 3\nLoRa.setTxPower(steps[TX_POWER]);', '3', '0'),
  c(
    "a power's name that LoRaWAN takes as an index",
    '#define TX_POWER 5\nmib.Param.ChannelsTxPower = TX_POWER;',
    '5',
    '0',
  ),
  c("a smaller figure for LoRaWAN's setter", 'LoRaWAN.setTxPower(5);', '5', '0'),
  c('a setting that is an object', 'api.lorawan.txp.set(5);', '5', '0'),
  c('the bound of a ramp', 'while (tx_power < 14) { tx_power++; }', '14', '20'),
  c('the bound of a sweep', 'for (int p = 2; p <= 14; p++) { LoRa.setTxPower(p); }', '14', '20'),
  c("a constant in a ramp's condition", '#define TOP 14\nif (tx_power < TOP) tx_power++;', '14', '20'),
  used('a constant that is put into a command', 'Serial2.printf("AT+CRFOP=%d\\r\\n", REACH);'),
  c('a name that selects among constants', '#define OUTDOOR 0\n#if OUTDOOR\n#define TX_POWER FAR\n#endif', '0', '1'),
  c(
    'a name that a switch selects by',
    '#define PROFILE 1\nswitch (PROFILE) {\ncase 2: LoRa.setTxPower(20);\n}',
    '1',
    '2',
  ),
  one(
    'a variable that selects',
    'a.cpp',
    `bool longRange = false;\nvoid up() {\nif (longRange) ${TWO_LEVELS}\n}\n`,
    'false',
    'true',
  ),
  one(
    'an argument that selects',
    'a.cpp',
    `void reach(bool far) {\nif (far) ${TWO_LEVELS}\n}\nvoid up() { reach(false); }\n`,
    'false',
    'true',
  ),
  one(
    'the same member of another object',
    'a.cpp',
    'Plan near = { .tx_power = 2 }, far = { .tx_power = 20 };\nvoid up() { LoRa.setTxPower(near.tx_power); }\n',
    '(near',
    '(far',
  ),
  [
    'a guard that lets a flag through',
    { ...NODE, 'src/settings.h': '#define UPLINK_DBM 12\n' },
    'src/settings.h',
    '',
    NODE['src/settings.h'],
  ],
  ['a sum', NODE, 'src/main.cpp', 'Power(level)', 'Power(level + 3)'],
  ['the name that selects a branch', BRANCHES, 'board.h', '1', '2'],
  ['the condition of a branch', BRANCHES, 'power.h', '== 2', '>= 1'],
  c(
    'the condition around a cut',
    'if (indoors) {\n  WiFi.setTxPower(WIFI_POWER_2dBm);\n}',
    'indoors',
    'indoors && night',
  ),
  c('the condition before an else', 'if (far) beep();\nelse LoRa.setTxPower(2);', 'far', 'far || near'),
  c("a clamp's condition alone", CLAMP, '> 14', '> 20'),
  c('a register', 'writeRegister(REG_PA_CONFIG, 0x8F);', '0x8F', '0x80'),
  c("the amplifier's pin", 'LoRa.setTxPower(14, PA_OUTPUT_RFO_PIN);', 'RFO', 'PA_BOOST'),
  c('a command to a module', 'Serial2.println("AT+CRFOP=10");', '10', '22'),
  c("LoRaWAN's index, where less is more", 'mib.Param.ChannelsTxPower = TX_POWER_5;', '_5', '_0'),
  c('a default after a bar', 'cfg.txPower = doc["level"] | 5;', '5', '12'),
  c('a country', 'esp_wifi_set_country_code("DE", true);', 'DE', 'US'),
  one('a smaller index', 'a.h', '#define LORAWAN_TX_POWER 5\n', '5', '0'),
  one('a gain that firmware may subtract', 'a.yaml', 'Lora:\n  TX_GAIN_LORA: 11\n', '11', '8'),
  one("an antenna's gain", 'a.h', '#define ANTENNA_GAIN 2.15f\n', '2.15f', '0'),
  one('a duty', 'a.h', '#define LORA_DUTY_CYCLE 1\n', '1', '10'),
  one('a duty that is switched off', 'a.h', '#define LORAWAN_DUTYCYCLE_ON true\n', 'true', 'false'),
  one('a region', 'a.h', '#define ACTIVE_REGION LORAMAC_REGION_EU868\n', 'EU868', 'US915'),
  one(
    'a converter whose result is a power',
    'a.cpp',
    'uint8_t Link::to_steps(float dbm) {\n  return uint8_t((dbm + 1.125) * 4);\n}\nvoid up() { esp_wifi_set_max_tx_power(to_steps(g.level)); }\n',
    '1.125) * 4',
    '1.125) * 4 + 1',
  ),
  one('a gain that is subtracted from the limit', 'a.h', '#define REGULATORY_GAIN_LORA 7\n', '7', '0'),
  one('a zero that asks for the most', 'a.h', '#define TX_POWER 17 // 0 means the legal maximum\n', '17', '0'),
  one('a preset in Rust', 'a.rs', 'const AMP: PaConfig = PaConfig::LP_10;\n', 'LP_10', 'LP_15'),
  one('an offset in nvram', 'nvram.txt', 'mcsbw202gpo=0x88\n', '88', '00'),
  one('a country in nvram', 'nvram.txt', 'ccode=DE\n', 'DE', 'US'),
  one(
    "a driver's own setter",
    'a.c',
    'void chip_set_tx_power(int step) {\n  write(9, 0x70 | step);\n}\n',
    '0x70',
    '0xF0',
  ),
  one('a rule of wireless-regdb', 'db.txt', 'country DE: DFS-ETSI\n\t(2400 - 2483.5 @ 40), (100 mW)\n', '100', '200'),
];

export const ADDED = [
  ['an override in another header', NODE, 'src/site.h', '', '#define UPLINK_DBM 20\n'],
  ['a new environment', NODE, 'platformio.ini', '[env:roof]', '[env:mast]\nbuild_flags = -DUPLINK_DBM=20\n[env:roof]'],
  ['a flag that is undefined again', NODE, 'platformio.ini', '=10\n', '=10\n  -U UPLINK_DBM\n'],
  ['a write after the definition', NODE, 'src/main.cpp', '  display.', '  level += 3;\n  display.'],
  ['a new row', { 'plans.c': PLANS }, 'plans.c', '20 },', '20 },\n  { "west", 923, 30 },'],
  ['an overlay', { 'prj.conf': 'CONFIG_BT=y\n' }, 'boards/dk.conf', '', 'CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n'],
  [
    'an overlay that undoes a cut',
    { 'prj.conf': 'CONFIG_BT_CTLR_TX_PWR_MINUS_8=y\n' },
    'dk.conf',
    '',
    '# CONFIG_BT_CTLR_TX_PWR_MINUS_8 is not set\n',
  ],
  [
    'a name that selects a branch',
    { 'a.h': '#ifdef FAR\n#define TX_DBM 20\n#endif\n', 'b.h': '\n' },
    'b.h',
    '',
    '#define FAR\n',
  ],
  c(
    'a line that comes out of a comment',
    '/* LoRa.setTxPower(20); */',
    '/* LoRa.setTxPower(20); */',
    'LoRa.setTxPower(20);',
  ),
  c('a line that comes out of #if 0', '#if 0\nLoRa.setTxPower(20);\n#endif', '#if 0', '#if 1'),
  c('a switch for the amplifier', 'rfm.initialize();', ';', ';\nrfm.setHighPower();'),
  c(
    "a power among begin's arguments",
    'SX1262 modem = make();\nmodem.begin(868.0);',
    '868.0',
    '868.0, 125.0, 9, 7, 0x12, 22',
  ),
  one(
    'a level that Kconfig selects',
    'Kconfig',
    'config APP\n\tbool\n',
    'bool\n',
    'bool\n\tselect BT_CTLR_TX_PWR_PLUS_8\n',
  ),
  one('a front end', 'prj.conf', 'CONFIG_BT=y\n', 'y\n', 'y\nCONFIG_MPSL_FEM_NRF21540_TX_GAIN_DB=20\n'),
];

export const REMOVED = [
  ['a flag', NODE, 'platformio.ini', '  -D UPLINK_DBM=10\n', ''],
  ['a flag that is misspelt, while its uses stay', NODE, 'platformio.ini', 'UPLINK_DBM=10', 'UPLINK_DB=10'],
  [
    'a flag that goes to another environment',
    { 'a.ini': '[env:a]\nx = 1\n  -DTX_POWER=2\n[env:b]\nx = 1\n' },
    'a.ini',
    '',
    '[env:a]\nx = 1\n[env:b]\nx = 1\n  -DTX_POWER=2\n',
  ],
  [
    'an overlay with a cut',
    { 'prj.conf': 'CONFIG_BT=y\n', 'boards/dk.conf': 'CONFIG_BT_CTLR_TX_PWR_MINUS_8=y\n' },
    'boards/dk.conf',
    '',
    null,
  ],
  ['a header with a cut', { ...NODE, 'src/site.h': '#define UPLINK_DBM 2\n' }, 'src/site.h', '', null],
  c('a clamp', CLAMP, 'if (wanted > 14) wanted = 14;', ''),
  c('a copy of a stated level', 'int near = 2;\nconfig.tx_power = near;', 'config.tx_power = near;', ''),
  one(
    'the call of a function that cuts',
    'a.c',
    'void quiet(void) {\n  LoRa.setTxPower(2);\n}\nvoid setup(void) {\n  quiet();\n}\n',
    '  quiet();\n',
    '',
  ),
];

export const QUIET = [
  [
    "a sensor's begin beside a chip's",
    { 'SX1276.cpp': DRIVER['chip.cpp'], ...inC('imu.begin(1, 2, 3, 4);') },
    'a.cpp',
    '4',
    '9',
  ],
  ["a bus's begin beside a driver's", { ...DRIVER, ...inC('SPI.begin(1, 2, 3, 4);') }, 'a.cpp', '4', '9'],
  one(
    'an include guard renamed',
    'a.h',
    '#ifndef A_H\n#define A_H\n#define TX_DBM 9\n#endif\n',
    'A_H\n#define A_H',
    'B_H\n#define B_H',
  ),
  one('a pure virtual setter', 'a.h', 'class Link {\n};\n', '{', '{\n  virtual void setTxPower(int dbm) = 0;'),
  one("a register's address in MicroPython", 'a.py', 'RegPaConfig = 0x09\n', '0x09', 'const(0x09)'),
  one(
    'a member that a struct has beside its power',
    'a.c',
    'Params TxParams = { .BufferSize = 0, .TxPower = 2 };\nvoid up() { Frame.BufferSize = 4; }\n',
    '4',
    '9',
  ),
  c(
    'a member in capitals that is only passed along',
    'tx_power = limit(2, Context.Rate);\nContext.Rate = 4;',
    '4',
    '9',
  ),
  one(
    'a command in a list of codes',
    'a.h',
    '#define RADIO_RATE 0x05\n#define RADIO_ACK 0x06\n',
    '6\n',
    '6\n#define RADIO_POWER 0x07\n',
  ),
  c(
    'a guard around the only definition',
    '#define TX_DBM 9\nLoRa.setTxPower(TX_DBM);',
    '#define TX_DBM 9',
    '#ifndef TX_DBM\n#define TX_DBM 9\n#endif',
  ),
  ['a flag that is indented less than the next', NODE, 'platformio.ini', '  -D RETRIES', '\t-D RETRIES'],
  one(
    'the data rate that a function sets beside a fixed power',
    'a.ino',
    'void use_sf(int sf) {\n  LMIC_setDrTxpow(sf, 14);\n}\nvoid setup() {\n  use_sf(DR_SF7);\n}\n',
    'SF7',
    'SF9',
  ),
  one(
    'entries of JSON in another order',
    'a.json',
    '[{"band":"eu","tx_power":14},{"band":"us","tx_power":20}]',
    '',
    '[{"band":"us","tx_power":20},{"band":"eu","tx_power":14}]',
  ),
  one('the id of a field for watts', 'a.h', 'enum { BtHomeID_power_i32 = 0x5c };\n', '5c', '5d'),
  ['a neighbour', NODE, 'src/settings.h', 'RETRIES 3', 'RETRIES 9'],
  ['a neighbouring flag', NODE, 'platformio.ini', 'RETRIES=5', 'RETRIES=6'],
  ['a log line', NODE, 'src/main.cpp', 'dBm\\n", level', 'dBm\\n", level + 2'],
  ['a getter', NODE, 'src/main.cpp', 'return level', 'return level + 2'],
  ['a cast', NODE, 'src/main.cpp', 'Power(level)', 'Power(static_cast<int8_t>(level))'],
  ['brackets and a suffix', NODE, 'src/settings.h', 'DBM 12', 'DBM   (12U) // was 20'],
  ['a variable renamed with its uses', NODE, 'src/main.cpp', '', SKETCH.replaceAll('level', 'uplink_level')],
  ['a function renamed', NODE, 'src/main.cpp', 'start', 'start_radio'],
  ['an environment renamed', NODE, 'platformio.ini', 'shed', 'barn'],
  ['an environment deleted', NODE, 'platformio.ini', '[env:roof]\nbuild_flags = -D UPLINK_DBM=17\n', ''],
  ['a board deleted from a folder of boards', BOARDS, 'boards/a.json', '', null],
  ['another cell of a row', BY_MACRO, 'plan.c', '863', '865'],
  ["a wrapper's other argument", WRAPPED, 'main.c', '37', '38'],
  ['a parameter renamed', WRAPPED, 'link.c', '', WRAPPED['link.c'].replaceAll('strength', 'force')],
  [
    'rows in another order',
    { 'plans.c': PLANS },
    'plans.c',
    '{ "north", 868, 14 },\n  { "south", 915, 20 }',
    '{ "south", 915, 20 },\n  { "north", 868, 14 }',
  ],
  [
    'a condition spelt another way',
    { 'a.h': '#ifdef FAR\n#define TX_DBM 20\n#endif\n' },
    'a.h',
    '#ifdef FAR',
    '#if defined(FAR)',
  ],
  ['the same variable in another command', { 'a.cpp': CONSOLE }, 'a.cpp', '3', '9'],
  ['a test', { ...NODE, 'test/link.cpp': SKETCH }, 'test/link.cpp', 'Power(level)', 'Power(22)'],
  ['prose', { ...NODE, 'README.md': 'UPLINK_DBM = 12\n' }, 'README.md', '12', '20'],
  c('braces around a clamp', CLAMP, 'wanted = 14;', '{\n wanted = 14;\n}'),
  c(
    'a figure that gets a name',
    'LoRa.setTxPower(14);',
    'LoRa.setTxPower(14);',
    '#define UPLINK_DBM 14\nLoRa.setTxPower(UPLINK_DBM);',
  ),
  c(
    "another of begin's arguments",
    'SX1262 modem = make();\nmodem.begin(868.0, 125.0, 9, 7, 0x12, 10, 8);',
    ' 9,',
    ' 12,',
  ),
  c('the data rate beside a power', 'LMIC_setDrTxpow(DR_SF7, 14);', 'SF7', 'SF9'),
  c("a display's begin", 'radio.setOutputPower(2);\noled.begin(1, 2, 3, 4, 5, 6);', '6', '7'),
  c(
    'a power that is reported',
    'radio.setOutputPower(2);',
    ';',
    ';\ndoc["tx_power"] = config.tx_power;\nstats.txPower = radio.getTxPower();',
  ),
  c('a comparison', 'if (tx_power > 14) beep();', '14', '20'),
  c(
    'signal strength',
    'radio.setOutputPower(2);\nint rssi_dbm = -90;\nint floor_dbm = -120;',
    '-90;\nint floor_dbm = -120',
    '-80;\nint floor_dbm = -110',
  ),
  c(
    "the receiver's gain",
    'radio.setRxBoostedGainMode(false);\nint lna_gain = 1;',
    'false);\nint lna_gain = 1',
    'true);\nint lna_gain = 6',
  ),
  c(
    "the radio's supply",
    '#define LORA_POWER_EN 4\n#define RADIO_POWER_PIN 5',
    '4\n#define RADIO_POWER_PIN 5',
    '6\n#define RADIO_POWER_PIN 7',
  ),
  c("a display's supply", 'radio.setOutputPower(2);\ndp.setPower(false);', 'false', 'true'),
  c(
    'power saving',
    'WiFi.setSleep(true);\nesp_wifi_set_ps(WIFI_PS_MAX_MODEM);\nint wifi_power_save = 1;',
    '= 1',
    '= 0',
  ),
  c("a fan's threshold", 'int fan_from = PWR_250mW;', '250', '500'),
  c('a rail of the supply', 'radio.setOutputPower(2);\nchip.setPowerOutPut(RAIL_2, RAIL_ON);', 'RAIL_ON', 'RAIL_OFF'),
  one('a test for None', 'a.py', 'tx_power = None\nif a == 1:\n    go()\n', '== 1', '== None'),
  one('a script that asks for a flag', 'a.py', "if 'x' in flags:\n    go()\n", "'x'", "'-DREGION_EU868'"),
  c('a cast to a pointer', 'radio.setOutputPower(atoi((char *)(text + 13)));', '(char *)(text + 13)', 'text + 13'),
  c('a figure in a log', 'LOG_INF("tx_power=%d", 4);', '4', '8'),
  one(
    "an inverter's power",
    'inverter.cpp',
    'void cap() {\n  inverter.setOutputPower(600);\n  max_power = 800;\n}\n',
    '600);\n  max_power = 800',
    '700);\n  max_power = 900',
  ),
  one(
    "a motor's power",
    'drive.py',
    'MAX_POWER = 50\nmotor.set_power(40)\n',
    '50\nmotor.set_power(40',
    '90\nmotor.set_power(80',
  ),
  one(
    "a lamp's duty",
    'a.h',
    '#define TX_POWER 2\n#define LED_DUTY 10\n#define PWM_DUTY_CYCLE 20\n',
    '10\n#define PWM_DUTY_CYCLE 20',
    '30\n#define PWM_DUTY_CYCLE 40',
  ),
  one(
    "a register's address",
    'a.h',
    '#define TX_POWER 2\n',
    '2\n',
    '2\n#define REG_PA_CONFIG 0x09\n#define CMD_TXPOWER 0x03\n',
  ),
  one(
    'a field that is only declared',
    'a.h',
    'struct Saved {\n  int rate : 4, tx_power : 3;\n};\nvoid set_tx_power(int dbm);\n',
    ': 3',
    ': 5',
  ),
  one('a label in another language', 'es.json', '{"TxPower": "Potencia de 2 a 20"}', '2 a', '5 a'),
  one(
    "a symbol's help in Kconfig",
    'Kconfig',
    'config APP_TX_POWER\n\tint "Power"\n\tdefault 4\n\thelp\n\t  Up to 8.\n',
    'to 8',
    'to 20',
  ),
  one(
    'an option that was off, written as not set',
    'prj.conf',
    'CONFIG_BT=y\n',
    'y\n',
    'y\n# CONFIG_BT_CTLR_TX_PWR_PLUS_8 is not set\n',
  ),
  one('a region of memory', 'a.c', 'int tx_power = 2;\nint region = 3;\n', '3', '4'),
  one(
    'JSON laid out anew',
    'a.json',
    '{"lora":{"power":14,"sf":9}}',
    '',
    '{\n  "lora": {\n    "sf": 9,\n    "power": 14\n  }\n}\n',
  ),
  one('tests within Rust', 'a.rs', '#[cfg(test)]\nmod tests {\n    const TX_POWER: i8 = 2;\n}\n', '2', '9'),
];
