# A rectangle with rounded corners.
format: 1
start: {position: [0, 260 mm, 0]}
segments:
  - waypoints:
      straight: true
      blend: 20 mm
      speed: 0.2 m/s
      points:
        - position: [0, 310 mm, 0]
        - position: [90 mm, 310 mm, 0]
        - position: [90 mm, 200 mm, 0]
        - position: [-90 mm, 200 mm, 0]
        - position: [-90 mm, 310 mm, 0]
        - position: [0, 310 mm, 0]
        - position: [0, 260 mm, 0]
