# The design problem of Modak and Krishna, doi:10.1017/S0263574723001662, section 7.
# The paper gives no ranges. These hold both of its designs, and both can make this whole motion.
# The upper legs' range is short because Eq. 102 nears its constraint singularity there.
format: 1
parameters:
  L1: {at: lower.arm, range: [40 cm, 80 cm]}
  b2: {at: lower.feet.0.0, range: [40 cm, 90 cm]}
  b3x: {at: lower.feet.1.0, range: [20 cm, 50 cm]}
  b3z: {at: lower.feet.1.1, range: [40 cm, 80 cm]}
  h1: {at: lower.platform_radius, range: [30 cm, 50 cm]}
  h2: {at: upper.anchors.radius, range: [20 cm, 40 cm]}
motion:
  theta2: [70 deg, 110 deg]
  l2: [50 cm, 70 cm]
  l3: [50 cm, 70 cm]
  l4: [50 cm, 52 cm]
  l5: [50 cm, 52 cm]
  l6: [50 cm, 52 cm]
min_margin: 0.125  # about that of Eq. 102
compare:
  Eq. 68: {}  # the robot file as it is
  Eq. 102: {L1: 51.9 cm, b2: 65.9 cm, b3x: 20 cm, b3z: 62.7 cm, h1: 42.4 cm, h2: 34.8 cm}
