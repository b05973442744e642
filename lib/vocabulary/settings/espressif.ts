import { settersWith } from '../libraries/driver';
import { clamped, DBM, indexInto, type Scale } from '../libraries/scale';
import { BAND_2G4, type NamedLevels, namedLevels, namesLike, type Power, type Setting } from './setting';

const BLUETOOTH_STEPS = 'P18 P15 P12 P9 P6 P3 N0 N3 N6 N9 N12';
const bluetoothChoice = (prefix: string) =>
  namedLevels(`${prefix}*`, new RegExp(`^${prefix}(?:P|(N))(\\d+)$`), namesLike(`${prefix}*`, BLUETOOTH_STEPS));

const PRESENT_LEVELS = bluetoothChoice('ESP_PWR_LVL_');
/** The ESP32 keeps these names for old code, and each gives 2 dB more than it says. */
const OLD_LEVEL = /_(?:P[741]|N(?:[258]|1[14]))$/;
const BLUETOOTH_LEVELS: NamedLevels = {
  ...PRESENT_LEVELS,
  dbmOf(name) {
    const dbm = PRESENT_LEVELS.dbmOf(name);
    return dbm !== undefined && OLD_LEVEL.test(name) ? dbm + 2 : dbm;
  },
};

/** The higher of what the ESP32 and the later chips make of each. The ESP32 refuses any past 7, and keeps its default. */
const BLUETOOTH_INDEX = indexInto([-12, -9, -6, -3, 0, 3, 6, 9, 9, 9, 9, 9, 12, 15, 18, 20]);

/** NimBLE-Arduino rounds to a multiple of 3 dB: 8 up to 9, but 7 down to 6, and -5 towards 0. */
const NIMBLE_DBM: Scale = {
  ...DBM,
  mostDbm: 20,
  toDbm: (dbm) => Math.min(3 * Math.trunc((dbm % 3 === 2 ? dbm + 1 : dbm) / 3), 20),
};

const ARDUINO_LEVELS = namedLevels(
  'WIFI_POWER_*',
  /^WIFI_POWER_(MINUS_)?(\d+)(?:_(\d))?dBm$/,
  namesLike('WIFI_POWER_*dBm', '19_5 19 18_5 17 15 13 11 8_5 7 5 2'),
);

/** A call below the range fails, and leaves the default. */
const WIFI_STEPS: Omit<Power, 'keys'> = { unit: 'quarter-db', rangeDbm: [2, Infinity], byDefault: 20, when: [] };

const WIFI_STARTS = [...namesLike('WiFi.*()', 'begin softAP'), 'autoConnect()', 'esp_now_init()'];

export const ESPRESSIF: Setting[] = [
  {
    id: 'esp-idf-wifi',
    title: 'ESP-IDF Wi-Fi',
    radio: 'wifi',
    source: "ESP-IDF's Kconfig of the PHY",
    formats: ['kconfig'],
    bandMHz: BAND_2G4,
    powers: [{ keys: namesLike('CONFIG_*_PHY_MAX_WIFI_TX_POWER', 'ESP ESP32'), rangeDbm: [10, 20], byDefault: 20 }],
    files: /(?:^|\/)sdkconfig[^/]*$/,
    signs: ['CONFIG_ESP_WIFI_ENABLED'],
    lifts: namesLike('CONFIG_*_PHY_INIT_DATA_IN_PARTITION', 'ESP ESP32'),
    // Derived from the setting in a built file.
    inert: /^CONFIG_ESP(?:32)?_PHY_MAX_TX_POWER$/,
  },
  {
    id: 'esp-idf-bluetooth',
    title: 'ESP-IDF Bluetooth',
    radio: 'ble',
    source: "built sdkconfig files; the default is the higher of the two that Espressif's pages report",
    formats: ['kconfig'],
    bandMHz: BAND_2G4,
    powers: [
      {
        keys: [
          bluetoothChoice('CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_'),
          bluetoothChoice('CONFIG_BT_LE_DFT_TX_POWER_LEVEL_'),
          'CONFIG_BT_LE_DFT_TX_POWER_LEVEL_DBM_EFF',
        ],
        byDefault: 9,
      },
    ],
    signs: ['CONFIG_BT_ENABLED'],
    notACap: 'code can set another with esp_ble_tx_power_set',
    // An index that the build derives from the choice.
    inert: /^CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_EFF$/,
  },
  {
    id: 'esp-wifi',
    title: 'ESP-IDF and Arduino Wi-Fi',
    radio: 'wifi',
    source: "ESP-IDF's esp_wifi.h; arduino-esp32's WiFiGeneric.h",
    platformMacros: ['ARDUINO_ARCH_ESP32', 'ESP32', 'ESP_PLATFORM'],
    formats: ['c', 'platformio'],
    bandMHz: BAND_2G4,
    powers: [
      {
        keys: ['esp_wifi_set_max_tx_power(1)', 'WiFi.setTxPower(1)'],
        ...WIFI_STEPS,
      },
      { keys: [ARDUINO_LEVELS], ...WIFI_STEPS, notACap: 'other code, or a stored setting, can set another' },
    ],
    drivers: [
      { setters: {}, defaultDbm: 20, starts: ['esp_wifi_start()'] },
      { signs: /^WiFi\.h$/, unless: /^ESP8266WiFi\.h$/, setters: {}, defaultDbm: 20, starts: WIFI_STARTS },
    ],
  },
  {
    id: 'esp8266-wifi',
    title: 'Arduino Wi-Fi on the ESP8266',
    radio: 'wifi',
    source: "the ESP8266 Arduino core's reference",
    formats: ['c'],
    bandMHz: BAND_2G4,
    powers: [{ keys: ['WiFi.setOutputPower(1)'], byDefault: 20.5 }],
    drivers: [{ signs: /^ESP8266WiFi\.h$/, setters: {}, defaultDbm: 20.5, starts: WIFI_STARTS }],
    mostDbm: 20.5,
  },
  {
    id: 'esp-bluetooth',
    title: 'ESP-IDF and Arduino Bluetooth',
    radio: 'ble',
    source: "Espressif's reference of the Bluetooth controller",
    formats: ['c', 'platformio'],
    bandMHz: BAND_2G4,
    powers: [{ keys: [BLUETOOTH_LEVELS], byDefault: 9 }],
    drivers: [
      {
        setters: settersWith(BLUETOOTH_INDEX, 'esp_ble_tx_power_set(2) esp_bredr_tx_power_set(2)'),
        defaultDbm: 9,
        starts: ['esp_bt_controller_enable()'],
      },
      { signs: /^esp_\w+\.h$/, setters: {}, defaultDbm: 9, starts: ['nimble_port_init()'] },
      { classes: /^BLEDevice$/, setters: { 'setPower(1)': BLUETOOTH_INDEX }, defaultDbm: 9, starts: ['init()'] },
      {
        classes: /^NimBLEDevice$/,
        setters: { 'setPower(1)': NIMBLE_DBM },
        defaultDbm: 9,
        starts: ['init()'],
        levelDoubt:
          "from 2.0 on, NimBLE-Arduino's setPower takes a level's index for dBm, so it may send more; give dBm",
      },
      { classes: /^NimBLEDevice$/, setters: { 'setPowerLevel(1)': BLUETOOTH_INDEX }, defaultDbm: 9 },
    ],
  },
  {
    id: 'esp-zigbee',
    title: 'ESP Zigbee and IEEE 802.15.4',
    radio: 'zigbee',
    source: "esp-zigbee-sdk's esp_zigbee_core.h; the default is the most that these chips send",
    formats: ['c', 'platformio'],
    bandMHz: BAND_2G4,
    powers: [],
    drivers: [
      {
        setters: settersWith(clamped(-24, 20), 'esp_zb_set_tx_power(1) esp_ieee802154_set_txpower(1)'),
        defaultDbm: 20,
        starts: ['esp_zb_start()', 'Zigbee.begin()'],
      },
    ],
  },
  {
    id: 'esphome',
    title: 'ESPHome Wi-Fi',
    radio: 'wifi',
    source: "ESPHome's wifi/__init__.py, October 2024",
    formats: ['yaml'],
    bandMHz: BAND_2G4,
    powers: [{ keys: ['wifi.output_power'], byDefault: 20 }],
    signs: ['esphome'],
    mostDbm: 20.5,
    // Powers of lamps, motors and meters.
    inert: /^(?:(?:binary_|text_)?sensor|output|light|fan|climate|switch|number|select|display)\./,
    // The Pico W ignores the setting.
    lifts: ['rp2040'],
  },
  {
    id: 'esphome-bluetooth',
    title: 'ESPHome Bluetooth',
    radio: 'ble',
    source: "ESP-IDF's default, which ESPHome leaves",
    formats: ['yaml'],
    bandMHz: BAND_2G4,
    powers: [{ keys: ['esp32_ble_beacon.tx_power', 'esp32_ble.tx_power'], byDefault: 9 }],
    signs: ['bluetooth_proxy', 'esp32_improv', 'esp32_ble', ...namesLike('esp32_ble_*', 'tracker server beacon')],
  },
  {
    id: 'tasmota',
    title: 'Tasmota Wi-Fi',
    radio: 'wifi',
    source: "Tasmota's support_wifi.ino",
    formats: ['c', 'platformio'],
    bandMHz: BAND_2G4,
    powers: [{ keys: namesLike('MAX_TX_PWR_DBM_*', '11b 54g n ax'), unit: 'tenth-db' }],
    notACap: 'it caps only the dynamic mode, and the command WifiPower sets another',
  },
];
