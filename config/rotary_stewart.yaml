format: 1
name: rotary_stewart
description: A hexapod on six servos, in pairs whose cranks point away from each other.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/rotary_stewart_demo.yaml

modules:
  - type: rotary_stewart
    feet: {radius: 110 mm, angles: [-15 deg, 15 deg, 105 deg, 135 deg, 225 deg, 255 deg]}
    anchors: {radius: 90 mm, angles: [-50 deg, 50 deg, 70 deg, 170 deg, 190 deg, 290 deg]}
    directions: [270 deg, 90 deg, 30 deg, 210 deg, 150 deg, 330 deg]
    crank: 35 mm
    rod: 140 mm
    home: {xyz: [0, 0, 130 mm]}
    joints:
      - &servo {name: servo_1, limits: [-65 deg, 65 deg], speed: 5, acceleration: 40, effort: 1.5}
      - {<<: *servo, name: servo_2}
      - {<<: *servo, name: servo_3}
      - {<<: *servo, name: servo_4}
      - {<<: *servo, name: servo_5}
      - {<<: *servo, name: servo_6}
    masses: {platform: 0.3 kg, crank: 8 g, rod: 12 g}

  - {type: offset, xyz: [0, 0, 20 mm]}
