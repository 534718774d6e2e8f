format: 1
name: five_bar
description: A planar five-bar, or parallel SCARA, as in a plotter.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/five_bar_demo.yaml

modules:
  - type: five_bar
    feet: [[-50 mm, 0, 0], [50 mm, 0, 0]]
    crank: 150 mm
    coupler: 230 mm
    home: {xyz: [0, 260 mm, 50 mm]}
    joints:
      - {name: left, limits: [50 deg, 215 deg], speed: 5, acceleration: 40, effort: 3}
      - {name: right, limits: [-35 deg, 130 deg], speed: 5, acceleration: 40, effort: 3}
    masses: {platform: 60 g, crank: 120 g, rod: 90 g}

  - {type: offset, xyz: [0, 0, -50 mm]}  # the pen
