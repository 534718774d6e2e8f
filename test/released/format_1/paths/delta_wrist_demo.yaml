# A circle with the tool leaning towards its middle, as in deburring a rim.
format: 1
start: &home {position: [0, 0, 310 mm], rpy: [0, 0, 0]}
segments:
  - line: {position: [120 mm, 0, 280 mm], rpy: [0, 25 deg, 0], duration: 1.5 s}
  - arc:
      via: [96 mm, 72 mm, 280 mm]
      position: [0, 120 mm, 280 mm]
      rpy: [-25 deg, 0, 0]
      duration: 1 s
  - arc:
      via: [-96 mm, 72 mm, 280 mm]
      position: [-120 mm, 0, 280 mm]
      rpy: [0, -25 deg, 0]
      duration: 1 s
  - arc:
      via: [-96 mm, -72 mm, 280 mm]
      position: [0, -120 mm, 280 mm]
      rpy: [25 deg, 0, 0]
      duration: 1 s
  - arc:
      via: [96 mm, -72 mm, 280 mm]
      position: [120 mm, 0, 280 mm]
      rpy: [0, 25 deg, 0]
      duration: 1 s
  - line: {rpy: [0, 0, 90 deg], duration: 1 s}
  - line: {<<: *home, duration: 1.5 s}

# ends: delta_wrist 0.324745553216 0.324745553216 0.324745553216 0 0 0 0.324745553216 0.324745553216 0.324745553216 0 0 -1.69406589451e-21
