format: 1
name: staicu
description: >-
  Six DOF: a 3-UPU translates, and a 3-UPS/S on it rotates. Staicu and Craifaleanu (2017),
  Romanian Journal of Technical Sciences - Applied Mechanics 62(1), 47-56.
assumed:
  - all limits, which the paper does not give
  - massless crosses (m1), and each leg body's mass centre at mid-length
demonstration: paths/staicu_demo.yaml

modules:
  - type: 3upu
    name: lower
    feet: {radius: 0.6}  # R
    anchors: {radius: 0.2, twist: 30 deg}  # r, ν
    first_axes: vertical
    yaw_held: true  # parallel first axes leave the yaw free; the paper takes it as held
    home: {xyz: [0, 0, 0.8]}  # h
    joints:
      - {name: leg_a, limits: [0.6, 1.2], speed: 0.6, acceleration: 3, effort: 500}
      - {name: leg_b, limits: [0.6, 1.2], speed: 0.6, acceleration: 3, effort: 500}
      - {name: leg_c, limits: [0.6, 1.2], speed: 0.6, acceleration: 3, effort: 500}
    masses: &masses
      platform: {mass: 5, inertia: [0.6, 0.6, 1.2]}
      # J2 and J3 are about an end of their body; l2 = 1 m and l3 = 0.6 m place the mass centres.
      cylinder: {mass: 1, center: [0, 0, 0.5], inertia: [0.325, 0.325, 0.01], about: origin}
      piston: {mass: 0.75, center: [0, 0, -0.3], inertia: [0.325, 0.325, 0.01], about: origin}
      cross: 0

  - type: 3ups_s
    name: upper
    center: [0, 0, 0.8]  # h
    feet: {radius: 0.6}
    anchors: {radius: 0.2, twist: 30 deg}
    first_axes: vertical
    joints:
      - {name: leg_d, limits: [0.6, 1.2], speed: 0.6, acceleration: 3, effort: 300}
      - {name: leg_e, limits: [0.6, 1.2], speed: 0.6, acceleration: 3, effort: 300}
      - {name: leg_f, limits: [0.6, 1.2], speed: 0.6, acceleration: 3, effort: 300}
    masses: *masses

# home: 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 1 0 0 0 0 1 0 0 0 0 1 1.6
