import { expect, test } from 'vitest';
import { isShowing } from '../../lib/vocabulary/handling';
import { classifyName, isLevelName, isLikelyName, isPowerKey } from '../../lib/vocabulary/names';
import { mayHoldPower } from '../../lib/vocabulary/prefilter';
import { splitWords } from '../../lib/vocabulary/split-words';

test.each([
  ['loraTxPower_dBm', 'lora tx power dbm'],
  ['WiFiTXPOWER', 'wifi tx power'],
  ['wifi-max-tx-pwr-2g', 'wifi max tx pwr 2g'],
  ['radio.PADutyCycle', 'radio pa duty'],
  ['maxp2ga0', 'max power 2ga0'],
  ['isPowered', 'is powered'],
  ['', ''],
])('%s has the words "%s"', (name, words) => {
  expect(splitWords(name).join(' ')).toBe(words);
});

const KINDS = {
  power: 'LORA_TX_POWER setOutputPower txpower maxEirp rf_dbm RADIO_TXP maxp5ga1 ofdmtargetpwr',
  drive: 'PA_GAIN TX_POWER_INDEX txpwrbckof txpwroffset2g paDutyCycle hpMax ANTENNA_GAIN power powerLevel',
  other: 'TX_POWER_PIN getTxPower BATTERY_MAX_POWER rssi_dbm RADIO_POWER_DOWN',
  none: 'powerful interpolate LOG_LEVEL txp target_power MIC_GAIN',
};
test.each(Object.entries(KINDS).flatMap(([kind, names]) => names.split(' ').map((name) => [name, kind])))(
  '%s is of the kind %s',
  (name, kind) => {
    expect(classifyName(name)).toBe(kind);
  },
);

test('a level states its own power, and the figure of a band or a channel is none', () => {
  const levels = [
    'RF_POWER_P3p01dBm',
    'WIFI_POWER_19_5dBm',
    'TX_POWER_NEG_8_DBM',
    'TX_POWER_N8_DBM',
    'ESP_PWR_LVL_N12',
  ];
  const others = ['TX_POWER_868_DBM', 'TX_POWER_2G4_DBM', 'TX_POWER_CH1_DBM', 'TX_POWER_MAX', 'TX_POWER_5'];
  expect([...levels, ...others].filter(isLevelName)).toEqual(levels);
});

test('a call only shows its arguments if its name says nothing more', () => {
  const showing = ['printf', 'ESP_LOGI', 'LOG_WARN', 'drawString', 'sizeof'];
  const others = ['ESP_ERROR_CHECK', 'debug_set_level', 'update_info', 'log10', 'login', 'send_message'];
  expect([...showing, ...others].filter(isShowing)).toEqual(showing);
});

test("a bare power is one only in a radio's own table", () => {
  expect(['power', 'max_txpwr', 'power_offset', 'gain'].map(isPowerKey)).toEqual([true, true, false, false]);
});

test('a scan lists only names that leave little doubt, and opens the files that hold them', () => {
  expect(['MAX_POWER', 'BLE_POWER'].filter(isLikelyName)).toEqual([]);
  for (const name of ['TX_POWER', 'rfOutputPwr', 'power_dbm', 'MAX_EIRP'])
    expect([name, isLikelyName(name), mayHoldPower('a.h', `${name} = 1`)]).toEqual([name, true, true]);
  expect(mayHoldPower('a.h', 'int power_button = 4;')).toBe(false);
});
