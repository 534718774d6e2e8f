"""The row of working values that each node of a stack has."""

FRAME = 0
AXIS = 12  # the joint's twist at unit rate
DUAL = 18  # the wrench that reads the joint's rate off its platform's twist
PUSH = 24  # an actuator's unit force on its platform
VELOCITY = 30
BIAS = 36  # the acceleration that the velocities alone cause
ACCELERATION = 42  # the rest of it
LOAD = 48
POINT = 54  # a leg's anchor
VALUE = 57
RATE = 58
RATE_CHANGE = 59
EFFORT = 60
LEVERAGE = 61  # speed along PUSH for a unit rate of the actuator
NODE_COLUMNS = 62
