format: 1
name: neck
description: A camera head that three cranks turn, read from a URDF with loops.
assumed:
  - every figure; this is an example to copy, not a model of a product
demonstration: paths/neck_demo.yaml

model: models/neck.urdf
tool: tool0
joints:  # the URDF gives their limits, speeds and efforts
  - {name: motor_1, acceleration: 40}
  - {name: motor_2, acceleration: 40}
  - {name: motor_3, acceleration: 40}
