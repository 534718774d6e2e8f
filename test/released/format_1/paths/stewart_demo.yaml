# A sway in all six coordinates, as on a motion simulator.
format: 1
segments:
  - waypoints:
      - {time: 0 s, position: [0, 0, 540 mm], rpy: [0, 0, 0]}
      - {time: 1.5 s, position: [80 mm, 0, 580 mm], rpy: [0, 12 deg, 0]}
      - {time: 3 s, position: [0, 80 mm, 540 mm], rpy: [-12 deg, 0, 15 deg]}
      - {time: 4.5 s, position: [-80 mm, 0, 500 mm], rpy: [0, -12 deg, 0]}
      - {time: 6 s, position: [0, -80 mm, 540 mm], rpy: [12 deg, 0, -15 deg]}
      - {time: 7.5 s, position: [0, 0, 540 mm], rpy: [0, 0, 0]}

# ends: stewart 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527 0.557401651527
