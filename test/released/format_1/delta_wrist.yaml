format: 1
name: delta_wrist
description: A rotary Delta that carries a roll-pitch-yaw wrist, for six DOF.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/delta_wrist_demo.yaml

modules:
  - {type: offset, xyz: [0, 0, 1.1 m]}

  - type: delta
    feet: {radius: 180 mm}
    anchors: {radius: 70 mm}
    crank: 280 mm
    forearm: 650 mm
    rod_spacing: 90 mm
    home: {xyz: [0, 0, -620 mm]}
    joints:
      - {name: arm_1, limits: [-40 deg, 90 deg], speed: 4, acceleration: 30, effort: 60}
      - {name: arm_2, limits: [-40 deg, 90 deg], speed: 4, acceleration: 30, effort: 60}
      - {name: arm_3, limits: [-40 deg, 90 deg], speed: 4, acceleration: 30, effort: 60}
    masses: {platform: 0.7 kg, crank: 0.5 kg, rod: 0.08 kg}

  - type: wrist
    center: [0, 0, -90 mm]
    axes: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]  # so that pointing straight down is not singular
    joints:
      - {name: roll, limits: [-70 deg, 70 deg], speed: 6, acceleration: 40, effort: 6}
      - {name: pitch, limits: [-70 deg, 70 deg], speed: 6, acceleration: 40, effort: 6}
      - {name: yaw, limits: [-360 deg, 360 deg], speed: 10, acceleration: 60, effort: 3}
    masses: {first_link: 0.2 kg, second_link: 0.15 kg, platform: 0.1 kg}

  - {type: offset, xyz: [0, 0, -80 mm], mass: 0.1 kg}

# home: 0.324745553216 0.324745553216 0.324745553216 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0.31
