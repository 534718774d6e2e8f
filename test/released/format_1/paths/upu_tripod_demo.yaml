# A level circle, which the lower module makes alone, and then tilts about a fixed point.
format: 1
start: &home {position: [0, 0, 980 mm], rpy: [0, 0, 0]}
segments:
  - line: {position: [100 mm, 0, 1020 mm], duration: 1 s}
  - arc: {via: [0, 100 mm, 1020 mm], position: [-100 mm, 0, 1020 mm], speed: 0.2 m/s}
  - arc: {via: [0, -100 mm, 1020 mm], position: [100 mm, 0, 1020 mm], speed: 0.2 m/s}
  - line: {<<: *home, duration: 1 s}
  - line: {rpy: [15 deg, 0, 0], duration: 1.2 s}
  - line: {rpy: [0, 15 deg, 0], duration: 1.5 s}
  - line: {<<: *home, duration: 1.2 s}

# ends: upu_tripod 0.694619982423 0.694624416553 0.694622199491 1.57079632679 0.300000000172 0.300000000043 0.694619982423 0.694624416553 0.694622199491 1.57079632679 0.300000000172 0.300000000043
