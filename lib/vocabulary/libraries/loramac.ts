import { loraPlanIn } from '../../contract/band-names';
import type { Setting } from '../settings/setting';
import { type Driver, settersWith } from './driver';
import { clamped, indexed } from './scale';

/** The EIRP of each plan at index 0, in dBm. The stack takes off an antenna of 2.15 dBi, but not in US915. */
const MOST_EIRP_DBM = { AU915: 30, IN865: 30, CN470: 19.15, EU868: 16, AS923: 16, RU864: 16, KR920: 14, EU433: 12.15 };
const ANTENNA_DBI = 2.15;
const DB_PER_INDEX = 2;
const INDICES = 16;

const planDriver = (plan: string, mostDbm: number): Driver => ({
  bandMHz: loraPlanIn(plan),
  setters: settersWith(
    indexed(INDICES, (index) => mostDbm - DB_PER_INDEX * index),
    '.ChannelsTxPower .ChannelsDefaultTxPower LORAWAN_DEFAULT_TX_POWER LmHandlerSetTxPower(1) lmh_tx_power_set(1)',
  ),
  defaultDbm: mostDbm,
  starts: ['LoRaMacInitialization()', 'LmHandlerInit()', 'lmh_init()', 'lorawan_start()'],
});

const COMMON = { radio: 'lora', formats: ['c', 'platformio'], powers: [] } satisfies Partial<Setting>;

export const LORAMAC: Setting[] = [
  {
    ...COMMON,
    id: 'lorawan',
    title: "LoRaMac-node's index",
    source: "LoRaMac-node's src/mac/region",
    // A lower index is a raise, so any change to one that is not read needs a reviewer.
    drives: /^Channels(?:Default)?TxPower$|^LORAWAN_DEFAULT_TX_POWER$/,
    notACap: 'the network can set another',
    drivers: [
      planDriver('US915', 30),
      ...Object.entries(MOST_EIRP_DBM).map(([plan, dbm]) => planDriver(plan, Math.floor(dbm - ANTENNA_DBI + 1e-9))),
    ],
  },
  {
    ...COMMON,
    id: 'semtech-radio',
    title: "Semtech's radio driver",
    source: "LoRaMac-node's src/radio/radio.h",
    drivers: [
      {
        setters: settersWith(clamped(-9, 22), 'SetTxConfig(2) SetTxContinuousWave(2)'),
        frequencies: ['SetChannel(1)', 'SetTxContinuousWave(1)'],
      },
    ],
  },
];
