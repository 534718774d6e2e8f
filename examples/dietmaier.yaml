format: 1
name: dietmaier
description: >-
  A Stewart platform with 40 real assemblies at certain leg lengths. P. Dietmaier (1998), "The
  Stewart-Gough platform of general geometry can have 40 real postures", Advances in Robot Kinematics.
assumed:
  - the unit, the limits and the pose at home

modules:
  - type: stewart
    feet:
      - [0, 0, 0]
      - [1.107915, 0, 0]
      - [0.549094, 0.756063, 0]
      - [0.735077, -0.223935, 0.525991]
      - [0.514188, -0.526063, -0.368418]
      - [0.590473, 0.094733, -0.205018]
    anchors:
      - [0, 0, 0]
      - [0.542805, 0, 0]
      - [0.956919, -0.528915, 0]
      - [0.665885, -0.353482, 1.402538]
      - [0.478359, 1.158742, 0.107672]
      - [-0.137087, -0.235121, 0.353913]
    home: {xyz: [0.6361, 0.7715, 0.015], rpy: [1.399, 0.7969, -0.9545]}
    joints:
      - &strut {name: strut_1, limits: [0.25, 2.5]}
      - {<<: *strut, name: strut_2}
      - {<<: *strut, name: strut_3}
      - {<<: *strut, name: strut_4}
      - {<<: *strut, name: strut_5}
      - {<<: *strut, name: strut_6}
