format: 1
name: palletiser
description: A parallelogram arm on a turret, whose tool stays level.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/palletiser_demo.yaml

modules:
  - type: palletiser
    shoulder: [30 mm, 0, 140 mm]
    upper_arm: 260 mm
    forearm: 280 mm
    home: {xyz: [330 mm, 0, 280 mm]}
    joints:
      - {name: turret, limits: [-160 deg, 160 deg], speed: 2.5, acceleration: 12, effort: 15}
      - {name: upper_arm, limits: [10 deg, 125 deg], speed: 2, acceleration: 10, effort: 25}
      - {name: forearm, limits: [-80 deg, 5 deg], speed: 2, acceleration: 10, effort: 15}
    masses: {turret: 2 kg, upper_arm: 0.6 kg, forearm: 0.4 kg, rod: 60 g, platform: 0.2 kg}

  - {type: offset, xyz: [45 mm, 0, -60 mm], mass: 0.1 kg}  # the gripper
