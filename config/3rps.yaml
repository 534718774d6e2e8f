format: 1
name: 3rps
description: A platform that rises and tilts on three hinged struts, as under a motion seat.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/3rps_demo.yaml

modules:
  - type: 3rps
    feet: {radius: 300 mm}
    anchors: {radius: 200 mm}
    home: {xyz: [0, 0, 400 mm]}
    joints:
      - &strut {name: strut_1, zero: 320 mm, limits: [0, 200 mm], speed: 0.3, acceleration: 2, effort: 1500}
      - {<<: *strut, name: strut_2}
      - {<<: *strut, name: strut_3}
    masses: {platform: 5 kg, cylinder: 1.2 kg, piston: 0.5 kg}

  - {type: offset, xyz: [0, 0, 30 mm]}
