format: 1
name: modak
description: >-
  Six DOF: a 1-RRR 2-SPS module orients the mid-platform, and a 3-UPU translates on it.
  Modak and Krishna, doi:10.1017/S0263574723001662.
assumed:
  - all limits and masses, which the paper does not give
demonstration: paths/modak_demo.yaml

modules:
  - type: rrr_2sps
    name: lower
    arm: 60 cm  # L1
    feet:
      - [0.6928203230275509, 0, 0]  # b2 = 40√3 cm
      - [0.34641016151377546, 60 cm, 0]  # b3x = 20√3 cm, b3z
    platform_radius: &h1 40 cm
    home: {rpy: [0, 0, 30 deg]}
    joints:
      - {name: theta2, limits: [30 deg, 150 deg], speed: 1, acceleration: 4, effort: 300}
      - {name: l2, limits: [35 cm, 100 cm], speed: 0.4, acceleration: 2, effort: 2000}
      - {name: l3, limits: [35 cm, 100 cm], speed: 0.4, acceleration: 2, effort: 2000}
    masses: {platform: 4 kg, arm: 2 kg, cylinder: 1 kg, piston: 0.5 kg}

  - type: 3upu
    name: upper
    feet: {radius: *h1, twist: 180 deg}
    anchors: {radius: 30 cm, twist: 180 deg}  # h2
    first_axes: tangential
    home: {xyz: [0, 0, 50 cm]}
    joints:
      - {name: l4, limits: [40 cm, 85 cm], speed: 0.4, acceleration: 2, effort: 1000}
      - {name: l5, limits: [40 cm, 85 cm], speed: 0.4, acceleration: 2, effort: 1000}
      - {name: l6, limits: [40 cm, 85 cm], speed: 0.4, acceleration: 2, effort: 1000}
    masses: {platform: 2 kg, cylinder: 0.8 kg, piston: 0.4 kg}

# home: 1.57079632679 0.6 0.6 0.509901951359 0.509901951359 0.509901951359 0.866025403784 -0.5 0 0.346410161514 0.5 0.866025403784 0 0.2 0 0 1 1.1
