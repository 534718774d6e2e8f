format: 1
name: antonov
description: >-
  Five DOF from six actuators: a planar platform, a slide and a tilting tool.
  Antonov and Fomin, doi:10.25728/arcRAS.2023.65.26.001.
assumed:
  - links of 200 mm, since the paper's 100 mm cannot span the platform's height
  - all limits and masses, which the paper does not give
demonstration: paths/antonov_demo.yaml

modules:
  - type: planar
    name: platform
    home: {xyz: [0, 0, 250 mm]}  # M_P; the anchors and the modules above are given in this frame
    tolerance: 1 mm  # how far the four actuators may disagree
    legs:
      - {foot: [300 mm, 150 mm, 0], anchor: [300 mm, 150 mm, 0], crank: 200 mm, coupler: 200 mm}
      - {foot: [300 mm, -150 mm, 0], anchor: [300 mm, -150 mm, 0], crank: 200 mm, coupler: 200 mm}
      - {foot: [-300 mm, 150 mm, 0], anchor: [-300 mm, 150 mm, 0]}
      - {foot: [-300 mm, -150 mm, 0], anchor: [-300 mm, -150 mm, 0]}
    joints:
      - {name: q1, limits: [-20 deg, 175 deg], home: 40 deg, speed: 2, acceleration: 15, effort: 40}
      - {name: q2, limits: [5 deg, 200 deg], home: 140 deg, speed: 2, acceleration: 15, effort: 40}
      - {name: q3, limits: [180 mm, 400 mm], speed: 0.3, acceleration: 2, effort: 300}
      - {name: q4, limits: [180 mm, 400 mm], speed: 0.3, acceleration: 2, effort: 300}
    masses: {platform: 3 kg, crank: 0.4 kg, rod: 0.3 kg, cylinder: 0.5 kg, piston: 0.25 kg}

  - type: slide
    name: carriage
    axis: [1, 0, 0]  # s4
    joints:
      - {name: q5, limits: [-280 mm, 280 mm], speed: 0.5, acceleration: 3, effort: 150}
    masses: {platform: 0.8 kg}

  - type: hinge
    name: head
    axis: [0, 1, 0]  # s5
    point: [0, 0, 0]  # r5, from the platform's origin
    joints:
      - {name: q6, limits: [-100 deg, 100 deg], speed: 3, acceleration: 20, effort: 5}
    masses: {platform: 0.2 kg}

  - type: offset  # M_S, from r5
    xyz: [0, 0, -100 mm]
    mass: 0.2 kg

# home: 0.675131532937 2.46646112065 0.25 0.25 0 0 1 0 0 0 0 1 0 0 0 0 1 0.15
