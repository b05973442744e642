const SUB = '--frequency 902-928';
const program = (header, object, body) => `#include <${header}>\n${object}\nvoid setup() {\n  ${body}\n}`;
export const radioLib = (chip, body) => program('RadioLib.h', `${chip} radio = new Module(1, 2, 3, 4);`, body);
const join = (band) => `LoRaWANNode node(&radio, &${band});\n  node.beginOTAA(join, device, key, key);`;
const call = (body) => `void start(void) {\n  ${body}\n}`;

/** For each library: a file's name and text, its highest power in dBm, and flags for `init`. */
export const LIBRARY_EXAMPLES = {
  radiolib: [
    ['a.ino', radioLib('SX1262', 'radio.begin(868.1, 125.0, 9, 7, 0x12, 21);'), 21],
    // A LoRaWAN node sends at its band's most, whatever the chip was started with.
    ['a.ino', radioLib('SX1262', `radio.begin(868.1, 125.0, 9, 7, 0x12, 5);\n  ${join('EU868')}`), 16],
    ['a.ino', radioLib('SX1262', `radio.begin();\n  ${join('US915')}`), 22],
  ],
  'esp-zigbee': [
    ['a.c', call('esp_zb_set_tx_power(8);'), 8],
    ['a.c', call('esp_zb_start(false);'), 20],
  ],
  'radiolib-2g4': [['a.ino', radioLib('SX1280', 'radio.beginFLRC(2420.0, 650, 3, 11);'), 11]],
  'arduino-lora': [['a.ino', program('LoRa.h', '', 'LoRa.begin(433E6);'), 17]],
  radiohead: [['a.ino', program('RH_RF95.h', 'RH_RF95 rf(8, 3);', 'rf.setTxPower(23, false);'), 20, SUB]],
  rf24: [['a.ino', program('RF24.h', 'RF24 link(7, 8);', 'link.setPALevel(RF24_PA_LOW);'), 0]],
  // 21 − 3 on a high-power module.
  rfm69: [['a.ino', program('RFM69.h', 'RFM69 r(10, 2, true);', 'r.setPowerLevel(21);'), 18, SUB]],
  cc1101: [
    ['a.ino', call('ELECHOUSE_cc1101.setMHZ(868.3);\n  ELECHOUSE_cc1101.setPA(11);'), 12],
    ['a.c', call('writeReg(CC1101_PATABLE, 0x84);'), 5, '--frequency 433-435'],
  ],
  lmic: [['a.ino', `#define CFG_eu868 1\n${call('LMIC_setDrTxpow(DR_SF9, 14);')}`, 14]],
  // floor(16 − 2·3 − 2.15)
  lorawan: [
    ['a.c', `#define REGION LORAMAC_REGION_EU868\n${call('mib.Param.ChannelsTxPower = TX_POWER_3;')}`, 7],
    ['a.c', call('lmh_init(&calls, settings, true, CLASS_A, LORAMAC_REGION_EU868);'), 13],
  ],
  'semtech-radio': [['a.c', call('Radio.SetChannel(915000000);\n  Radio.SetTxConfig(MODEM_LORA, 30, 0);'), 22]],
  softdevice: [
    ['a.c', call('sd_ble_gap_tx_power_set(ROLE, handle, -4);'), -4],
    ['a.c', call('nrf_sdh_ble_enable(&start);'), 0],
  ],
  'zephyr-lora': [['a.c', call('struct lora_modem_config c = { .frequency = 865100000, .tx_power = 4 };'), 4]],
  // 60 tenths, less a stated path gain of −10 tenths.
  'silabs-bluetooth': [
    ['a.h', '#define SL_BT_CONFIG_MAX_TX_POWER 60\n#define SL_BT_CONFIG_RF_PATH_GAIN_TX -10', 7],
    ['a.c', call('gecko_cmd_system_set_tx_power(35);'), 3.5],
  ],
  'silabs-rail': [['a.c', call('RAIL_SetTxPowerDbm(rail, 135);'), 13.5, SUB]],
  'ti-rf': [['a.c', call('use(RF_TxPowerTable_findValue(table, 13));'), 13, SUB]],
  'ti-wifi': [['a.c', call('sl_Start(0, 0, 0);'), 18.5, '--frequency 2412-2462']],
  'ti-bluetooth': [['a.c', call('HCI_EXT_SetTxPowerCmd(HCI_EXT_TX_POWER_MINUS_6_DBM);'), -6]],
  'python-wifi': [['a.py', 'import network\nsta = network.WLAN(network.STA_IF)\nsta.config(txpower=11)', 11]],
  'python-lora': [['a.py', 'MHZ = 915.0\nrfm = adafruit_rfm9x.RFM9x(spi, cs, reset, MHZ)\nrfm.tx_power = 21', 21]],
  'rust-lora': [
    ['a.rs', 'const DBM: i32 = 15;\nfn send() {\n    lora.prepare_for_tx(&m, &mut p, DBM, &b);\n}', 15, SUB],
  ],
  'rust-bluetooth': [
    ['a.rs', 'let config = Config { tx_power: TxPower::Minus8dBm };', -8],
    ['a.rs', 'let link = esp_radio::ble::controller::BleConnector::new(bt, config);', 9],
  ],
  'rust-wifi': [
    ['a.rs', 'controller.set_max_tx_power(34);', 8.5],
    ['a.rs', 'let (controller, _) = esp_radio::wifi::new(device, config);', 20],
  ],
};
