import { BAND_2G4, namedLevels, namesLike, type Setting } from '../settings/setting';
import { settersWith } from './driver';
import { DBM, indexed, inUnit, oneOf, type Scale } from './scale';

const IN_C = { formats: ['c', 'platformio'], powers: [] } satisfies Partial<Setting>;

/** Those of the nRF52840, and -30 of older chips. The others take fewer, and none higher. */
const NRF_STEPS = oneOf([-40, -30, -20, -16, -12, -8, -4, 0, 2, 3, 4, 5, 6, 7, 8]);
/** The argument is a signed byte, and code often writes the register's value: 0xF4 for -12. */
export const NRF_DBM: Scale = {
  ...NRF_STEPS,
  toDbm: (figure) => NRF_STEPS.toDbm(figure > 127 ? figure - 256 : figure),
};

/** TI's 126 asks for the top of the board's table, which only that table knows. The family's top is 20 dBm. */
const TI_TABLE: Scale = { ...DBM, mostDbm: 20, toDbm: (dbm) => Math.min(dbm, 20) };

/** TI's typical figure for the CC31xx and CC32xx is 18 dBm, at the slowest rate. This leaves a little room above it. */
const TI_WIFI_DBM = 18.5;

const TI_LEVELS = namedLevels(
  'HCI_EXT_TX_POWER_*',
  /^HCI_EXT_TX_POWER_(?:P2_)?(MINUS_)?(\d+)_DBM/,
  namesLike('HCI_EXT_TX_POWER_*_DBM', '5 4 3 2 1 0 MINUS_6'),
);

export const SDKS: Setting[] = [
  {
    ...IN_C,
    id: 'softdevice',
    title: 'Nordic SoftDevice',
    radio: 'ble',
    source: "the SoftDevice's ble_gap.h; Adafruit's bluefruit.cpp",
    bandMHz: BAND_2G4,
    drivers: [
      // Older versions take the power alone, and later ones a role and a handle before it.
      { setters: { 'sd_ble_gap_tx_power_set(-1)': NRF_DBM } },
      { setters: {}, defaultDbm: 0, starts: ['nrf_sdh_ble_enable()', 'softdevice_enable()', 'sd_ble_enable()'] },
      {
        classes: /^Bluefruit$/,
        setters: { 'Bluefruit.setTxPower(1)': NRF_DBM },
        defaultDbm: 0,
        starts: ['Bluefruit.begin()'],
      },
    ],
  },
  {
    ...IN_C,
    id: 'zephyr-lora',
    title: 'Zephyr LoRa',
    radio: 'lora',
    source: "Zephyr's drivers/lora.h",
    drivers: [
      {
        signs: /^lora_modem_config$|drivers\/lora\.h$/,
        setters: settersWith(DBM, '.tx_power lora_test_cw(3)'),
        frequencies: ['.frequency', 'lora_test_cw(2)'],
      },
    ],
  },
  {
    ...IN_C,
    id: 'silabs-bluetooth',
    title: 'Silicon Labs Bluetooth',
    radio: 'ble',
    source: "the Gecko SDK's sl_bluetooth_config.h and sl_bt_api.h",
    bandMHz: BAND_2G4,
    // The stack takes the stated gain of the path off the figure.
    terms: [{ quantities: [{ keys: ['SL_BT_CONFIG_RF_PATH_GAIN_TX'] }], dbPerUnit: -0.1, isStated: true }],
    drivers: [
      {
        setters: settersWith(
          inUnit('tenth-db'),
          'SL_BT_CONFIG_MAX_TX_POWER sl_bt_system_set_tx_power(2) gecko_cmd_system_set_tx_power(1)',
        ),
        defaultDbm: 8,
      },
    ],
  },
  {
    ...IN_C,
    id: 'silabs-rail',
    title: 'Silicon Labs RAIL and Zigbee',
    radio: 'radio',
    source: "the Gecko SDK's RAIL and Zigbee headers",
    drivers: [
      {
        setters: settersWith(inUnit('tenth-db'), 'RAIL_SetTxPowerDbm(2) SL_RAIL_UTIL_PA_POWER_DECI_DBM'),
        defaultDbm: 10,
      },
      { setters: { 'emberSetRadioPower(1)': DBM } },
    ],
  },
  {
    ...IN_C,
    id: 'ti-rf',
    title: 'TI SimpleLink RF',
    radio: 'radio',
    source: "TI's RFCC26X2.h",
    constantOf: (name) => (name === 'RF_TxPowerTable_MAX_DBM' ? 126 : undefined),
    drivers: [{ setters: { 'RF_TxPowerTable_findValue(2)': TI_TABLE } }],
  },
  {
    ...IN_C,
    id: 'ti-wifi',
    title: 'TI SimpleLink Wi-Fi',
    radio: 'wifi',
    source: "TI's wlan.h",
    drivers: [
      {
        selector: { argument: 2, pattern: /WLAN_GENERAL_PARAM_OPT_(?:STA|AP)_TX_POWER/ },
        setters: { 'sl_WlanSet(4)': indexed(16, (backOffDb) => TI_WIFI_DBM - backOffDb) },
      },
      { setters: {}, defaultDbm: TI_WIFI_DBM, starts: ['sl_Start()', 'sl_WlanSet()'] },
    ],
  },
  {
    ...IN_C,
    id: 'ti-bluetooth',
    title: 'TI Bluetooth',
    radio: 'ble',
    source: "TI's reference of the BLE stack",
    bandMHz: BAND_2G4,
    powers: [{ keys: [TI_LEVELS] }],
  },
];
