# Down to the bed, round a circle of 160 mm, and up again.
format: 1
segments:
  - line: {position: [80 mm, 0, 20 mm], speed: 0.15 m/s}
  - arc: {via: [0, 80 mm, 20 mm], position: [-80 mm, 0, 20 mm], speed: 0.2 m/s}
  - arc: {via: [0, -80 mm, 20 mm], position: [80 mm, 0, 20 mm], speed: 0.2 m/s}
  - line: {position: [0, 0, 100 mm], speed: 0.15 m/s}
