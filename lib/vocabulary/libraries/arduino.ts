import { loraPlanIn } from '../../contract/band-names';
import { BAND_2G4, type NamedLevels, namedLevels, namesLike, type Setting } from '../settings/setting';
import { type Driver, settersWith } from './driver';
import { clamped, DBM, indexed, indexInto, type Scale } from './scale';

const IN_C = { formats: ['c', 'platformio'], powers: [] } satisfies Partial<Setting>;

const radioHead = (name: string, setters: Driver['setters'], defaultDbm: number): Driver => ({
  classes: new RegExp(`^${name}$`),
  signs: new RegExp(`^${name}(?:\\.h)?$`),
  setters,
  defaultDbm,
  starts: ['init()', 'setFrequency()'],
  frequencies: ['setFrequency(1)'],
});

const RF22_LEVELS = namedLevels(
  'RH_RF22_TXPOW_*',
  /^RH_RF22_\w*TXPOW_(M)?(\d+)DBM$/,
  namesLike('RH_RF22_TXPOW_*DBM', '20 17 14 11 8 5 2 1'),
);
const TRANSMIT_POWERS = namedLevels(
  'TransmitPower*dBm',
  /^TransmitPower([Mm])?(\d+)dBm$/,
  namesLike('TransmitPower*dBm', '0'),
);

/** Modules with the Si24R1 are sold as nRF24L01 and send more, so its figures count. */
export const RF24_DBM = [-6, 0, 3, 7];
const RF24_NAMES = namesLike('RF24_PA_*', 'MIN LOW HIGH MAX');
const RF24_LEVELS: NamedLevels = {
  title: 'RF24_PA_*',
  usual: RF24_NAMES,
  dbmOf: (name) => RF24_DBM[RF24_NAMES.indexOf(name)],
};

const RFM69: Driver = {
  classes: /^RFM69(?:_ATC)?$/,
  signs: /^RFM69(?:_ATC)?\.h$/,
  setters: { 'setPowerLevel(1)': indexed(32, (level) => level - 18), 'setPowerDBm(1)': clamped(-18, 13) },
  defaultDbm: 13,
  starts: ['initialize()'],
  frequencies: ['setFrequency(1)'],
};

/** Each further amplifier stage that a level turns on shifts the scale. */
function convertHighPowerLevel(level: number): number {
  if (level <= 15) return level - 2;
  return level <= 19 ? level - 4 : level - 3;
}

/** -128 keeps the power as it is. */
const LMIC_DBM: Scale = { ...DBM, toDbm: (dbm) => (dbm === -128 ? undefined : dbm) };

/** The default is that of US915. */
const LMIC: Driver = {
  setters: settersWith(LMIC_DBM, 'LMIC_setDrTxpow(2) LMIC_setupBand(2) .adrTxPow'),
  defaultDbm: 20,
  starts: ['LMIC_reset()'],
};

export const ARDUINO: Setting[] = [
  {
    ...IN_C,
    id: 'arduino-lora',
    title: 'arduino-LoRa',
    radio: 'lora',
    source: "arduino-LoRa's LoRa.cpp",
    drivers: [
      {
        classes: /^LoRa(?:Class)?$/,
        signs: /^LoRa\.h$/,
        setters: { 'setTxPower(1)': clamped(2, 20) },
        defaultDbm: 17,
        starts: ['begin()'],
        frequencies: ['begin(1)', 'setFrequency(1)'],
      },
    ],
  },
  {
    ...IN_C,
    id: 'radiohead',
    title: 'RadioHead',
    radio: 'radio',
    source: "RadioHead's RH_*.cpp",
    levels: [RF22_LEVELS, TRANSMIT_POWERS],
    drivers: [
      radioHead('RH_RF95', { 'setTxPower(1)': clamped(2, 20) }, 13),
      radioHead('RH_RF69', { 'setTxPower(1)': clamped(-18, 20) }, 13),
      // An index gives up to 13, 20 or 30 dBm, by the module. The last has figures only for its top three.
      radioHead('RH_RF22', { 'setTxPower(1)': indexInto([1, 2, 5, 8, 11, 28, 29, 30]) }, 8),
      radioHead('RH_CC110', { 'setTxPower(1)': indexInto([-30, -20, -15, -10, 0, 5, 7, 10]) }, 5),
    ],
  },
  {
    ...IN_C,
    id: 'rf24',
    title: 'nRF24',
    radio: 'nrf24',
    source: "RF24.h; RadioHead's RH_NRF24.cpp",
    bandMHz: BAND_2G4,
    levels: [RF24_LEVELS],
    drivers: [
      {
        classes: /^RF24$/,
        signs: /^RF24\.h$/,
        setters: settersWith(indexInto(RF24_DBM), 'setPALevel(1) setRadiation(1)'),
        defaultDbm: 7,
        starts: ['begin()'],
      },
      radioHead('RH_NRF24', { 'setRF(2)': indexInto([-18, -12, -6, 0]) }, 0),
    ],
  },
  {
    ...IN_C,
    id: 'rfm69',
    title: 'RFM69',
    radio: 'radio',
    source: "LowPowerLab's RFM69.cpp",
    drivers: [
      RFM69,
      {
        ...RFM69,
        variant: { call: 'setHighPower', constructorArgument: 3 },
        setters: { 'setPowerLevel(1)': indexed(24, convertHighPowerLevel), 'setPowerDBm(1)': clamped(-2, 20) },
        defaultDbm: 20,
      },
    ],
  },
  {
    ...IN_C,
    id: 'lmic',
    title: 'LMIC',
    radio: 'lora',
    source: "arduino-lmic's lmic.c",
    notACap: 'a join or the network sets another',
    constantOf: (name) => (name === 'KEEP_TXPOW' ? -128 : undefined),
    drivers: [LMIC, { ...LMIC, bandMHz: loraPlanIn('EU868'), defaultDbm: 16 }],
  },
];
