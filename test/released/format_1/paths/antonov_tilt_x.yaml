# The 12 s loop of Antonov and Fomin, doi:10.25728/arcRAS.2023.65.26.001, section 4.
# The tool stays parallel to OYZ, as the paper states: the platform tilts about X, and q6 stays 0.
# The arcs have a radius of 100 mm about z = 70 mm, and reach 30 degrees to each side.
format: 1
start: {position: [-200 mm, 0, 170 mm], axis: [0, 0, 1]}
segments:
  - arc:   # 0 to 1
      via: [-200 mm, -28 mm, 166 mm]
      position: [-200 mm, -50 mm, 156.602540378 mm]
      rpy: [20 deg, 0, 0]
      duration: 1 s
  - line:  # 1 to 2
      position: [200 mm, -50 mm, 156.602540378 mm]
      duration: 4 s
  - arc:   # 2 to 3
      via: [200 mm, 0, 170 mm]
      position: [200 mm, 50 mm, 156.602540378 mm]
      rpy: [-20 deg, 0, 0]
      duration: 2 s
  - line:  # 3 to 4
      position: [-200 mm, 50 mm, 156.602540378 mm]
      duration: 4 s
  - arc:   # 4 to 0
      via: [-200 mm, 28 mm, 166 mm]
      position: [-200 mm, 0, 170 mm]
      axis: [0, 0, 1]
      duration: 1 s

# ends: antonov 0.740964702203 2.40062795139 0.27 0.27 -0.2 0 0.740964702203 2.40062795139 0.27 0.27 -0.2 0
