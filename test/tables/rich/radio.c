enum { LOW = 10 };
#define BOOST 3
#define BLE_TX_POWER 4
#define PA_GAIN 12
static const int8_t levels[] = { LOW,
  14 + BOOST,
};
void start(void) {
  set_tx_power(7);
  tx_power_offset = 2;
}
