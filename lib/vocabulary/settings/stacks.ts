import { settersWith } from '../libraries/driver';
import { DBM, indexInto, type Scale } from '../libraries/scale';
import { NRF_DBM } from '../libraries/sdks';
import { BAND_2G4, namedLevels, namesLike, type Setting } from './setting';

const NRF_LEVELS = namedLevels(
  'RADIO_TXPOWER_TXPOWER_*',
  /^(?:RADIO_TXPOWER_TXPOWER|NRF_RADIO_TXPOWER|(?:ESB|NRF_ESB|NRF_GZLL)_TX_POWER)_(?:Pos|(Neg|N))?(\d+)_?dBm$/i,
  namesLike('RADIO_TXPOWER_TXPOWER_*dBm', 'Pos4 0 Neg4 Neg8 Neg12 Neg16 Neg20'),
);
const OPENTHREAD = 'OPENTHREAD_CONFIG_DEFAULT_TRANSMIT_POWER';

const HUNDREDTHS: Scale = { unit: 'index', higherIs: 'more', toDbm: (hundredths) => hundredths / 100 };

export const STACKS: Setting[] = [
  {
    id: 'nimble',
    title: 'NimBLE',
    radio: 'ble',
    source: "NimBLE's controller/syscfg.yml and ble_ll_adv.c",
    formats: ['c', 'platformio', 'yaml'],
    bandMHz: BAND_2G4,
    powers: [
      {
        keys: ['MYNEWT_VAL_BLE_LL_TX_PWR_DBM'],
        keysIn: { yaml: ['syscfg.vals.BLE_LL_TX_PWR_DBM', 'syscfg.defs.BLE_LL_TX_PWR_DBM.value'] },
        byDefault: 0,
      },
    ],
    notACap: 'extended advertising sets carry their own',
  },
  {
    id: 'nrf-radio',
    title: 'nRF radio',
    radio: 'radio',
    source: "the register's names as Crazyflie's esb.c uses them",
    formats: ['c', 'platformio'],
    bandMHz: BAND_2G4,
    powers: [{ keys: [NRF_LEVELS], byDefault: 0 }],
    drivers: [
      {
        setters: {
          ...settersWith(DBM, 'esb_set_tx_power(1) nrf_802154_tx_power_set(1) .tx_output_power'),
          'nrf_esb_set_tx_power(1)': NRF_DBM,
          'nrf_gzll_set_tx_power(1)': indexInto([4, 0, -4, -8, -12, -16, -20]),
        },
        defaultDbm: 0,
        starts: ['esb_init()', 'nrf_esb_init()', 'nrf_gzll_init()'],
      },
    ],
    notACap: 'code can write any number to the register',
  },
  {
    id: 'openthread',
    title: 'OpenThread',
    radio: 'thread',
    source: 'Silicon Labs projects; the unit is inferred',
    formats: ['c', 'platformio', 'yaml'],
    bandMHz: BAND_2G4,
    powers: [
      {
        keys: [OPENTHREAD],
        keysIn: { yaml: [`define[name=${OPENTHREAD}].value`, `configuration[name=${OPENTHREAD}].value`] },
        byDefault: 0,
      },
    ],
    drivers: [
      {
        setters: {
          ...settersWith(DBM, 'otPlatRadioSetTransmitPower(2) otPlatRadioSetChannelMaxTransmitPower(3)'),
          'otPlatRadioSetChannelTargetPower(3)': HUNDREDTHS,
        },
      },
    ],
    notACap: 'the application or a host can set another',
  },
];
