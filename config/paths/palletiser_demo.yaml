# Pick on the left, swing over, and place on the right.
format: 1
start: {position: [375 mm, 0, 220 mm]}
segments:
  - line: {position: [300 mm, 250 mm, 200 mm], speed: 0.4 m/s}
  - line: {position: [300 mm, 250 mm, 60 mm], speed: 0.25 m/s}
  - wait: 0.3 s
  - line: {position: [300 mm, 250 mm, 200 mm], speed: 0.25 m/s}
  - arc: {via: [390 mm, 0, 240 mm], position: [300 mm, -250 mm, 200 mm], speed: 0.5 m/s}
  - line: {position: [300 mm, -250 mm, 60 mm], speed: 0.25 m/s}
  - wait: 0.3 s
  - line: {position: [375 mm, 0, 220 mm], speed: 0.4 m/s}
