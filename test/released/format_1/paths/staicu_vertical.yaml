# Staicu and Craifaleanu, Romanian Journal of Technical Sciences - Applied Mechanics 62(1), Eq. 5:
# the first example (Figs. 4 to 7), down along Z while turning about it.
# Each coordinate follows 1 - cos(πt / 3), so it ends at twice the paper's starred value.
format: 1
start: {position: [0, 0, 1.6], rpy: [0, 0, 0]}
segments:
  - line: {position: [0, 0, 1.3], rpy: [0, 0, 10 deg], duration: 3 s, profile: cosine}

# ends: staicu 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.912224699891 0.664946541529 0.664946541529 0.664946541529 0.925283380188 0.925283380188 0.925283380188
