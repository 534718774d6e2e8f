format: 1
name: ankle
description: A humanoid's ankle. Two motors in the shin tilt the foot on a cross, through rods.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/ankle_demo.yaml

modules:
  - type: ankle
    center: [0, 0, 60 mm]
    feet: [[0, 35 mm, 280 mm], [0, -35 mm, 210 mm]]
    anchors: [[-45 mm, 35 mm, 0], [-45 mm, -35 mm, 0]]
    directions: [180 deg, 180 deg]
    crank: 45 mm
    rod: [220 mm, 150 mm]
    joints:
      - &motor {name: upper_motor, limits: [-60 deg, 60 deg], speed: 8, acceleration: 60, effort: 35}
      - {<<: *motor, name: lower_motor}
    masses: {platform: 0.6 kg, crank: 40 g, rod: 50 g}

  - {type: offset, xyz: [40 mm, 0, -45 mm]}  # the sole
