const wordsIn = (list: string): RegExp => new RegExp(` (?:${list.trim().split(/\s+/).join('|')}) `);

const POWER = wordsIn('power powers pwr pow');
const RADIATED = wordsIn('eirp erp dbm dbms');
const SENDER =
  wordsIn(`tx transmit transmission xmit rf out output radio lora lorawan wifi wlan ble bt bluetooth adv zigbee
  pa max maximum antenna beacon`);
/** The supply, the receiver, wiring, and the frame around a power rather than the power. */
const OTHER_SUBJECT =
  wordsIn(`pin pins gpio port button btn key led leds usb vbus cpu battery batt bat motor heater laser
  audio speaker supply rail regulator ldo sleep save saving down up off cycle consumption uart spi i2c rx rssi
  sensitivity noise threshold thresh thold cca lbt get read print log debug show dump size len length cnt count num
  mask msk pos shift addr uuid opcode ocf evt event err error status ms us sec timeout delay interval freq frequency h bit bits
  feature info ability op cached result`);
/** These move the power, but are no figure of it: a lower one may mean more. */
const CONTROL = wordsIn(`idx index indices offset offsets ofst delta diff backoff reduction reduce atten attenuation
  correction comp compensation cal calib step steps mode en enable enabled disable on ctrl control type id cmd flag
  flags reg register min minimum supported support invalid unknown none gain`);
const DRIVE =
  / (?:(?:pa|tx|fem|mix|dig|dac|amp|amplifier) (?:\w+ )?(?:gain|level|lvl|boost|atten\w*)|pa (?:table|duty)|hp max|ant(?:enna)? gain|(?:power|pwr) (?:idx|index|level|lvl|limit|table|values?)) |^ (?:power|pwr) $/;

/** As in " lora tx power dbm ". */
const wordsOf = (name: string): string =>
  ` ${name
    .slice(0, 200)
    .replace(/dBm/g, '_dbm_')
    .replace(/WiFi|LoRa/g, (word) => `_${word.toLowerCase()}_`)
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/(tx|rf|max)?(power|pwr|pow(?![a-z])|(?<=tx|rf|max)pow(?!e))(?!ed|ful)(s(?![a-z]))?/g, ' $1 $2$3 ')
    .replace(/(tx|rf|max|output)(eirp|dbm)|(?<![a-z])(eirp)/g, ' $1 $2$3 ')
    .replace(/(?<![a-z])(tx|pa|antenna)(gain|level|boost|atten|table)/g, '$1 $2')
    .replace(/[^a-z\d]+/g, ' ')
    .replace(/duty ?cycle/g, 'duty')
    // By itself it is as often a pointer.
    .replace(/(?<=(?:lora|radio|rf|max|default) )txp\b/g, 'tx power')
    .trim()} `;

/** A cheap test that passes every name for which `concernsPower` holds. */
const MAY_CONCERN = /pow|pwr|erp|eirp|dbm|gain|level|lvl|boost|atten|txp|pa_?(?:table|duty)|hp_?max/i;

const namesPower = (words: string): boolean => (POWER.test(words) && SENDER.test(words)) || RADIATED.test(words);

/** Whether a name may move the transmit power, so that a change to it needs a reviewer. */
export function concernsPower(name: string): boolean {
  if (!MAY_CONCERN.test(name)) return false;
  const words = wordsOf(name);
  return (namesPower(words) || DRIVE.test(words)) && !OTHER_SUBJECT.test(words);
}

/** Whether a name looks like a transmit power itself. */
export function isPowerName(name: string): boolean {
  const words = wordsOf(name);
  return concernsPower(name) && namesPower(words) && !CONTROL.test(words);
}

/** Whether a name says both "transmit" and "power", which makes it worth a place in a scan. */
export const isLikelyName = (name: string): boolean =>
  isPowerName(name) &&
  /(?: (?:tx|transmit|rf|output|lora|radio) (?:\w+ ){0,2}(?:power|pwr|pow|dbm)| e?i?rp| (?:power|pwr) (?:\w+ )?dbm) /.test(
    wordsOf(name),
  );

/** Whether a name is one level of an SDK's list, as RF_POWER_P3p01dBm is, and so sets nothing. */
export const isLevelName = (name: string): boolean => /_[pnm]?\d{1,2}(?:p\d+_?)?dbm$/i.test(name);
