<?xml version="1.0"?>
<!-- Written by `hybrid-kinematics urdf`. Change the robot file and write it again. -->
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:macro name="upu_tripod_robot" params="parent *origin prefix:='' mimic:=true ros2_control:=''">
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
      <visual><origin xyz="0 -0.3 -0.057735" rpy="3.141593 -1.570796 0"/><geometry><box size="0.023094 0.092376 1.03923"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.259808 0.15 -0.057735" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.023094 0.092376 1.03923"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.259808 0.15 -0.057735" rpy="1.047198 -1.570796 0"/><geometry><box size="0.023094 0.092376 1.03923"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.519615 -0.3 -0.057735" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.519615 -0.3 -0.057735" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0.6 -0.057735" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.259808 -0.15 -0.057735" rpy="0.523599 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.6"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.259808 -0.15 -0.057735" rpy="2.617994 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.6"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0.3 -0.057735" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.6"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 -0.057735" rpy="0 0 0"/><geometry><cylinder radius="0.196188" length="0.023094"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.519615 -0.3 -0.057735" rpy="0 0 0"/><geometry><sphere radius="0.023094"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.519615 -0.3 -0.028868" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.057735"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.519615 -0.3 -0.057735" rpy="0 0 0"/><geometry><sphere radius="0.023094"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.519615 -0.3 -0.028868" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.057735"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0.6 -0.057735" rpy="0 0 0"/><geometry><sphere radius="0.023094"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0.6 -0.028868" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.057735"/></geometry><material name="${prefix}hk_base"/></visual>
      <collision><origin xyz="0 -0.3 -0.057735" rpy="3.141593 -1.570796 0"/><geometry><box size="0.023094 0.092376 1.03923"/></geometry></collision>
      <collision><origin xyz="0.259808 0.15 -0.057735" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.023094 0.092376 1.03923"/></geometry></collision>
      <collision><origin xyz="-0.259808 0.15 -0.057735" rpy="1.047198 -1.570796 0"/><geometry><box size="0.023094 0.092376 1.03923"/></geometry></collision>
      <collision><origin xyz="-0.519615 -0.3 -0.057735" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry></collision>
      <collision><origin xyz="0.519615 -0.3 -0.057735" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry></collision>
      <collision><origin xyz="0 0.6 -0.057735" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry></collision>
      <collision><origin xyz="-0.259808 -0.15 -0.057735" rpy="0.523599 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.6"/></geometry></collision>
      <collision><origin xyz="0.259808 -0.15 -0.057735" rpy="2.617994 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.6"/></geometry></collision>
      <collision><origin xyz="0 0.3 -0.057735" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.6"/></geometry></collision>
      <collision><origin xyz="0 0 -0.057735" rpy="0 0 0"/><geometry><cylinder radius="0.196188" length="0.023094"/></geometry></collision>
      <collision><origin xyz="-0.519615 -0.3 -0.028868" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.057735"/></geometry></collision>
      <collision><origin xyz="0.519615 -0.3 -0.028868" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.057735"/></geometry></collision>
      <collision><origin xyz="0 0.6 -0.028868" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.057735"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_1_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}leg_1_cross"/>
      <origin xyz="-0.5196152422707 -0.3 0" rpy="-0.5280744484264 0 -1.047197551197"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_1" multiplier="-0.987614" offset="0.6860186089098" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_1_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_1_tilt" type="continuous">
      <parent link="${prefix}leg_1_cross"/>
      <child link="${prefix}leg_1_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_2" multiplier="-0.82005" offset="0.5696249346774" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_1_cylinder">
      <inertial>
        <origin xyz="0 0 0.25" rpy="0 0 0"/>
        <mass value="1.2"/>
        <inertia ixx="0.025" ixy="0" ixz="0" iyy="0.025" iyz="0" izz="0.0003"/>
      </inertial>
      <visual><origin xyz="0 0 0.228061" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.382221"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.436491" rpy="0 0 0"/><geometry><cylinder radius="0.0258653" length="0.034641"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.018475" rpy="0 0 0"/><geometry><cylinder radius="0.0138564" length="0.0369504"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.228061" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.382221"/></geometry></collision>
      <collision><origin xyz="0 0 0.436491" rpy="0 0 0"/><geometry><cylinder radius="0.0258653" length="0.034641"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_1" type="prismatic">
      <parent link="${prefix}leg_1_cylinder"/>
      <child link="${prefix}leg_1_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.5" upper="0.95" effort="1500" velocity="0.4"/>
    </joint>
    <link name="${prefix}leg_1_piston">
      <inertial>
        <origin xyz="0 0 -0.25" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.0125" ixy="0" ixz="0" iyy="0.0125" iyz="0" izz="0.00015"/>
      </inertial>
      <visual><origin xyz="0 0 -0.265415" rpy="0 0 0"/><geometry><cylinder radius="0.011547" length="0.530829"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.265415" rpy="0 0 0"/><geometry><cylinder radius="0.011547" length="0.530829"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_1_top_tilt" type="continuous">
      <parent link="${prefix}leg_1_piston"/>
      <child link="${prefix}leg_1_top_tilt_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_2" multiplier="1.132257" offset="-0.7864908477081" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_1_top_tilt_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}leg_1_top_swing" type="continuous">
      <parent link="${prefix}leg_1_top_tilt_link"/>
      <child link="${prefix}leg_1_top_swing_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_1" multiplier="0.074488" offset="-0.0517410183943" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_1_top_swing_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}lower_platform_joint" type="fixed">
      <parent link="${prefix}leg_1_top_swing_link"/>
      <child link="${prefix}lower_platform"/>
      <origin xyz="0 0.2159447252246 0.125967756381" rpy="0.2837941092083 -0.4515548948868 0.9815943214987"/>
    </joint>
    <link name="${prefix}lower_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="4"/>
        <inertia ixx="0.06250000000125" ixy="0" ixz="0" iyy="0.06250000000125" iyz="0" izz="0.1250000000013"/>
      </inertial>
      <visual><origin xyz="-0.1732 -0.1 0.04" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0152244" length="0.0317727"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.1732 -0.1 0.04" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.00595737" length="0.0397158"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 -0.125 0" rpy="3.141593 -1.570796 0"/><geometry><box size="0.023094 0.092376 0.433013"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.108253 0.0625 0" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.023094 0.092376 0.433013"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.108253 0.0625 0" rpy="1.047198 -1.570796 0"/><geometry><box size="0.023094 0.092376 0.433013"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.216506 -0.125 0" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.216506 -0.125 0" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0.25 0" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.108253 -0.0625 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.108253 -0.0625 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0.125 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.108688" length="0.023094"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.04"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.0866 0.05 0.04" rpy="-1.04721 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.346408"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.0866 0.05 0.04" rpy="1.04721 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.346408"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 -0.1 0.04" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.3464"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.1732 -0.1 0.04" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0.2 0.04" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.1732 -0.1 0.04" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.0866 -0.05 0.04" rpy="2.617981 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.199996"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0.1 0.04" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.2"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.0866 -0.05 0.04" rpy="0.523611 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.199996"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0.04" rpy="0 0 0"/><geometry><cylinder radius="0.070366" length="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0 -0.125 0" rpy="3.141593 -1.570796 0"/><geometry><box size="0.023094 0.092376 0.433013"/></geometry></collision>
      <collision><origin xyz="0.108253 0.0625 0" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.023094 0.092376 0.433013"/></geometry></collision>
      <collision><origin xyz="-0.108253 0.0625 0" rpy="1.047198 -1.570796 0"/><geometry><box size="0.023094 0.092376 0.433013"/></geometry></collision>
      <collision><origin xyz="-0.216506 -0.125 0" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry></collision>
      <collision><origin xyz="0.216506 -0.125 0" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry></collision>
      <collision><origin xyz="0 0.25 0" rpy="0 0 0"/><geometry><cylinder radius="0.046188" length="0.023094"/></geometry></collision>
      <collision><origin xyz="-0.108253 -0.0625 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.25"/></geometry></collision>
      <collision><origin xyz="0.108253 -0.0625 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.25"/></geometry></collision>
      <collision><origin xyz="0 0.125 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.023094 0.069282 0.25"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.108688" length="0.023094"/></geometry></collision>
      <collision><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.04"/></geometry></collision>
      <collision><origin xyz="0.0866 0.05 0.04" rpy="-1.04721 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.346408"/></geometry></collision>
      <collision><origin xyz="-0.0866 0.05 0.04" rpy="1.04721 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.346408"/></geometry></collision>
      <collision><origin xyz="0 -0.1 0.04" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.3464"/></geometry></collision>
      <collision><origin xyz="0.1732 -0.1 0.04" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry></collision>
      <collision><origin xyz="0 0.2 0.04" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry></collision>
      <collision><origin xyz="-0.1732 -0.1 0.04" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry></collision>
      <collision><origin xyz="0.0866 -0.05 0.04" rpy="2.617981 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.199996"/></geometry></collision>
      <collision><origin xyz="0 0.1 0.04" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.2"/></geometry></collision>
      <collision><origin xyz="-0.0866 -0.05 0.04" rpy="0.523611 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.199996"/></geometry></collision>
      <collision><origin xyz="0 0 0.04" rpy="0 0 0"/><geometry><cylinder radius="0.070366" length="0.0101835"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_2_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}leg_2_cross"/>
      <origin xyz="0.5196152422707 -0.3 0" rpy="-0.5280744484264 0 1.047197551197"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_2" multiplier="-0.74474" offset="0.5173129368351" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_2_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_2_tilt" type="continuous">
      <parent link="${prefix}leg_2_cross"/>
      <child link="${prefix}leg_2_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_1" multiplier="1.416337" offset="-0.9838191221343" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_2_cylinder">
      <inertial>
        <origin xyz="0 0 0.25" rpy="0 0 0"/>
        <mass value="1.2"/>
        <inertia ixx="0.025" ixy="0" ixz="0" iyy="0.025" iyz="0" izz="0.0003"/>
      </inertial>
      <visual><origin xyz="0 0 0.228061" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.382221"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.436491" rpy="0 0 0"/><geometry><cylinder radius="0.0258653" length="0.034641"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.018475" rpy="0 0 0"/><geometry><cylinder radius="0.0138564" length="0.0369504"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.228061" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.382221"/></geometry></collision>
      <collision><origin xyz="0 0 0.436491" rpy="0 0 0"/><geometry><cylinder radius="0.0258653" length="0.034641"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_2" type="prismatic">
      <parent link="${prefix}leg_2_cylinder"/>
      <child link="${prefix}leg_2_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.5" upper="0.95" effort="1500" velocity="0.4"/>
    </joint>
    <link name="${prefix}leg_2_piston">
      <inertial>
        <origin xyz="0 0 -0.25" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.0125" ixy="0" ixz="0" iyy="0.0125" iyz="0" izz="0.00015"/>
      </inertial>
      <visual><origin xyz="0 0 -0.265415" rpy="0 0 0"/><geometry><cylinder radius="0.011547" length="0.530829"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.265415" rpy="0 0 0"/><geometry><cylinder radius="0.011547" length="0.530829"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_3_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}leg_3_cross"/>
      <origin xyz="0 0.6 0" rpy="-0.5280744484264 0 3.14159265359"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_3" multiplier="-0.238416" offset="0.1656090463094" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_3_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_3_tilt" type="continuous">
      <parent link="${prefix}leg_3_cross"/>
      <child link="${prefix}leg_3_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_1" multiplier="-1.416337" offset="0.9838191221343" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_3_cylinder">
      <inertial>
        <origin xyz="0 0 0.25" rpy="0 0 0"/>
        <mass value="1.2"/>
        <inertia ixx="0.025" ixy="0" ixz="0" iyy="0.025" iyz="0" izz="0.0003"/>
      </inertial>
      <visual><origin xyz="0 0 0.228061" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.382221"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.436491" rpy="0 0 0"/><geometry><cylinder radius="0.0258653" length="0.034641"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.018475" rpy="0 0 0"/><geometry><cylinder radius="0.0138564" length="0.0369504"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.228061" rpy="0 0 0"/><geometry><cylinder radius="0.023094" length="0.382221"/></geometry></collision>
      <collision><origin xyz="0 0 0.436491" rpy="0 0 0"/><geometry><cylinder radius="0.0258653" length="0.034641"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_3" type="prismatic">
      <parent link="${prefix}leg_3_cylinder"/>
      <child link="${prefix}leg_3_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.5" upper="0.95" effort="1500" velocity="0.4"/>
    </joint>
    <link name="${prefix}leg_3_piston">
      <inertial>
        <origin xyz="0 0 -0.25" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.0125" ixy="0" ixz="0" iyy="0.0125" iyz="0" izz="0.00015"/>
      </inertial>
      <visual><origin xyz="0 0 -0.265415" rpy="0 0 0"/><geometry><cylinder radius="0.011547" length="0.530829"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0173205" length="0.069282"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.265415" rpy="0 0 0"/><geometry><cylinder radius="0.011547" length="0.530829"/></geometry></collision>
    </link>
    <joint name="${prefix}upper_theta1" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}upper_theta1_link"/>
      <origin xyz="-0.1732 -0.1 0.04" rpy="-1.570796326795 0 0"/>
      <axis xyz="0 0 1"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_1" multiplier="-1.998358" offset="-2.542085253246" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}upper_theta1_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0162937" length="0.0325873"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 -0.017312 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0112019" length="0.00407342"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0.017312 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0112019" length="0.00407342"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0162937" length="0.0325873"/></geometry></collision>
    </link>
    <joint name="${prefix}twist" type="revolute">
      <parent link="${prefix}upper_theta1_link"/>
      <child link="${prefix}twist_link"/>
      <origin xyz="0 0 0" rpy="-1.570796326795 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.6981317007977" upper="2.443460952792" effort="80" velocity="1"/>
    </joint>
    <link name="${prefix}twist_link">
      <inertial>
        <origin xyz="0 0 0.15" rpy="0 0 0"/>
        <mass value="0.8"/>
        <inertia ixx="0.006" ixy="0" ixz="0" iyy="0.006" iyz="0" izz="7.2e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.3" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0152244" length="0.0317727"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.3" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.00595737" length="0.0397158"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0101835"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.15" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.3"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.15" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.3"/></geometry></collision>
    </link>
    <joint name="${prefix}upper_theta3" type="continuous">
      <parent link="${prefix}twist_link"/>
      <child link="${prefix}upper_theta3_link"/>
      <origin xyz="0 0 0.3" rpy="-1.570796326795 0 0"/>
      <axis xyz="0 0 1"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_2" multiplier="3.333333" offset="-4.141592553733" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}upper_theta3_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}upper_platform_joint" type="fixed">
      <parent link="${prefix}upper_theta3_link"/>
      <child link="${prefix}upper_platform"/>
      <origin xyz="0.1 0 0.1732050807569" rpy="-1.570796326795 -1.047197551197 0"/>
    </joint>
    <link name="${prefix}upper_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1.5"/>
        <inertia ixx="0.006" ixy="0" ixz="0" iyy="0.006" iyz="0" izz="0.006"/>
      </inertial>
      <visual><origin xyz="0.1 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.34641"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.05 0.086603 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.34641"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.05 -0.086603 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.34641"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.1 -0.173205 0" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.1 0.173205 0" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.2 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.05 -0.086603 0" rpy="2.094395 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.2"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.05 0.086603 0" rpy="-2.094395 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.2"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.1 0 0" rpy="0 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.2"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0703671" length="0.0101835"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.00611013"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.00611013" length="0.04"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0.1 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.34641"/></geometry></collision>
      <collision><origin xyz="-0.05 0.086603 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.34641"/></geometry></collision>
      <collision><origin xyz="-0.05 -0.086603 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0101835 0.0407342 0.34641"/></geometry></collision>
      <collision><origin xyz="0.1 -0.173205 0" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry></collision>
      <collision><origin xyz="0.1 0.173205 0" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry></collision>
      <collision><origin xyz="-0.2 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0203671" length="0.0101835"/></geometry></collision>
      <collision><origin xyz="0.05 -0.086603 0" rpy="2.094395 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.2"/></geometry></collision>
      <collision><origin xyz="0.05 0.086603 0" rpy="-2.094395 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.2"/></geometry></collision>
      <collision><origin xyz="-0.1 0 0" rpy="0 -1.570796 0"/><geometry><box size="0.0101835 0.0305506 0.2"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0703671" length="0.0101835"/></geometry></collision>
      <collision><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.00611013" length="0.04"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_1_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}strut_1_cross"/>
      <origin xyz="0.1732 -0.1 0.04" rpy="0 3.38717126e-05 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}twist" multiplier="-1.154701" offset="1.813800089346" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_1_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0127294"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}strut_1_tilt" type="continuous">
      <parent link="${prefix}strut_1_cross"/>
      <child link="${prefix}strut_1_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_1" multiplier="-2.470625" offset="0.7411875004252" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_1_cylinder">
      <inertial>
        <origin xyz="0 0 0.105" rpy="0 0 0"/>
        <mass value="0.4"/>
        <inertia ixx="0.00147" ixy="0" ixz="0" iyy="0.00147" iyz="0" izz="1.764e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.095326" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.158064"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.181995" rpy="0 0 0"/><geometry><cylinder radius="0.0114056" length="0.0152753"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.008147" rpy="0 0 0"/><geometry><cylinder radius="0.00611013" length="0.0162937"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.095326" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.158064"/></geometry></collision>
      <collision><origin xyz="0 0 0.181995" rpy="0 0 0"/><geometry><cylinder radius="0.0114056" length="0.0152753"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_1" type="prismatic">
      <parent link="${prefix}strut_1_cylinder"/>
      <child link="${prefix}strut_1_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.21" upper="0.42" effort="600" velocity="0.3"/>
    </joint>
    <link name="${prefix}strut_1_piston">
      <inertial>
        <origin xyz="0 0 -0.105" rpy="0 0 0"/>
        <mass value="0.2"/>
        <inertia ixx="0.000735" ixy="0" ixz="0" iyy="0.000735" iyz="0" izz="8.82e-06"/>
      </inertial>
      <visual><origin xyz="0 0 -0.122821" rpy="0 0 0"/><geometry><cylinder radius="0.00509177" length="0.245642"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0127294"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.122821" rpy="0 0 0"/><geometry><cylinder radius="0.00509177" length="0.245642"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_2_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}strut_2_cross"/>
      <origin xyz="0 0.2 0.04" rpy="0 1.69358563e-05 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}twist" multiplier="-0.57735" offset="0.906899259275" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_2_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0127294"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}strut_2_tilt" type="continuous">
      <parent link="${prefix}strut_2_cross"/>
      <child link="${prefix}strut_2_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}twist" multiplier="-1" offset="1.570796326795" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_2_cylinder">
      <inertial>
        <origin xyz="0 0 0.105" rpy="0 0 0"/>
        <mass value="0.4"/>
        <inertia ixx="0.00147" ixy="0" ixz="0" iyy="0.00147" iyz="0" izz="1.764e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.095326" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.158064"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.181995" rpy="0 0 0"/><geometry><cylinder radius="0.0114056" length="0.0152753"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.008147" rpy="0 0 0"/><geometry><cylinder radius="0.00611013" length="0.0162937"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.095326" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.158064"/></geometry></collision>
      <collision><origin xyz="0 0 0.181995" rpy="0 0 0"/><geometry><cylinder radius="0.0114056" length="0.0152753"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_2" type="prismatic">
      <parent link="${prefix}strut_2_cylinder"/>
      <child link="${prefix}strut_2_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.21" upper="0.42" effort="600" velocity="0.3"/>
    </joint>
    <link name="${prefix}strut_2_piston">
      <inertial>
        <origin xyz="0 0 -0.105" rpy="0 0 0"/>
        <mass value="0.2"/>
        <inertia ixx="0.000735" ixy="0" ixz="0" iyy="0.000735" iyz="0" izz="8.82e-06"/>
      </inertial>
      <visual><origin xyz="0 0 -0.122821" rpy="0 0 0"/><geometry><cylinder radius="0.00509177" length="0.245642"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0127294"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.122821" rpy="0 0 0"/><geometry><cylinder radius="0.00509177" length="0.245642"/></geometry></collision>
    </link>
    <joint name="${prefix}tool0_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}tool0"/>
      <origin xyz="0 0 0.04" rpy="0 0 -0.5235987755983"/>
    </joint>
    <link name="${prefix}tool0">
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0132386"/></geometry><material name="${prefix}hk_tool"/></visual>
      <visual><origin xyz="0.013239 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00356424" length="0.0264772"/></geometry><material name="${prefix}hk_tool"/></visual>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0132386"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_2_cut_a_joint" type="fixed">
      <parent link="${prefix}leg_2_piston"/>
      <child link="${prefix}leg_2_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_2_cut_a"/>
    <joint name="${prefix}leg_2_cut_b_joint" type="fixed">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}leg_2_cut_b"/>
      <origin xyz="0.2165063509461 -0.125 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_2_cut_b"/>
    <joint name="${prefix}leg_3_cut_a_joint" type="fixed">
      <parent link="${prefix}leg_3_piston"/>
      <child link="${prefix}leg_3_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_3_cut_a"/>
    <joint name="${prefix}leg_3_cut_b_joint" type="fixed">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}leg_3_cut_b"/>
      <origin xyz="0 0.25 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_3_cut_b"/>
    <joint name="${prefix}strut_1_cut_a_joint" type="fixed">
      <parent link="${prefix}strut_1_piston"/>
      <child link="${prefix}strut_1_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_1_cut_a"/>
    <joint name="${prefix}strut_1_cut_b_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}strut_1_cut_b"/>
      <origin xyz="0.1 -0.1732050807569 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_1_cut_b"/>
    <joint name="${prefix}strut_2_cut_a_joint" type="fixed">
      <parent link="${prefix}strut_2_piston"/>
      <child link="${prefix}strut_2_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_2_cut_a"/>
    <joint name="${prefix}strut_2_cut_b_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}strut_2_cut_b"/>
      <origin xyz="0.1 0.1732050807569 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_2_cut_b"/>
    <hybrid_kinematics>
      <loop_joint name="${prefix}leg_2" type="spherical"><link1 link="${prefix}leg_2_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}leg_2_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}leg_3" type="spherical"><link1 link="${prefix}leg_3_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}leg_3_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}strut_1" type="spherical"><link1 link="${prefix}strut_1_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}strut_1_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}strut_2" type="spherical"><link1 link="${prefix}strut_2_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}strut_2_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <drive joint="${prefix}leg_1"/>
      <drive joint="${prefix}leg_2"/>
      <drive joint="${prefix}leg_3"/>
      <drive joint="${prefix}twist"/>
      <drive joint="${prefix}strut_1"/>
      <drive joint="${prefix}strut_2"/>
      <rest joint="${prefix}leg_1_swing" value="0"/>
      <rest joint="${prefix}leg_1_tilt" value="0"/>
      <rest joint="${prefix}leg_1" value="0.6946221994725"/>
      <rest joint="${prefix}leg_1_top_tilt" value="0"/>
      <rest joint="${prefix}leg_1_top_swing" value="0"/>
      <rest joint="${prefix}leg_2_swing" value="0"/>
      <rest joint="${prefix}leg_2_tilt" value="0"/>
      <rest joint="${prefix}leg_2" value="0.6946221994725"/>
      <rest joint="${prefix}leg_3_swing" value="0"/>
      <rest joint="${prefix}leg_3_tilt" value="0"/>
      <rest joint="${prefix}leg_3" value="0.6946221994725"/>
      <rest joint="${prefix}upper_theta1" value="-3.14159265359"/>
      <rest joint="${prefix}twist" value="1.570796326795"/>
      <rest joint="${prefix}upper_theta3" value="-3.14159265359"/>
      <rest joint="${prefix}strut_1_swing" value="0"/>
      <rest joint="${prefix}strut_1_tilt" value="0"/>
      <rest joint="${prefix}strut_1" value="0.3000000001721"/>
      <rest joint="${prefix}strut_2_swing" value="0"/>
      <rest joint="${prefix}strut_2_tilt" value="0"/>
      <rest joint="${prefix}strut_2" value="0.300000000043"/>
    </hybrid_kinematics>
    <xacro:if value="${ros2_control != ''}">
      <ros2_control name="${prefix}upu_tripod" type="system">
        <hardware>
          <plugin>${ros2_control}</plugin>
        </hardware>
        <xacro:upu_tripod_control_joints prefix="${prefix}"/>
      </ros2_control>
    </xacro:if>
  </xacro:macro>
  <xacro:macro name="upu_tripod_control_joints" params="prefix:=''">
    <joint name="${prefix}leg_1">
      <command_interface name="position">
        <param name="min">0.5</param>
        <param name="max">0.95</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.6946221994725</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}leg_2">
      <command_interface name="position">
        <param name="min">0.5</param>
        <param name="max">0.95</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.6946221994725</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}leg_3">
      <command_interface name="position">
        <param name="min">0.5</param>
        <param name="max">0.95</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.6946221994725</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}twist">
      <command_interface name="position">
        <param name="min">0.6981317007977</param>
        <param name="max">2.443460952792</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">1.570796326795</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}strut_1">
      <command_interface name="position">
        <param name="min">0.21</param>
        <param name="max">0.42</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.3000000001721</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}strut_2">
      <command_interface name="position">
        <param name="min">0.21</param>
        <param name="max">0.42</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.300000000043</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
  </xacro:macro>
</robot>
