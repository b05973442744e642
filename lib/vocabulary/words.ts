import { anyWord, wordPair } from './phrase';

/** A power of any kind. It is a transmit power only beside a word of `SENDER`. */
export const POWER = anyWord('power powers pwr pow');

export const SENDER = anyWord(`tx transmit transmission xmit rf out output radio lora lorawan wifi wlan ble bt bluetooth
  adv zigbee pa max maximum antenna beacon`);

/** These name a radio's power with no word of `SENDER`. */
export const RADIO_POWER = [anyWord('eirp erp dbm dbms'), wordPair('*target', 'pwr')];

/** These make a name one of another quantity than a power: a pin, a time, a count or a part of a register. */
export const OTHER_QUANTITY = [
  anyWord(`pin pins gpio button btn led leds rssi sensitivity noise threshold thresh thold get read print log show dump
    size len length cnt count num mask msk pos shift addr uuid opcode ocf ms timeout delay interval bit bits consumption`),
  wordPair('ramp time settle settling wait period duration', 'us sec', 1),
];

/** These mostly name the receiver, or the frame around a power rather than the power. */
export const FRAME = [
  anyWord('port key rx cca lbt evt event status feature info ability op cached result h'),
  wordPair('power pwr', 'up down off cycle supply rail err error'),
];

/** These name a part of a message, a menu or a report, as `ID_POWER` names the field that carries a power. */
export const MESSAGE = [
  anyWord(`tag label text str string name names title menu help hint desc description field format fmt changed dirty
    report* present include includes included valid handle handler cb callback ad has is measured`),
  wordPair('id', 'power'),
  wordPair('limit', 'ack'),
];

const SUPPLIED = 'usb cpu battery batt bat motor heater laser audio speaker supply ldo';

/** The supply and other parts of a device. Beside a word of `TRANSMIT_POWER`, they only say when that power applies. */
export const OTHER_SUBJECT = anyWord(`${SUPPLIED} vbus rail regulator sleep save saving down up off cycle uart spi
  i2c debug err error us sec freq frequency`);

/** All that a repository may hold beside its radio, with a power, a gain or a duty of its own. */
export const OTHER_DEVICE = anyWord(`${SUPPLIED} usb* motor* ldo* led* lamp light* backlight bright* pwm fan servo esc
  pump valve buzzer mic volume charg* pmic pmu axp* dcdc* inverter solar pv grid gps gnss display lcd oled epd screen
  sensor*`);

/** What is received or measured. Even beside a radio's name, such a power is not the one that it sends. */
export const MEASURED = anyWord(`rx receive* lna rssi snr sensitivity noise floor signal adc supply voltage volt* meter
  energy watt* milliwatt* kw`);

/** "TX power" is a radio's whatever else the name says, as in `LOW_BATTERY_TX_POWER` and `TX_POWER_US`... */
export const TX_POWER = wordPair('tx transmit', 'power pwr pow');
/** ...unless the name starts as that of a getter or a message does, or ends as that of a pin or a field does. */
export const FIRST_OF_OTHER = anyWord('get read print log show draw dump evt event err error');
export const LAST_OF_OTHER =
  anyWord(`pin gpio port led size len length cnt count num mask msk pos shift addr address uuid opcode
  ocf evt event err error status ms sec timeout delay interval h bit bits info result threshold get read`);

/** A satellite receiver has an RF power, but no other device a LoRa one. */
export const LORA_POWER = wordPair('lora', 'power pwr');

/** No other part of a device has such a power. */
export const TRANSMIT_POWER = [
  wordPair('tx transmit xmit', 'power pwr pow dbm', 1),
  wordPair('power pwr', 'dbm', 2),
  anyWord('eirp'),
];

/** Beside a power's name, these make it something that moves the power but is no figure of it: less may mean more. */
export const CONTROL = anyWord(`idx index indices offs* ofst delta diff backof* bckof* reduction reduce atten
  attenuation correction comp compensation cal calib step steps scale bias mode en enable enabled disable on ctrl control
  type id cmd flag flags reg register min minimum supported support invalid unknown none gain`);

/** These move the power although they do not name a transmit power. */
export const DRIVES = [
  wordPair('pa tx fem mix dig dac amp amplifier', 'gain level lvl boost atten*', 1),
  wordPair('pa', 'table duty'),
  wordPair('hp', 'max'),
  wordPair('ant antenna', 'gain'),
  wordPair('power pwr', 'idx index level lvl limit table value values'),
];

/** A whole name that may be a transmit power or any other. Only its place can tell. */
export const BARE_POWER = anyWord('power pwr');

/** These leave little doubt, whereas `max_power` may be a motor's. */
export const SURE_POWER = [
  wordPair('tx transmit rf output lora radio', 'power pwr pow dbm', 2),
  wordPair('power pwr', 'dbm', 1),
  anyWord('eirp erp'),
];

/** Every name that the lists above can match holds one of these, so most names need not be split. Keep it in step. */
export const STEMS = /pow|pwr|erp|eirp|dbm|gain|level|lvl|boost|atten|txp|maxp\d|pa_?(?:table|duty)|hp_?max/i;
