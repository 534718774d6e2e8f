# How far one actuator may be from its command: positive overrides, 0 keeps the default, -1 disables.

string name
float64 position  # rad or m
float64 velocity  # rad/s or m/s
