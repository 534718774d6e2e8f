# The toe goes once round: roll and pitch are all that an ankle takes.
format: 1
segments:
  - waypoints:
      - {time: 0 s, rpy: [0, 0, 0]}
      - {time: 1 s, rpy: [0, 30 deg, 0]}
      - {time: 2 s, rpy: [20 deg, 5 deg, 0]}
      - {time: 3 s, rpy: [0, -25 deg, 0]}
      - {time: 4 s, rpy: [-20 deg, 5 deg, 0]}
      - {time: 5 s, rpy: [0, 0, 0]}
