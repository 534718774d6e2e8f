format: 1
name: tricept
description: A hanging Tricept. Three struts move a platform on a tube that slides through a cross.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/tricept_demo.yaml

modules:
  - {type: offset, xyz: [0, 0, 1.2 m]}

  - type: tricept
    feet: {radius: 350 mm}
    anchors: {radius: 110 mm}
    home: {xyz: [0, 0, -750 mm]}
    joints:
      - &strut {name: strut_1, limits: [600 mm, 1000 mm], speed: 0.5, acceleration: 4, effort: 5000}
      - {<<: *strut, name: strut_2}
      - {<<: *strut, name: strut_3}
    masses: {platform: 12 kg, tube: 9 kg, cylinder: 6 kg, piston: 3 kg}

  - {type: offset, xyz: [0, 0, -120 mm], mass: 4 kg}
