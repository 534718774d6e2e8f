# A sway in all six coordinates.
format: 1
segments:
  - waypoints:
      - {time: 0 s, position: [0, 0, 150 mm], rpy: [0, 0, 0]}
      - {time: 1 s, position: [20 mm, 0, 158 mm], rpy: [0, 9 deg, 0]}
      - {time: 2 s, position: [0, 20 mm, 150 mm], rpy: [-9 deg, 0, 10 deg]}
      - {time: 3 s, position: [-20 mm, 0, 144 mm], rpy: [0, -9 deg, 0]}
      - {time: 4 s, position: [0, -20 mm, 150 mm], rpy: [9 deg, 0, -10 deg]}
      - {time: 5 s, position: [0, 0, 150 mm], rpy: [0, 0, 0]}
