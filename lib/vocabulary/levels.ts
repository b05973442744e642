import { remember } from './remember';

/** A name that stands for one step of power, as `WIFI_POWER_19_5dBm` does. */
export interface Level {
  /** The name without its step. Only levels with the same stem can be compared. */
  stem: string;
  /** Higher for more power. It is not always dBm. */
  rank: number;
  /** Set for a step such as `MAX`, where the name may as well be a ceiling that the code sets for itself. */
  isWorded?: true;
}

const MINUS = 'minus_?|neg_?|[mn]';
const PLUS = 'plus_?|pos_?|p';

/** Each has the groups `stem`, `whole`, and perhaps `minus` and `fraction`. */
const NUMBERED_LEVELS = [
  // WIFI_POWER_19_5dBm, RF_POWER_N3p01dBm, TxPower::Minus8dBm, PWR_100mW.
  `(?<stem>.*?)(?:(?<minus>${MINUS})|${PLUS})?(?<whole>\\d+|zero)(?:[_p](?<fraction>\\d+))?_?(?<unit>dbm|mw)`,
  // CONFIG_BT_CTLR_TX_PWR_PLUS_4 and ESP_PWR_LVL_N12. The sign is needed, since LoRaWAN's TX_POWER_5 is an index.
  `(?<stem>.*(?:power|pwr)(?:_lvl|_level)?[_.])(?:(?<minus>${MINUS})|${PLUS}|(?<=ctlr_tx_pwr_)(?=0$))(?<whole>\\d+)`,
].map((pattern) => new RegExp(`^${pattern}$`, 'i'));

/** The figure is that of a band, a chip or a channel, and the unit is the value's: TX_POWER_868_DBM, TX_POWER_CH1_DBM. */
const UNIT_OF_VALUE = new RegExp(`(?:\\d{3}|[a-z](?<!(?:_|\\d)(?:${MINUS}|${PLUS}))\\d+)_dbm$`, 'i');

const WORDED_LEVEL = /^(?<stem>.*(?:_pa|pa_?level|(?:tx|rf)_?(?:power|pwr)(?:_level)?)[_.])(?<step>min|low|high|max)$/i;
const STEPS = ['min', 'low', 'high', 'max'];

/** `name` may hold its type, as in `TxPower.Plus4dBm`. */
export const readLevel = remember((name): Level | undefined => {
  if (name.length > 200 || !/dbm|mw|pow|pwr|pa/i.test(name) || UNIT_OF_VALUE.test(name)) return undefined;
  for (const pattern of NUMBERED_LEVELS) {
    const { stem, minus, whole, fraction = '0', unit = '' } = pattern.exec(name)?.groups ?? {};
    if (stem === undefined) continue;
    const size = Number(`${Number(whole) || 0}.${fraction}`);
    return { stem: unit.toLowerCase() === 'mw' ? `${stem}mW` : stem, rank: minus ? -size : size };
  }
  const { stem, step } = WORDED_LEVEL.exec(name)?.groups ?? {};
  return stem && step ? { stem, rank: STEPS.indexOf(step.toLowerCase()), isWorded: true } : undefined;
});
