format: 1
name: linear_delta
description: A Delta printer, with three carriages on upright rails.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/linear_delta_demo.yaml

modules:
  - type: linear_delta
    feet: {radius: 190 mm, angles: &towers [210 deg, 330 deg, 90 deg]}
    anchors: {radius: 40 mm, angles: *towers}
    forearm: 310 mm
    rod_spacing: 46 mm
    home: {xyz: [0, 0, 130 mm]}
    joints:
      - &tower {name: tower_a, limits: [120 mm, 620 mm], speed: 0.4, acceleration: 4, effort: 60}
      - {<<: *tower, name: tower_b}
      - {<<: *tower, name: tower_c}
    masses: {platform: 0.2 kg, carriage: 0.1 kg, rod: 15 g}

  - {type: offset, xyz: [0, 0, -30 mm]}  # the nozzle
