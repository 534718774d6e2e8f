<?xml version="1.0"?>
<!-- Written by `hybrid-kinematics urdf`. Change the robot file and write it again. -->
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:macro name="delta_robot" params="parent *origin prefix:='' mimic:=true ros2_control:=''">
    <joint name="${prefix}base_link_joint" type="fixed">
      <parent link="${parent}"/>
      <child link="${prefix}base_link"/>
      <xacro:insert_block name="origin"/>
    </joint>
    <material name="${prefix}hk_base"><color rgba="0.72 0.76 0.82 1"/></material>
    <material name="${prefix}hk_platform"><color rgba="0.38 0.66 1 1"/></material>
    <material name="${prefix}hk_link"><color rgba="0.74 0.77 0.81 1"/></material>
    <material name="${prefix}hk_steel"><color rgba="0.8 0.8 0.8 1"/></material>
    <material name="${prefix}hk_joint"><color rgba="0.17 0.18 0.2 1"/></material>
    <material name="${prefix}hk_actuator"><color rgba="0.98 0.55 0.1 1"/></material>
    <material name="${prefix}hk_tool"><color rgba="0.1 0.85 0.45 1"/></material>
    <link name="${prefix}base_link">
      <visual><origin xyz="0.15 0 1" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.025" length="0.05"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.15 -0.026562 1" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0171875" length="0.00625"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.15 0.026562 1" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0171875" length="0.00625"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 0.129904 1" rpy="1.570796 0 -1.047198"/><geometry><cylinder radius="0.025" length="0.05"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.051996 0.143185 1" rpy="1.570796 0 -1.047198"/><geometry><cylinder radius="0.0171875" length="0.00625"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.098004 0.116623 1" rpy="1.570796 0 -1.047198"/><geometry><cylinder radius="0.0171875" length="0.00625"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 -0.129904 1" rpy="1.570796 0 1.047198"/><geometry><cylinder radius="0.025" length="0.05"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.098004 -0.116623 1" rpy="1.570796 0 1.047198"/><geometry><cylinder radius="0.0171875" length="0.00625"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.051996 -0.143185 1" rpy="1.570796 0 1.047198"/><geometry><cylinder radius="0.0171875" length="0.00625"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.0375 0.064952 1.03125" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0125 0.05 0.259808"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 0 1.03125" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0125 0.05 0.259808"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.0375 -0.064952 1.03125" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0125 0.05 0.259808"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.15 0 1.03125" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 0.129904 1.03125" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 -0.129904 1.03125" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.075 0 1.03125" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.15"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.0375 0.064952 1.03125" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.15"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.0375 -0.064952 1.03125" rpy="1.047198 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.15"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 1.03125" rpy="0 0 0"/><geometry><cylinder radius="0.0625" length="0.0125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.15 0 1.03125" rpy="0 0 0"/><geometry><sphere radius="0.0125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.15 0 1.015625" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0125" length="0.03125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 0.129904 1.03125" rpy="0 0 0"/><geometry><sphere radius="0.0125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 0.129904 1.015625" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0125" length="0.03125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 -0.129904 1.03125" rpy="0 0 0"/><geometry><sphere radius="0.0125"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.075 -0.129904 1.015625" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0125" length="0.03125"/></geometry><material name="${prefix}hk_base"/></visual>
      <collision><origin xyz="0.15 0 1" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.025" length="0.05"/></geometry></collision>
      <collision><origin xyz="-0.075 0.129904 1" rpy="1.570796 0 -1.047198"/><geometry><cylinder radius="0.025" length="0.05"/></geometry></collision>
      <collision><origin xyz="-0.075 -0.129904 1" rpy="1.570796 0 1.047198"/><geometry><cylinder radius="0.025" length="0.05"/></geometry></collision>
      <collision><origin xyz="0.0375 0.064952 1.03125" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0125 0.05 0.259808"/></geometry></collision>
      <collision><origin xyz="-0.075 0 1.03125" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0125 0.05 0.259808"/></geometry></collision>
      <collision><origin xyz="0.0375 -0.064952 1.03125" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0125 0.05 0.259808"/></geometry></collision>
      <collision><origin xyz="0.15 0 1.03125" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="-0.075 0.129904 1.03125" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="-0.075 -0.129904 1.03125" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="0.075 0 1.03125" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.15"/></geometry></collision>
      <collision><origin xyz="-0.0375 0.064952 1.03125" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.15"/></geometry></collision>
      <collision><origin xyz="-0.0375 -0.064952 1.03125" rpy="1.047198 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.15"/></geometry></collision>
      <collision><origin xyz="0 0 1.03125" rpy="0 0 0"/><geometry><cylinder radius="0.0625" length="0.0125"/></geometry></collision>
      <collision><origin xyz="0.15 0 1.015625" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0125" length="0.03125"/></geometry></collision>
      <collision><origin xyz="-0.075 0.129904 1.015625" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0125" length="0.03125"/></geometry></collision>
      <collision><origin xyz="-0.075 -0.129904 1.015625" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0125" length="0.03125"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1" type="revolute">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}arm_1_crank"/>
      <origin xyz="0.15 0 1" rpy="1.570796326795 0 1.570796326795"/>
      <axis xyz="1 0 0"/>
      <limit lower="-0.6981317007977" upper="1.570796326795" effort="30" velocity="6"/>
    </joint>
    <link name="${prefix}arm_1_crank">
      <inertial>
        <origin xyz="0 0 0.125" rpy="0 0 0"/>
        <mass value="0.35"/>
        <inertia ixx="0.001822916666667" ixy="0" ixz="0" iyy="0.001822916666667" iyz="0" izz="2.1875e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.125" rpy="0 0 0"/><geometry><box size="0.0175 0.0225 0.25"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.01125" length="0.0175"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.0175 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="-0.0175 0 0.25" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.125" rpy="0 0 0"/><geometry><box size="0.0175 0.0225 0.25"/></geometry></collision>
      <collision><origin xyz="0.0175 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry></collision>
      <collision><origin xyz="-0.0175 0 0.25" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1_left_swing" type="continuous">
      <parent link="${prefix}arm_1_crank"/>
      <child link="${prefix}arm_1_left_cross"/>
      <origin xyz="0.035 0 0.25" rpy="1.746702094959 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.659211" offset="0.2675372156142" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_left_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_1_left_tilt" type="continuous">
      <parent link="${prefix}arm_1_left_cross"/>
      <child link="${prefix}arm_1_left_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="-0.175071" offset="0.0710516175774" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_left_rod">
      <inertial>
        <origin xyz="0 0 0.3" rpy="0 0 0"/>
        <mass value="0.06"/>
        <inertia ixx="0.0018" ixy="0" ixz="0" iyy="0.0018" iyz="0" izz="2.16e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.6" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1_left_top_swing" type="continuous">
      <parent link="${prefix}arm_1_left_rod"/>
      <child link="${prefix}arm_1_left_top_swing_link"/>
      <origin xyz="0 0 0.6" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="0.175402" offset="-0.0711859521354" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_left_top_swing_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}arm_1_left_top_tilt" type="continuous">
      <parent link="${prefix}arm_1_left_top_swing_link"/>
      <child link="${prefix}arm_1_left_top_tilt_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="0.350601" offset="-0.1422895178198" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_left_top_tilt_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}arm_1_left_top_spin" type="continuous">
      <parent link="${prefix}arm_1_left_top_tilt_link"/>
      <child link="${prefix}arm_1_left_top_spin_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.025191" offset="0.0102236309748" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_left_top_spin_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}delta_platform_joint" type="fixed">
      <parent link="${prefix}arm_1_left_top_spin_link"/>
      <child link="${prefix}delta_platform"/>
      <origin xyz="-0.035 -0.041775106644 0.027474360136" rpy="3.14159265359 0.5817503545164 1.570796326795"/>
    </joint>
    <link name="${prefix}delta_platform">
      <inertial>
        <origin xyz="0 0 -0.005" rpy="0 0 0"/>
        <mass value="0.5"/>
        <inertia ixx="0.0004433333333333" ixy="0" ixz="0" iyy="0.0004433333333333" iyz="0" izz="0.000745"/>
      </inertial>
      <visual><origin xyz="0.027655 0.047901 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0125 0.05 0.0516025"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.025 0.043301 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0125 0.05 0.07"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.055311 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0125 0.05 0.0516025"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.025 -0.043301 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0125 0.05 0.07"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.027655 -0.047901 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0125 0.05 0.0516025"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.05 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0125 0.05 0.07"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.05 0.035 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.005311 0.060801 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.055311 0.025801 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.055311 -0.025801 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.005311 -0.060801 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.05 -0.035 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.025 0.0175 0" rpy="-2.530867 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.002655 0.030401 0" rpy="-1.657924 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.027655 0.012901 0" rpy="-0.436472 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.027655 -0.012901 0" rpy="0.436472 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.002655 -0.030401 0" rpy="1.657924 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.025 -0.0175 0" rpy="2.530867 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.05" length="0.0125"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0075"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 -0.025" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0075" length="0.05"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0.027655 0.047901 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0125 0.05 0.0516025"/></geometry></collision>
      <collision><origin xyz="-0.025 0.043301 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0125 0.05 0.07"/></geometry></collision>
      <collision><origin xyz="-0.055311 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0125 0.05 0.0516025"/></geometry></collision>
      <collision><origin xyz="-0.025 -0.043301 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0125 0.05 0.07"/></geometry></collision>
      <collision><origin xyz="0.027655 -0.047901 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0125 0.05 0.0516025"/></geometry></collision>
      <collision><origin xyz="0.05 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0125 0.05 0.07"/></geometry></collision>
      <collision><origin xyz="0.05 0.035 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="0.005311 0.060801 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="-0.055311 0.025801 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="-0.055311 -0.025801 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="0.005311 -0.060801 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="0.05 -0.035 0" rpy="0 0 0"/><geometry><cylinder radius="0.025" length="0.0125"/></geometry></collision>
      <collision><origin xyz="0.025 0.0175 0" rpy="-2.530867 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry></collision>
      <collision><origin xyz="0.002655 0.030401 0" rpy="-1.657924 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry></collision>
      <collision><origin xyz="-0.027655 0.012901 0" rpy="-0.436472 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry></collision>
      <collision><origin xyz="-0.027655 -0.012901 0" rpy="0.436472 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry></collision>
      <collision><origin xyz="0.002655 -0.030401 0" rpy="1.657924 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry></collision>
      <collision><origin xyz="0.025 -0.0175 0" rpy="2.530867 -1.570796 0"/><geometry><box size="0.0125 0.0375 0.0610328"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.05" length="0.0125"/></geometry></collision>
      <collision><origin xyz="0 0 -0.025" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0075" length="0.05"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1_right_swing" type="continuous">
      <parent link="${prefix}arm_1_crank"/>
      <child link="${prefix}arm_1_right_cross"/>
      <origin xyz="-0.035 0 0.25" rpy="1.746702094959 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.656325" offset="0.2663659481379" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_right_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_1_right_tilt" type="continuous">
      <parent link="${prefix}arm_1_right_cross"/>
      <child link="${prefix}arm_1_right_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="-0.199524" offset="0.0809757352474" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_right_rod">
      <inertial>
        <origin xyz="0 0 0.3" rpy="0 0 0"/>
        <mass value="0.06"/>
        <inertia ixx="0.0018" ixy="0" ixz="0" iyy="0.0018" iyz="0" izz="2.16e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.6" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_2" type="revolute">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}arm_2_crank"/>
      <origin xyz="-0.075 0.1299038105677 1" rpy="1.570796326795 0 -2.617993877992"/>
      <axis xyz="1 0 0"/>
      <limit lower="-0.6981317007977" upper="1.570796326795" effort="30" velocity="6"/>
    </joint>
    <link name="${prefix}arm_2_crank">
      <inertial>
        <origin xyz="0 0 0.125" rpy="0 0 0"/>
        <mass value="0.35"/>
        <inertia ixx="0.001822916666667" ixy="0" ixz="0" iyy="0.001822916666667" iyz="0" izz="2.1875e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.125" rpy="0 0 0"/><geometry><box size="0.0175 0.0225 0.25"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.01125" length="0.0175"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.0175 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="-0.0175 0 0.25" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.125" rpy="0 0 0"/><geometry><box size="0.0175 0.0225 0.25"/></geometry></collision>
      <collision><origin xyz="0.0175 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry></collision>
      <collision><origin xyz="-0.0175 0 0.25" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_2_left_swing" type="continuous">
      <parent link="${prefix}arm_2_crank"/>
      <child link="${prefix}arm_2_left_cross"/>
      <origin xyz="0.035 0 0.25" rpy="1.746702094959 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="-0.794129" offset="0.3222929555157" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_2_left_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_2_left_tilt" type="continuous">
      <parent link="${prefix}arm_2_left_cross"/>
      <child link="${prefix}arm_2_left_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="0.394472" offset="-0.1600943256677" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_2_left_rod">
      <inertial>
        <origin xyz="0 0 0.3" rpy="0 0 0"/>
        <mass value="0.06"/>
        <inertia ixx="0.0018" ixy="0" ixz="0" iyy="0.0018" iyz="0" izz="2.16e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.6" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_2_right_swing" type="continuous">
      <parent link="${prefix}arm_2_crank"/>
      <child link="${prefix}arm_2_right_cross"/>
      <origin xyz="-0.035 0 0.25" rpy="1.746702094959 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="-0.781374" offset="0.3171164078168" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_2_right_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_2_right_tilt" type="continuous">
      <parent link="${prefix}arm_2_right_cross"/>
      <child link="${prefix}arm_2_right_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="0.394472" offset="-0.1600943256677" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_2_right_rod">
      <inertial>
        <origin xyz="0 0 0.3" rpy="0 0 0"/>
        <mass value="0.06"/>
        <inertia ixx="0.0018" ixy="0" ixz="0" iyy="0.0018" iyz="0" izz="2.16e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.6" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_3" type="revolute">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}arm_3_crank"/>
      <origin xyz="-0.075 -0.1299038105677 1" rpy="1.570796326795 0 -0.5235987755983"/>
      <axis xyz="1 0 0"/>
      <limit lower="-0.6981317007977" upper="1.570796326795" effort="30" velocity="6"/>
    </joint>
    <link name="${prefix}arm_3_crank">
      <inertial>
        <origin xyz="0 0 0.125" rpy="0 0 0"/>
        <mass value="0.35"/>
        <inertia ixx="0.001822916666667" ixy="0" ixz="0" iyy="0.001822916666667" iyz="0" izz="2.1875e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.125" rpy="0 0 0"/><geometry><box size="0.0175 0.0225 0.25"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.01125" length="0.0175"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.0175 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="-0.0175 0 0.25" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.125" rpy="0 0 0"/><geometry><box size="0.0175 0.0225 0.25"/></geometry></collision>
      <collision><origin xyz="0.0175 0 0.25" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry></collision>
      <collision><origin xyz="-0.0175 0 0.25" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.005" length="0.035"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_3_left_swing" type="continuous">
      <parent link="${prefix}arm_3_crank"/>
      <child link="${prefix}arm_3_left_cross"/>
      <origin xyz="0.035 0 0.25" rpy="1.746702094959 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_3" multiplier="-0.895948" offset="0.3636156454535" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_3_left_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_3_left_tilt" type="continuous">
      <parent link="${prefix}arm_3_left_cross"/>
      <child link="${prefix}arm_3_left_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.389713" offset="0.1581629112813" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_3_left_rod">
      <inertial>
        <origin xyz="0 0 0.3" rpy="0 0 0"/>
        <mass value="0.06"/>
        <inertia ixx="0.0018" ixy="0" ixz="0" iyy="0.0018" iyz="0" izz="2.16e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.6" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_3_right_swing" type="continuous">
      <parent link="${prefix}arm_3_crank"/>
      <child link="${prefix}arm_3_right_cross"/>
      <origin xyz="-0.035 0 0.25" rpy="1.746702094959 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_3" multiplier="-0.895948" offset="0.3636156454535" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_3_right_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_3_right_tilt" type="continuous">
      <parent link="${prefix}arm_3_right_cross"/>
      <child link="${prefix}arm_3_right_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.389713" offset="0.1581629112813" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_3_right_rod">
      <inertial>
        <origin xyz="0 0 0.3" rpy="0 0 0"/>
        <mass value="0.06"/>
        <inertia ixx="0.0018" ixy="0" ixz="0" iyy="0.0018" iyz="0" izz="2.16e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.6" rpy="0 0 0"/><geometry><sphere radius="0.0109375"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.005" length="0.6"/></geometry></collision>
    </link>
    <joint name="${prefix}tool0_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}tool0"/>
      <origin xyz="0 0 -0.05" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}tool0">
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.01625"/></geometry><material name="${prefix}hk_tool"/></visual>
      <visual><origin xyz="0.01625 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.004375" length="0.0325"/></geometry><material name="${prefix}hk_tool"/></visual>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.01625"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1_right_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_1_right_rod"/>
      <child link="${prefix}arm_1_right_cut_a"/>
      <origin xyz="0 0 0.6" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_1_right_cut_a"/>
    <joint name="${prefix}arm_1_right_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_1_right_cut_b"/>
      <origin xyz="0.05 -0.035 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_1_right_cut_b"/>
    <joint name="${prefix}arm_2_left_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_2_left_rod"/>
      <child link="${prefix}arm_2_left_cut_a"/>
      <origin xyz="0 0 0.6" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_2_left_cut_a"/>
    <joint name="${prefix}arm_2_left_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_2_left_cut_b"/>
      <origin xyz="-0.0553108891325 0.0258012701892 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_2_left_cut_b"/>
    <joint name="${prefix}arm_2_right_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_2_right_rod"/>
      <child link="${prefix}arm_2_right_cut_a"/>
      <origin xyz="0 0 0.6" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_2_right_cut_a"/>
    <joint name="${prefix}arm_2_right_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_2_right_cut_b"/>
      <origin xyz="0.0053108891325 0.0608012701892 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_2_right_cut_b"/>
    <joint name="${prefix}arm_3_left_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_3_left_rod"/>
      <child link="${prefix}arm_3_left_cut_a"/>
      <origin xyz="0 0 0.6" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_3_left_cut_a"/>
    <joint name="${prefix}arm_3_left_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_3_left_cut_b"/>
      <origin xyz="0.0053108891325 -0.0608012701892 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_3_left_cut_b"/>
    <joint name="${prefix}arm_3_right_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_3_right_rod"/>
      <child link="${prefix}arm_3_right_cut_a"/>
      <origin xyz="0 0 0.6" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_3_right_cut_a"/>
    <joint name="${prefix}arm_3_right_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_3_right_cut_b"/>
      <origin xyz="-0.0553108891325 -0.0258012701892 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_3_right_cut_b"/>
    <hybrid_kinematics>
      <loop_joint name="${prefix}arm_1_right" type="spherical"><link1 link="${prefix}arm_1_right_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}arm_1_right_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}arm_2_left" type="spherical"><link1 link="${prefix}arm_2_left_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}arm_2_left_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}arm_2_right" type="spherical"><link1 link="${prefix}arm_2_right_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}arm_2_right_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}arm_3_left" type="spherical"><link1 link="${prefix}arm_3_left_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}arm_3_left_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}arm_3_right" type="spherical"><link1 link="${prefix}arm_3_right_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}arm_3_right_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <drive joint="${prefix}arm_1"/>
      <drive joint="${prefix}arm_2"/>
      <drive joint="${prefix}arm_3"/>
      <rest joint="${prefix}arm_1" value="0.4058445863527"/>
      <rest joint="${prefix}arm_1_left_swing" value="0"/>
      <rest joint="${prefix}arm_1_left_tilt" value="0"/>
      <rest joint="${prefix}arm_1_left_top_swing" value="0"/>
      <rest joint="${prefix}arm_1_left_top_tilt" value="0"/>
      <rest joint="${prefix}arm_1_left_top_spin" value="0"/>
      <rest joint="${prefix}arm_1_right_swing" value="0"/>
      <rest joint="${prefix}arm_1_right_tilt" value="0"/>
      <rest joint="${prefix}arm_2" value="0.4058445863527"/>
      <rest joint="${prefix}arm_2_left_swing" value="0"/>
      <rest joint="${prefix}arm_2_left_tilt" value="0"/>
      <rest joint="${prefix}arm_2_right_swing" value="0"/>
      <rest joint="${prefix}arm_2_right_tilt" value="0"/>
      <rest joint="${prefix}arm_3" value="0.4058445863527"/>
      <rest joint="${prefix}arm_3_left_swing" value="0"/>
      <rest joint="${prefix}arm_3_left_tilt" value="0"/>
      <rest joint="${prefix}arm_3_right_swing" value="0"/>
      <rest joint="${prefix}arm_3_right_tilt" value="0"/>
    </hybrid_kinematics>
    <xacro:if value="${ros2_control != ''}">
      <ros2_control name="${prefix}delta" type="system">
        <hardware>
          <plugin>${ros2_control}</plugin>
        </hardware>
        <xacro:delta_control_joints prefix="${prefix}"/>
      </ros2_control>
    </xacro:if>
  </xacro:macro>
  <xacro:macro name="delta_control_joints" params="prefix:=''">
    <joint name="${prefix}arm_1">
      <command_interface name="position">
        <param name="min">-0.6981317007977</param>
        <param name="max">1.570796326795</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.4058445863527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}arm_2">
      <command_interface name="position">
        <param name="min">-0.6981317007977</param>
        <param name="max">1.570796326795</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.4058445863527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}arm_3">
      <command_interface name="position">
        <param name="min">-0.6981317007977</param>
        <param name="max">1.570796326795</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.4058445863527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
  </xacro:macro>
</robot>
