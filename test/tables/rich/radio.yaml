base: &base
  power: 14
lora:
  <<: *base
ble:
  tx_power:
    - 4
    - 8
pa_gain: 12
