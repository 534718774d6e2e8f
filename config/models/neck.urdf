<?xml version="1.0"?>
<!-- A head on a gimbal, turned by three cranks and rods. config/neck.yaml makes it a robot. -->
<robot name="neck">
  <material name="base"><color rgba="0.72 0.76 0.82 1"/></material>
  <material name="head"><color rgba="0.38 0.66 1 1"/></material>
  <material name="crank"><color rgba="0.98 0.55 0.1 1"/></material>
  <material name="steel"><color rgba="0.8 0.8 0.8 1"/></material>
  <material name="dark"><color rgba="0.17 0.18 0.2 1"/></material>

  <link name="base_link">
    <visual><origin xyz="0 0 0.005"/><geometry><cylinder radius="0.115" length="0.01"/></geometry><material name="base"/></visual>
    <visual><origin xyz="0 0 0.08"/><geometry><cylinder radius="0.008" length="0.14"/></geometry><material name="base"/></visual>
    <visual><origin xyz="0.04 -0.085 0.032"/><geometry><box size="0.03 0.024 0.044"/></geometry><material name="base"/></visual>
    <visual><origin xyz="0.053612159 0.077141016 0.032" rpy="0 0 2.0943951"/><geometry><box size="0.03 0.024 0.044"/></geometry><material name="base"/></visual>
    <visual><origin xyz="-0.093612159 0.007858984 0.032" rpy="0 0 -2.0943951"/><geometry><box size="0.03 0.024 0.044"/></geometry><material name="base"/></visual>
  </link>

  <!-- The gimbal has no motors. -->
  <joint name="gimbal_yaw" type="continuous">
    <parent link="base_link"/><child link="fork"/><origin xyz="0 0 0.16"/><axis xyz="0 0 1"/>
  </joint>
  <link name="fork">
    <visual><geometry><sphere radius="0.016"/></geometry><material name="dark"/></visual>
  </link>
  <joint name="gimbal_pitch" type="continuous">
    <parent link="fork"/><child link="cross"/><axis xyz="0 1 0"/>
  </joint>
  <link name="cross"/>
  <joint name="gimbal_roll" type="continuous">
    <parent link="cross"/><child link="head"/><axis xyz="1 0 0"/>
  </joint>
  <link name="head">
    <inertial><origin xyz="0.005 0 0.04"/><mass value="0.4"/><inertia ixx="6e-4" iyy="6e-4" izz="6e-4" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0.012"/><geometry><cylinder radius="0.066" length="0.008"/></geometry><material name="head"/></visual>
    <visual><origin xyz="0 0 0.046"/><geometry><box size="0.07 0.09 0.06"/></geometry><material name="head"/></visual>
    <visual><origin xyz="0.06 0 0"/><geometry><sphere radius="0.008"/></geometry><material name="head"/></visual>
    <visual><origin xyz="-0.03 0.051961524 0"/><geometry><sphere radius="0.008"/></geometry><material name="head"/></visual>
    <visual><origin xyz="-0.03 -0.051961524 0"/><geometry><sphere radius="0.008"/></geometry><material name="head"/></visual>
  </link>
  <joint name="camera_joint" type="fixed">
    <parent link="head"/><child link="camera"/><origin xyz="0.04 0 0.052"/>
  </joint>
  <link name="camera">
    <visual><origin xyz="0 -0.022 0" rpy="0 1.57079633 0"/><geometry><cylinder radius="0.012" length="0.012"/></geometry><material name="dark"/></visual>
    <visual><origin xyz="0 0.022 0" rpy="0 1.57079633 0"/><geometry><cylinder radius="0.012" length="0.012"/></geometry><material name="dark"/></visual>
  </link>
  <joint name="tool0_joint" type="fixed">
    <parent link="head"/><child link="tool0"/>
  </joint>
  <link name="tool0"/>

  <!-- Leg 1: a crank, a universal joint, a rod, and the ball joint that closes the loop. -->
  <joint name="motor_1" type="revolute">
    <parent link="base_link"/><child link="crank_1"/><origin xyz="0.06 -0.085 0.04"/><axis xyz="1 0 0"/>
    <limit lower="-0.8" upper="0.8" velocity="6" effort="1.5"/>
  </joint>
  <link name="crank_1">
    <inertial><origin xyz="0 0.015 0"/><mass value="0.01"/><inertia ixx="2e-6" iyy="2e-7" izz="2e-6" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0.0175 0"/><geometry><box size="0.006 0.035 0.012"/></geometry><material name="crank"/></visual>
    <visual><origin rpy="0 1.57079633 0"/><geometry><cylinder radius="0.01" length="0.01"/></geometry><material name="crank"/></visual>
    <visual><origin xyz="0 0.035 0"/><geometry><sphere radius="0.007"/></geometry><material name="crank"/></visual>
  </link>
  <joint name="rod_1_swing" type="continuous">
    <parent link="crank_1"/><child link="cross_1"/><origin xyz="0 0.035 0" rpy="-0.39479112 0 0"/><axis xyz="1 0 0"/>
  </joint>
  <link name="cross_1"/>
  <joint name="rod_1_tilt" type="continuous">
    <parent link="cross_1"/><child link="rod_1"/><axis xyz="0 1 0"/>
  </joint>
  <link name="rod_1">
    <inertial><origin xyz="0 0 0.065"/><mass value="0.015"/><inertia ixx="2e-5" iyy="2e-5" izz="1e-7" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0.065"/><geometry><cylinder radius="0.003" length="0.13"/></geometry><material name="steel"/></visual>
  </link>
  <loop_joint name="ball_1" type="spherical">
    <link1 link="rod_1" xyz="0 0 0.13"/><link2 link="head" xyz="0.06 0 0"/>
  </loop_joint>

  <!-- Leg 2: a crank, a universal joint, a rod, and the ball joint that closes the loop. -->
  <joint name="motor_2" type="revolute">
    <parent link="base_link"/><child link="crank_2"/><origin xyz="0.043612159 0.094461524 0.04" rpy="0 0 2.0943951"/><axis xyz="1 0 0"/>
    <limit lower="-0.8" upper="0.8" velocity="6" effort="1.5"/>
  </joint>
  <link name="crank_2">
    <inertial><origin xyz="0 0.015 0"/><mass value="0.01"/><inertia ixx="2e-6" iyy="2e-7" izz="2e-6" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0.0175 0"/><geometry><box size="0.006 0.035 0.012"/></geometry><material name="crank"/></visual>
    <visual><origin rpy="0 1.57079633 0"/><geometry><cylinder radius="0.01" length="0.01"/></geometry><material name="crank"/></visual>
    <visual><origin xyz="0 0.035 0"/><geometry><sphere radius="0.007"/></geometry><material name="crank"/></visual>
  </link>
  <joint name="rod_2_swing" type="continuous">
    <parent link="crank_2"/><child link="cross_2"/><origin xyz="0 0.035 0" rpy="-0.39479112 0 0"/><axis xyz="1 0 0"/>
  </joint>
  <link name="cross_2"/>
  <joint name="rod_2_tilt" type="continuous">
    <parent link="cross_2"/><child link="rod_2"/><axis xyz="0 1 0"/>
  </joint>
  <link name="rod_2">
    <inertial><origin xyz="0 0 0.065"/><mass value="0.015"/><inertia ixx="2e-5" iyy="2e-5" izz="1e-7" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0.065"/><geometry><cylinder radius="0.003" length="0.13"/></geometry><material name="steel"/></visual>
  </link>
  <loop_joint name="ball_2" type="spherical">
    <link1 link="rod_2" xyz="0 0 0.13"/><link2 link="head" xyz="-0.03 0.051961524 0"/>
  </loop_joint>

  <!-- Leg 3: a crank, a universal joint, a rod, and the ball joint that closes the loop. -->
  <joint name="motor_3" type="revolute">
    <parent link="base_link"/><child link="crank_3"/><origin xyz="-0.103612159 -0.009461524 0.04" rpy="0 0 -2.0943951"/><axis xyz="1 0 0"/>
    <limit lower="-0.8" upper="0.8" velocity="6" effort="1.5"/>
  </joint>
  <link name="crank_3">
    <inertial><origin xyz="0 0.015 0"/><mass value="0.01"/><inertia ixx="2e-6" iyy="2e-7" izz="2e-6" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0.0175 0"/><geometry><box size="0.006 0.035 0.012"/></geometry><material name="crank"/></visual>
    <visual><origin rpy="0 1.57079633 0"/><geometry><cylinder radius="0.01" length="0.01"/></geometry><material name="crank"/></visual>
    <visual><origin xyz="0 0.035 0"/><geometry><sphere radius="0.007"/></geometry><material name="crank"/></visual>
  </link>
  <joint name="rod_3_swing" type="continuous">
    <parent link="crank_3"/><child link="cross_3"/><origin xyz="0 0.035 0" rpy="-0.39479112 0 0"/><axis xyz="1 0 0"/>
  </joint>
  <link name="cross_3"/>
  <joint name="rod_3_tilt" type="continuous">
    <parent link="cross_3"/><child link="rod_3"/><axis xyz="0 1 0"/>
  </joint>
  <link name="rod_3">
    <inertial><origin xyz="0 0 0.065"/><mass value="0.015"/><inertia ixx="2e-5" iyy="2e-5" izz="1e-7" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0.065"/><geometry><cylinder radius="0.003" length="0.13"/></geometry><material name="steel"/></visual>
  </link>
  <loop_joint name="ball_3" type="spherical">
    <link1 link="rod_3" xyz="0 0 0.13"/><link2 link="head" xyz="-0.03 -0.051961524 0"/>
  </loop_joint>
</robot>
