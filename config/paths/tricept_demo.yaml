# A plunge, and a level circle of 500 mm.
format: 1
start: {position: [0, 0, 330 mm]}
segments:
  - line: {position: [250 mm, 0, 280 mm], speed: 0.4 m/s}
  - arc: {via: [0, 250 mm, 280 mm], position: [-250 mm, 0, 280 mm], speed: 0.5 m/s}
  - arc: {via: [0, -250 mm, 280 mm], position: [250 mm, 0, 280 mm], speed: 0.5 m/s}
  - line: {position: [0, 0, 330 mm], speed: 0.4 m/s}
