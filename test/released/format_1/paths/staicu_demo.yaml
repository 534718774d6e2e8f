# The two examples of staicu_vertical.yaml and staicu_horizontal.yaml, each with a move back home.
format: 1
start: &home {position: [0, 0, 1.6], rpy: [0, 0, 0]}
segments:
  - line: {position: [0, 0, 1.3], rpy: [0, 0, 10 deg], duration: 3 s, profile: cosine}
  - line: {<<: *home, duration: 2 s}
  - line: {position: [0.1, 0, 1.6], rpy: [30 deg, 0, 0], duration: 3 s, profile: cosine}
  - line: {<<: *home, duration: 2 s}

# ends: staicu 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891
