format: 1
name: upu_tripod
description: A 3-UPU that translates, under a 1-RRR 2-SPS module that orients.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/upu_tripod_demo.yaml

modules:
  - type: 3upu
    name: lower
    feet: {radius: 600 mm, twist: 210 deg}
    anchors: {radius: 250 mm, twist: 210 deg}
    home: {xyz: [0, 0, 600 mm]}
    joints:
      - &lower {name: leg_1, limits: [500 mm, 950 mm], speed: 0.4, acceleration: 2, effort: 1500}
      - {<<: *lower, name: leg_2}
      - {<<: *lower, name: leg_3}
    masses: {platform: 4 kg, cylinder: 1.2 kg, piston: 0.6 kg}

  - {type: offset, xyz: [-173.2 mm, -100 mm, 40 mm]}  # to the foot of the arm

  - type: rrr_2sps
    name: upper
    arm: 300 mm
    feet: [[346.4 mm, 0, 0], [173.2 mm, 300 mm, 0]]
    platform_radius: 200 mm
    home: {rpy: [0, 0, 30 deg]}
    joints:
      - {name: twist, limits: [40 deg, 140 deg], speed: 1, acceleration: 4, effort: 80}
      - &upper {name: strut_1, limits: [210 mm, 420 mm], speed: 0.3, acceleration: 2, effort: 600}
      - {<<: *upper, name: strut_2}
    masses: {platform: 1.5 kg, arm: 0.8 kg, cylinder: 0.4 kg, piston: 0.2 kg}

  - {type: offset, xyz: [0, 0, 40 mm], rpy: [0, 0, -30 deg]}

# home: 0.694622199472 0.694622199472 0.694622199472 1.57079632679 0.300000000172 0.300000000043 1 0 0 5.0807569e-06 0 1 0 0 0 0 1 0.98
