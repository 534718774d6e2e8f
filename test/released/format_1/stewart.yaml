format: 1
name: stewart
description: A Gough-Stewart platform with six struts.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/stewart_demo.yaml

modules:
  - type: stewart
    feet: {radius: 400 mm, angles: [-12 deg, 12 deg, 108 deg, 132 deg, 228 deg, 252 deg]}
    anchors: {radius: 250 mm, angles: [-48 deg, 48 deg, 72 deg, 168 deg, 192 deg, 288 deg]}
    home: {xyz: [0, 0, 500 mm]}
    joints:
      - &strut {name: strut_1, limits: [420 mm, 720 mm], speed: 0.3, acceleration: 2, effort: 1500}
      - {<<: *strut, name: strut_2}
      - {<<: *strut, name: strut_3}
      - {<<: *strut, name: strut_4}
      - {<<: *strut, name: strut_5}
      - {<<: *strut, name: strut_6}
    masses: {platform: 6 kg, cylinder: 1.5 kg, piston: 0.6 kg}

  - {type: offset, xyz: [0, 0, 40 mm]}

# home: 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 1 0 0 0 0 1 0 0 0 0 1 0.54
