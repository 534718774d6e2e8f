# The stroke of Modak and Krishna, doi:10.1017/S0263574723001662, section 5.3,
# shortened to stay inside the cylinder of the 3-UPU's constraint singularity.
format: 1
stroke:
  plane:  # the centre of the mid-platform at (θ1, θ2, θ3) = (-150°, 120°, -150°), Eq. 72
    position: [0.534807621135, 0.323205080757, 0.499519052838]
    rpy: [51.2597846161 deg, 2.8797794422 deg, 54.0016958088 deg]
  distance: 50 cm
  direction: 0 deg  # along X8
  length: 30 cm
  speed: 0.1 m/s

# ends: modak 2.09439510239 0.429310850298 0.772184777375 0.509901951359 0.509901951359 0.509901951359 2.09439510239 0.429310850298 0.772184777375 0.559016994375 0.517204021639 0.517204021639
