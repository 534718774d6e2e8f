# Pick and place over 300 mm with rounded corners, and then a circle.
format: 1
start: {position: [0, 0, 350 mm]}
segments:
  - waypoints:
      straight: true
      blend: 30 mm
      speed: 0.6 m/s
      points:
        - position: [-150 mm, 0, 350 mm]
        - position: [-150 mm, 0, 280 mm]
  - wait: 0.3 s
  - waypoints:
      straight: true
      blend: 30 mm
      speed: 0.6 m/s
      points:
        - position: [-150 mm, 0, 350 mm]
        - position: [150 mm, 0, 350 mm]
        - position: [150 mm, 0, 280 mm]
  - wait: 0.3 s
  - line: {position: [150 mm, 0, 350 mm], speed: 0.3 m/s}
  - arc: {via: [0, 150 mm, 350 mm], position: [-150 mm, 0, 350 mm], speed: 0.4 m/s}
  - arc: {via: [0, -150 mm, 350 mm], position: [150 mm, 0, 350 mm], speed: 0.4 m/s}
  - line: {position: [0, 0, 350 mm], speed: 0.3 m/s}

# ends: delta 0.405844586353 0.405844586353 0.405844586353 0.405844586353 0.405844586353 0.405844586353
