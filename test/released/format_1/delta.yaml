format: 1
name: delta
description: A rotary Delta for pick and place, hung from a frame one metre up.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/delta_demo.yaml

modules:
  - {type: offset, xyz: [0, 0, 1 m]}

  - type: delta
    feet: {radius: 150 mm}
    anchors: {radius: 50 mm}
    crank: 250 mm
    forearm: 600 mm
    rod_spacing: 70 mm
    home: {xyz: [0, 0, -600 mm]}
    joints:
      - {name: arm_1, limits: [-40 deg, 90 deg], speed: 6, acceleration: 60, effort: 30}
      - {name: arm_2, limits: [-40 deg, 90 deg], speed: 6, acceleration: 60, effort: 30}
      - {name: arm_3, limits: [-40 deg, 90 deg], speed: 6, acceleration: 60, effort: 30}
    masses: {platform: 0.4 kg, crank: 0.35 kg, rod: 0.06 kg}

  - {type: offset, xyz: [0, 0, -50 mm], mass: 0.1 kg}

# home: 0.405844586353 0.405844586353 0.405844586353 1 0 0 0 0 1 0 0 0 0 1 0.35
