# A look to each side, a nod and a tilt.
format: 1
segments:
  - waypoints:
      - {time: 0 s, rpy: [0, 0, 0]}
      - {time: 1.5 s, rpy: [0, 0, 25 deg]}
      - {time: 3 s, rpy: [0, 15 deg, 0]}
      - {time: 4.5 s, rpy: [0, 0, -25 deg]}
      - {time: 6 s, rpy: [12 deg, -8 deg, 0]}
      - {time: 7.5 s, rpy: [0, 0, 0]}
