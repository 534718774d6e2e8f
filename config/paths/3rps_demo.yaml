# Heave, and a tilt that goes once round. Of each position, only the height counts.
format: 1
segments:
  - waypoints:
      - {time: 0 s, position: [0, 0, 430 mm], rpy: [0, 0, 0]}
      - {time: 1.2 s, position: [0, 0, 470 mm], rpy: [0, 15 deg, 0]}
      - {time: 2.4 s, position: [0, 0, 430 mm], rpy: [-15 deg, 0, 0]}
      - {time: 3.6 s, position: [0, 0, 400 mm], rpy: [0, -15 deg, 0]}
      - {time: 4.8 s, position: [0, 0, 430 mm], rpy: [15 deg, 0, 0]}
      - {time: 6 s, position: [0, 0, 430 mm], rpy: [0, 0, 0]}
