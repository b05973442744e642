import { LIBRARY_EXAMPLES } from './libraries';

const LORA = '--frequency 902-928';
const loraMac = (region, text, dbm) => [
  [`Region${region}.h`, `#define ${region}_MAX_TX_POWER TX_POWER_1\n${text}`, dbm],
];
const withGain = (region) => [
  `loramac-${region.toLowerCase()}`,
  // floor(20 − 2·1 − 2.15)
  loraMac(region, `#define ${region}_DEFAULT_MAX_EIRP 20.0f\n#define ${region}_DEFAULT_ANTENNA_GAIN 2.15f`, 15),
];

/** For each well-known setting: a file's name and text, its highest power in dBm, and flags for `init`. */
export const EXAMPLES = {
  ...LIBRARY_EXAMPLES,
  'zephyr-bluetooth': [
    ['prj.conf', 'CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\nCONFIG_BT_CTLR_TX_PWR_MINUS_4=y', -4],
    ['prj.conf', 'CONFIG_BT=y\n CONFIG_BT_CTLR_TX_PWR_MINUS_4=y', 0],
    ['a_defconfig', 'CONFIG_BT_CTLR_TX_PWR_PLUS_4=y\nCONFIG_MPSL_FEM_NRF21540_RUNTIME_PA_GAIN_CONTROL=y', 24],
    ['prj.conf', 'CONFIG_MPSL_FEM_NRF21540_TX_GAIN_DB=10\nCONFIG_BT_CTLR_TX_PWR_ANTENNA=20', 20],
    ['prj.conf', 'CONFIG_BT_CTLR_TX_PWR_DYNAMIC_CONTROL=y', 8, '--hardware-max 8'],
  ],
  'zephyr-openthread': [['prj.conf', 'CONFIG_OPENTHREAD_DEFAULT_TX_POWER=8', 8]],
  'esp-idf-wifi': [
    ['sdkconfig', 'CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=12\nCONFIG_ESP32_PHY_MAX_WIFI_TX_POWER=15', 15],
    ['sdkconfig', 'CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=8', 20],
    ['sdkconfig.defaults', 'CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=12 # low', 20],
  ],
  'esp-idf-bluetooth': [
    [
      'sdkconfig',
      'CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_P3=y\nCONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_EFF=9',
      3,
      '--setting esp-idf-bluetooth',
    ],
  ],
  'esp-wifi': [
    ['main.c', 'void f() { esp_wifi_set_max_tx_power(34); }', 8.5],
    ['a.ino', 'void f() { WiFi.setTxPower(WIFI_POWER_11dBm); modem.setTxPower(70); }', 11],
    ['main.c', '#ifdef LOW\nvoid f() { esp_wifi_set_max_tx_power(34); }\n#endif', 20],
    ['a.ino', 'void f() { WiFi.setTxPower(WIFI_POWER_MINUS_1dBm); }', 20],
  ],
  'esp8266-wifi': [['a.ino', 'void f(float p) { WiFi.setOutputPower(p); }', 20.5]],
  'esp-bluetooth': [['a.cpp', 'void f() { esp_ble_tx_power_set(ESP_BLE_PWR_TYPE_ADV, ESP_PWR_LVL_N12); }', -12]],
  esphome: [
    ['a.yaml', 'substitutions: { p: 17dB }\nesphome: { name: a }\nwifi: { output_power: $p }', 17],
    ['a.yaml', 'esphome: { name: a }\nwifi: { ssid: a }', 20],
    ['a.yaml', 'esphome: { name: a }\npackages: { a: !include b.yaml }', 20.5],
  ],
  'esphome-bluetooth': [['a.yaml', 'esphome: { name: a }\nbluetooth_proxy:', 9, '--setting esphome-bluetooth']],
  tasmota: [['a.h', '#ifdef S3\n#define MAX_TX_PWR_DBM_11b 210\n#endif\n#define MAX_TX_PWR_DBM_n 130', 21]],
  nimble: [
    ['syscfg.h', '#define MYNEWT_VAL_BLE_LL_TX_PWR_DBM (4)', 4],
    ['syscfg.yml', 'syscfg.vals:\n  BLE_LL_TX_PWR_DBM: 8', 8],
  ],
  'nrf-radio': [
    ['a.c', 'void f() { nrf_gzll_init(DEVICE); }', 0],
    ['a.c', 'void f() { nrf_gzll_set_tx_power(NRF_GZLL_TX_POWER_4_DBM); }', 4],
    ['a.c', 'void f() { nrf_esb_set_tx_power(0xFC); }', -4],
    ['a.c', 'int p = RADIO_TXPOWER_TXPOWER_Neg16dBm;\nvoid f() { p = RADIO_TXPOWER_TXPOWER_Pos4dBm; }', 4],
  ],
  openthread: [
    [
      'a.slcp',
      'define:\n  - name: OTHER\n    value: 50\n  - name: OPENTHREAD_CONFIG_DEFAULT_TRANSMIT_POWER\n    value: 6',
      6,
    ],
  ],
  meshtastic: [
    ['variant.h', '#define SX126X_MAX_POWER 8\n#define TX_GAIN_LORA 25', 33, LORA],
    ['variant.h', '#define USE_RF95', 20, LORA],
    ['variant.h', '#ifdef PA\n#define SX126X_MAX_POWER 8\n#endif', 22, LORA],
    // At 1 dBm the gain is 14.
    ['a.yaml', 'Lora:\n  SX126X_MAX_POWER: 3\n  TX_GAIN_LORA: [9, 14, 10]', 15, LORA],
    ['a.yaml', 'Lora:\n  Module: sx1262', 22, LORA],
  ],
  'meshtastic-2g4': [['variant.h', '#define SX128X_MAX_POWER 3', 3]],
  'meshtastic-regions': [
    [
      'a.cpp',
      '#define RDEF(n, a, b, duty, gap, power_limit) {}\nR r[] = { RDEF(XA, 902.0f, 928.0f, 100, 0, 30), RDEF(XB, 869.4f, 869.65f, 10, 0, 16) };',
      16,
      '--region XB',
    ],
    ['a.cpp', 'R r[] = { RDEF(XA, 902, 928, 100, 0) };', 22, '--hardware-max 22'],
  ],
  meshcore: [
    ['platformio.ini', '[env:a]\nbuild_flags = -D LORA_TX_POWER=7 -D MAX_LORA_TX_POWER=19', 19, LORA],
    ['platformio.ini', '[env:a]\nbuild_flags = -D LORA_TX_POWER=7', 22, `${LORA} --hardware-max 22`],
  ],
  expresslrs: [['a.json', '{ "power_max": 6, "power_values": [-18, 0] }', 30, LORA]],
  'loramac-us915': loraMac('US915', '#define US915_DEFAULT_MAX_ERP 30.0f', 28),
  ...Object.fromEntries('AS923 AU915 CN470 CN779 EU433 EU868 IN865 KR920 RU864'.split(' ').map(withGain)),
};
