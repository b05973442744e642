Gain {
    rf_power: 14,
    pa_gain: 1,
    pwr_idx: 9,
}
const BLE_TX_POWER: i8 = 4;
