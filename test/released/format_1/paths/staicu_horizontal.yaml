# Staicu and Craifaleanu, Romanian Journal of Technical Sciences - Applied Mechanics 62(1), Eq. 5:
# the second example (Figs. 8 to 11), along X while turning about it.
# Each coordinate follows 1 - cos(πt / 3), so it ends at twice the paper's starred value.
format: 1
start: {position: [0, 0, 1.6], rpy: [0, 0, 0]}
segments:
  - line: {position: [0.1, 0, 1.6], rpy: [30 deg, 0, 0], duration: 3 s, profile: cosine}

# ends: staicu 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.869939606664 0.931403718556 0.949817826266 0.955067486145 0.962328920664 0.836660026534
