import { loraPlanIn } from '../../contract/band-names';
import { BAND_2G4, type Setting } from '../settings/setting';
import { type Driver, settersWith } from './driver';
import { oneOf, type Scale, within } from './scale';

/** A project's own class, such as CustomSX1262, is taken for the chip that it is named after. */
const chip = (names: string, scale: Scale, begins: string): Driver => ({
  classes: new RegExp(`^(?:[A-Z][a-z]+)?(?:${names})$`),
  header: /^RadioLib\.h$|^RADIOLIB_/,
  setters: settersWith(scale, `${begins} setOutputPower(1) .power`),
  structs: /^Config\w*_t$/,
  defaultDbm: 10,
  starts: begins.split(' ').map((begin) => begin.replace(/\d\)/, ')')),
  frequencies: [...begins.split(' ').map((begin) => begin.replace(/\d\)/, '1)')), 'setFrequency(1)'],
});

/** The least power differs by band. The top does too, but 22 counts in both: a power set below 1 GHz outlasts a retune. */
const dualBandChip = (names: string, leastLowDbm: number, leastHighDbm: number, begins: string): Driver[] => [
  { ...chip(names, within(leastLowDbm, 22), begins), bandMHz: [0, 1000] },
  { ...chip(names, within(leastHighDbm, 22), begins), bandMHz: [1000, Infinity] },
];

function withSetters(driver: Driver, setters: Driver['setters']): Driver {
  return { ...driver, setters: { ...driver.setters, ...setters } };
}

/** The `powerMax` of each band, or the chips' 22 where that is less. */
const LORAWAN_MOST_DBM = { US915: 22, AU915: 22, IN865: 22, CN470: 19, EU868: 16, AS923: 16, KR920: 14, EU433: 12 };

/** A node joins at its band's most, whatever power the chip was started with. */
const loraWanNode = (plan: string, mostDbm: number): Driver => ({
  classes: /^LoRaWANNode$/,
  bandMHz: loraPlanIn(plan),
  setters: { 'setTxPower(1)': within(-17, 22) },
  defaultDbm: mostDbm,
  isStack: true,
  starts: ['beginOTAA()', 'beginABP()'],
});

const SX126X = 'begin(6) beginFSK(5) beginLRFHSS(5) beginBPSK(3)';
const SX127X = 'begin(6) beginFSK(5)';
const LR11X0 = 'begin(6) beginGFSK(5) beginLRFHSS(5)';
const SX1276_DBM = [...Array.from({ length: 22 }, (_, step) => step - 4), 20];

const COMMON = {
  source: "RadioLib's src/modules",
  formats: ['c', 'platformio'],
  powers: [],
} satisfies Partial<Setting>;

export const RADIOLIB: Setting[] = [
  {
    ...COMMON,
    id: 'radiolib',
    title: 'RadioLib',
    radio: 'radio',
    drivers: [
      chip('SX1262|SX1268|LLCC68', within(-9, 22), SX126X),
      chip('STM32WLx', within(-17, 22), SX126X),
      chip('SX1261', within(-17, 15), SX126X),
      chip('SX127[6-9]|RFM9[5-8]', oneOf(SX1276_DBM), SX127X),
      chip('SX127[23]', within(-1, 20), SX127X),
      ...dualBandChip('LR11[12]\\d', -17, -18, LR11X0),
      ...dualBandChip('LR2021', -9, -19, `${LR11X0} beginOOK(4) beginFLRC(4)`),
      // Only setOutputPower can select the high-power amplifier.
      withSetters(chip('RF69|SX123\\d', within(-18, 13), 'begin(5)'), { 'setOutputPower(1)': within(-18, 20) }),
      chip('Si4432', within(-1, 20), 'begin(5)'),
      chip('Si443[01]', within(-8, 13), 'begin(5)'),
      chip('CC1101', oneOf([-30, -20, -15, -10, 0, 5, 7, 10]), 'begin(5)'),
      ...Object.entries(LORAWAN_MOST_DBM).map(([plan, dbm]) => loraWanNode(plan, dbm)),
      { ...chip('SX12[67]x|PhysicalLayer', within(-18, 22), SX126X), signs: /^RadioLib\.h$/, isFallback: true },
    ],
  },
  {
    ...COMMON,
    id: 'radiolib-2g4',
    title: 'RadioLib at 2.4 GHz',
    radio: 'radio-2g4',
    bandMHz: BAND_2G4,
    drivers: [
      // Until June 2021 begin had no sync word, and the power came fifth.
      withSetters(chip('SX128\\d', within(-18, 13), 'begin(6) beginGFSK(4) beginFLRC(4) beginBLE(4)'), {
        'begin(5)': { ...within(-18, 13), isGuess: true },
      }),
      { ...chip('nRF24', oneOf([-18, -12, -6, 0]), 'begin(3)'), defaultDbm: -12 },
    ],
  },
];
