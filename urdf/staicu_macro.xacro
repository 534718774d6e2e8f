<?xml version="1.0"?>
<!-- Written by `hybrid-kinematics urdf`. Change the robot file and write it again. -->
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:macro name="staicu_robot" params="parent *origin prefix:='' mimic:=true ros2_control:=''">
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
      <visual><origin xyz="0.15 0.259808 -0.062059" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 0 -0.062059" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.15 -0.259808 -0.062059" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.6 0 -0.062059" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 0.519615 -0.062059" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 -0.519615 -0.062059" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 0 -0.062059" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.15 0.259808 -0.062059" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.15 -0.259808 -0.062059" rpy="1.047198 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 -0.062059" rpy="0 0 0"/><geometry><cylinder radius="0.199648" length="0.0248238"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.6 0 -0.062059" rpy="0 0 0"/><geometry><sphere radius="0.0248238"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.6 0 -0.03103" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.0620595"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 0.519615 -0.062059" rpy="0 0 0"/><geometry><sphere radius="0.0248238"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 0.519615 -0.03103" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.0620595"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 -0.519615 -0.062059" rpy="0 0 0"/><geometry><sphere radius="0.0248238"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 -0.519615 -0.03103" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.0620595"/></geometry><material name="${prefix}hk_base"/></visual>
      <collision><origin xyz="0.15 0.259808 -0.062059" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry></collision>
      <collision><origin xyz="-0.3 0 -0.062059" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry></collision>
      <collision><origin xyz="0.15 -0.259808 -0.062059" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry></collision>
      <collision><origin xyz="0.6 0 -0.062059" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="-0.3 0.519615 -0.062059" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="-0.3 -0.519615 -0.062059" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="0.3 0 -0.062059" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry></collision>
      <collision><origin xyz="-0.15 0.259808 -0.062059" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry></collision>
      <collision><origin xyz="-0.15 -0.259808 -0.062059" rpy="1.047198 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry></collision>
      <collision><origin xyz="0 0 -0.062059" rpy="0 0 0"/><geometry><cylinder radius="0.199648" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="0.6 0 -0.03103" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.0620595"/></geometry></collision>
      <collision><origin xyz="-0.3 0.519615 -0.03103" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.0620595"/></geometry></collision>
      <collision><origin xyz="-0.3 -0.519615 -0.03103" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.0620595"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_a_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}leg_a_cross"/>
      <origin xyz="0.6 0 0" rpy="-0.2301528235427 -1.570796326795 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_b" multiplier="1.935313" offset="-1.765440320621" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_a_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_a_tilt" type="continuous">
      <parent link="${prefix}leg_a_cross"/>
      <child link="${prefix}leg_a_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_a" multiplier="-1.012659" offset="1.993307052764" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_a_cylinder">
      <inertial>
        <origin xyz="0 0 0.5" rpy="0 0 0"/>
        <mass value="1"/>
        <inertia ixx="0.075" ixy="0" ixz="0" iyy="0.075" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.019859" rpy="0 0 0"/><geometry><cylinder radius="0.0148943" length="0.0397181"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry></collision>
      <collision><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_a" type="prismatic">
      <parent link="${prefix}leg_a_cylinder"/>
      <child link="${prefix}leg_a_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.6" upper="1.2" effort="500" velocity="0.6"/>
    </joint>
    <link name="${prefix}leg_a_piston">
      <inertial>
        <origin xyz="0 0 -0.3" rpy="0 0 0"/>
        <mass value="0.75"/>
        <inertia ixx="0.2575" ixy="0" ixz="0" iyy="0.2575" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_a_top_tilt" type="continuous">
      <parent link="${prefix}leg_a_piston"/>
      <child link="${prefix}leg_a_top_tilt_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_a" multiplier="0.556377" offset="-1.577075342248" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_a_top_tilt_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}leg_a_top_swing" type="continuous">
      <parent link="${prefix}leg_a_top_tilt_link"/>
      <child link="${prefix}leg_a_top_swing_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_b" multiplier="-2.394153" offset="2.184005501919" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_a_top_swing_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}lower_platform_joint" type="fixed">
      <parent link="${prefix}leg_a_top_swing_link"/>
      <child link="${prefix}lower_platform"/>
      <origin xyz="0 -0.1368757920122 0.1458252980832" rpy="1.570796326795 1.340643503252 1.570796326795"/>
    </joint>
    <link name="${prefix}lower_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="5"/>
        <inertia ixx="0.600000000012" ixy="0" ixz="0" iyy="0.600000000012" iyz="0" izz="1.200000000012"/>
      </inertial>
      <visual><origin xyz="0.15 0.259808 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.3 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.15 -0.259808 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.6 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.3 0.519615 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.3 -0.519615 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.3 0 0" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.15 0.259808 0" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.15 -0.259808 0" rpy="1.047198 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.249648" length="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0.4" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.8"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0.15 0.259808 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry></collision>
      <collision><origin xyz="-0.3 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry></collision>
      <collision><origin xyz="0.15 -0.259808 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 1.03923"/></geometry></collision>
      <collision><origin xyz="0.6 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="-0.3 0.519615 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="-0.3 -0.519615 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="0.3 0 0" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry></collision>
      <collision><origin xyz="-0.15 0.259808 0" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry></collision>
      <collision><origin xyz="-0.15 -0.259808 0" rpy="1.047198 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.6"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.249648" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="0 0 0.4" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.8"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_b_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}leg_b_cross"/>
      <origin xyz="-0.3 0.5196152422707 0" rpy="1.86424227885 -1.570796326795 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_a" multiplier="-2.654026" offset="2.421068071354" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_b_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_b_tilt" type="continuous">
      <parent link="${prefix}leg_b_cross"/>
      <child link="${prefix}leg_b_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_b" multiplier="-0.684386" offset="1.693848313857" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_b_cylinder">
      <inertial>
        <origin xyz="0 0 0.5" rpy="0 0 0"/>
        <mass value="1"/>
        <inertia ixx="0.075" ixy="0" ixz="0" iyy="0.075" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.019859" rpy="0 0 0"/><geometry><cylinder radius="0.0148943" length="0.0397181"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry></collision>
      <collision><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_b" type="prismatic">
      <parent link="${prefix}leg_b_cylinder"/>
      <child link="${prefix}leg_b_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.6" upper="1.2" effort="500" velocity="0.6"/>
    </joint>
    <link name="${prefix}leg_b_piston">
      <inertial>
        <origin xyz="0 0 -0.3" rpy="0 0 0"/>
        <mass value="0.75"/>
        <inertia ixx="0.2575" ixy="0" ixz="0" iyy="0.2575" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_c_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}leg_c_cross"/>
      <origin xyz="-0.3 -0.5196152422707 0" rpy="-2.324547925936 -1.570796326795 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_a" multiplier="2.654026" offset="-2.421068071354" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_c_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_c_tilt" type="continuous">
      <parent link="${prefix}leg_c_cross"/>
      <child link="${prefix}leg_c_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_c" multiplier="-0.245788" offset="1.293748384934" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_c_cylinder">
      <inertial>
        <origin xyz="0 0 0.5" rpy="0 0 0"/>
        <mass value="1"/>
        <inertia ixx="0.075" ixy="0" ixz="0" iyy="0.075" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.019859" rpy="0 0 0"/><geometry><cylinder radius="0.0148943" length="0.0397181"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry></collision>
      <collision><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_c" type="prismatic">
      <parent link="${prefix}leg_c_cylinder"/>
      <child link="${prefix}leg_c_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.6" upper="1.2" effort="500" velocity="0.6"/>
    </joint>
    <link name="${prefix}leg_c_piston">
      <inertial>
        <origin xyz="0 0 -0.3" rpy="0 0 0"/>
        <mass value="0.75"/>
        <inertia ixx="0.2575" ixy="0" ixz="0" iyy="0.2575" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry></collision>
    </link>
    <joint name="${prefix}upper_ball_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}upper_ball_swing_link"/>
      <origin xyz="0 0 0.8" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_f" multiplier="-3.619597" offset="3.301885787052" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}upper_ball_swing_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}upper_ball_tilt" type="continuous">
      <parent link="${prefix}upper_ball_swing_link"/>
      <child link="${prefix}upper_ball_tilt_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_d" multiplier="-3.380174" offset="3.08347821273" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}upper_ball_tilt_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}upper_ball_spin" type="continuous">
      <parent link="${prefix}upper_ball_tilt_link"/>
      <child link="${prefix}upper_ball_spin_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_d" multiplier="4.943871" offset="-4.509921239276" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}upper_ball_spin_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}upper_platform_joint" type="fixed">
      <parent link="${prefix}upper_ball_spin_link"/>
      <child link="${prefix}upper_platform"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}upper_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="5"/>
        <inertia ixx="0.600000000012" ixy="0" ixz="0" iyy="0.600000000012" iyz="0" izz="1.200000000012"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0310297"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0.1 0" rpy="0 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 0.34641"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.086603 -0.05 0" rpy="2.094395 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 0.34641"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.086603 -0.05 0" rpy="-2.094395 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 0.34641"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.173205 0.1 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.173205 0.1 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 -0.2 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.086603 0.05 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.2"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.086603 0.05 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.2"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 -0.1 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.2"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0996476" length="0.0248238"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0 0.1 0" rpy="0 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 0.34641"/></geometry></collision>
      <collision><origin xyz="-0.086603 -0.05 0" rpy="2.094395 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 0.34641"/></geometry></collision>
      <collision><origin xyz="0.086603 -0.05 0" rpy="-2.094395 -1.570796 0"/><geometry><box size="0.0248238 0.0992951 0.34641"/></geometry></collision>
      <collision><origin xyz="0.173205 0.1 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="-0.173205 0.1 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="0 -0.2 0" rpy="0 0 0"/><geometry><cylinder radius="0.0496476" length="0.0248238"/></geometry></collision>
      <collision><origin xyz="0.086603 0.05 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.2"/></geometry></collision>
      <collision><origin xyz="-0.086603 0.05 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.2"/></geometry></collision>
      <collision><origin xyz="0 -0.1 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0248238 0.0744714 0.2"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0996476" length="0.0248238"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_d_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}leg_d_cross"/>
      <origin xyz="0.6 0 0" rpy="-0.2301528235427 -1.570796326795 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_d" multiplier="-1.667157" offset="1.520821793997" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_d_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_d_tilt" type="continuous">
      <parent link="${prefix}leg_d_cross"/>
      <child link="${prefix}leg_d_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_e" multiplier="-0.188017" offset="1.241048251796" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_d_cylinder">
      <inertial>
        <origin xyz="0 0 0.5" rpy="0 0 0"/>
        <mass value="1"/>
        <inertia ixx="0.075" ixy="0" ixz="0" iyy="0.075" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.019859" rpy="0 0 0"/><geometry><cylinder radius="0.0148943" length="0.0397181"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry></collision>
      <collision><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_d" type="prismatic">
      <parent link="${prefix}leg_d_cylinder"/>
      <child link="${prefix}leg_d_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.6" upper="1.2" effort="300" velocity="0.6"/>
    </joint>
    <link name="${prefix}leg_d_piston">
      <inertial>
        <origin xyz="0 0 -0.3" rpy="0 0 0"/>
        <mass value="0.75"/>
        <inertia ixx="0.2575" ixy="0" ixz="0" iyy="0.2575" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0310297"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_e_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}leg_e_cross"/>
      <origin xyz="-0.3 0.5196152422707 0" rpy="1.86424227885 -1.570796326795 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_d" multiplier="-1.667157" offset="1.520821793997" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_e_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_e_tilt" type="continuous">
      <parent link="${prefix}leg_e_cross"/>
      <child link="${prefix}leg_e_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_d" multiplier="-0.939035" offset="1.926145421459" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_e_cylinder">
      <inertial>
        <origin xyz="0 0 0.5" rpy="0 0 0"/>
        <mass value="1"/>
        <inertia ixx="0.075" ixy="0" ixz="0" iyy="0.075" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.019859" rpy="0 0 0"/><geometry><cylinder radius="0.0148943" length="0.0397181"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry></collision>
      <collision><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_e" type="prismatic">
      <parent link="${prefix}leg_e_cylinder"/>
      <child link="${prefix}leg_e_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.6" upper="1.2" effort="300" velocity="0.6"/>
    </joint>
    <link name="${prefix}leg_e_piston">
      <inertial>
        <origin xyz="0 0 -0.3" rpy="0 0 0"/>
        <mass value="0.75"/>
        <inertia ixx="0.2575" ixy="0" ixz="0" iyy="0.2575" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0310297"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_f_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}leg_f_cross"/>
      <origin xyz="-0.3 -0.5196152422707 0" rpy="-2.324547925936 -1.570796326795 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_d" multiplier="-1.667157" offset="1.520821793997" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_f_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0186178" length="0.0744714"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}leg_f_tilt" type="continuous">
      <parent link="${prefix}leg_f_cross"/>
      <child link="${prefix}leg_f_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}leg_d" multiplier="-0.697504" offset="1.70581487747" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}leg_f_cylinder">
      <inertial>
        <origin xyz="0 0 0.5" rpy="0 0 0"/>
        <mass value="1"/>
        <inertia ixx="0.075" ixy="0" ixz="0" iyy="0.075" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.019859" rpy="0 0 0"/><geometry><cylinder radius="0.0148943" length="0.0397181"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.276417" rpy="0 0 0"/><geometry><cylinder radius="0.0248238" length="0.473399"/></geometry></collision>
      <collision><origin xyz="0 0 0.531735" rpy="0 0 0"/><geometry><cylinder radius="0.0278026" length="0.0372357"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_f" type="prismatic">
      <parent link="${prefix}leg_f_cylinder"/>
      <child link="${prefix}leg_f_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.6" upper="1.2" effort="300" velocity="0.6"/>
    </joint>
    <link name="${prefix}leg_f_piston">
      <inertial>
        <origin xyz="0 0 -0.3" rpy="0 0 0"/>
        <mass value="0.75"/>
        <inertia ixx="0.2575" ixy="0" ixz="0" iyy="0.2575" iyz="0" izz="0.01"/>
      </inertial>
      <visual><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0310297"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.343442" rpy="0 0 0"/><geometry><cylinder radius="0.0124119" length="0.686883"/></geometry></collision>
    </link>
    <joint name="${prefix}tool0_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}tool0"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}tool0">
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0322709"/></geometry><material name="${prefix}hk_tool"/></visual>
      <visual><origin xyz="0.032271 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00868832" length="0.0645418"/></geometry><material name="${prefix}hk_tool"/></visual>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0322709"/></geometry></collision>
    </link>
    <joint name="${prefix}leg_b_cut_a_joint" type="fixed">
      <parent link="${prefix}leg_b_piston"/>
      <child link="${prefix}leg_b_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_b_cut_a"/>
    <joint name="${prefix}leg_b_cut_b_joint" type="fixed">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}leg_b_cut_b"/>
      <origin xyz="-0.1732050807569 0.1 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_b_cut_b"/>
    <joint name="${prefix}leg_c_cut_a_joint" type="fixed">
      <parent link="${prefix}leg_c_piston"/>
      <child link="${prefix}leg_c_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_c_cut_a"/>
    <joint name="${prefix}leg_c_cut_b_joint" type="fixed">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}leg_c_cut_b"/>
      <origin xyz="0 -0.2 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_c_cut_b"/>
    <joint name="${prefix}leg_d_cut_a_joint" type="fixed">
      <parent link="${prefix}leg_d_piston"/>
      <child link="${prefix}leg_d_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_d_cut_a"/>
    <joint name="${prefix}leg_d_cut_b_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}leg_d_cut_b"/>
      <origin xyz="0.1732050807569 0.1 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_d_cut_b"/>
    <joint name="${prefix}leg_e_cut_a_joint" type="fixed">
      <parent link="${prefix}leg_e_piston"/>
      <child link="${prefix}leg_e_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_e_cut_a"/>
    <joint name="${prefix}leg_e_cut_b_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}leg_e_cut_b"/>
      <origin xyz="-0.1732050807569 0.1 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_e_cut_b"/>
    <joint name="${prefix}leg_f_cut_a_joint" type="fixed">
      <parent link="${prefix}leg_f_piston"/>
      <child link="${prefix}leg_f_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_f_cut_a"/>
    <joint name="${prefix}leg_f_cut_b_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}leg_f_cut_b"/>
      <origin xyz="0 -0.2 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}leg_f_cut_b"/>
    <hybrid_kinematics>
      <loop_joint name="${prefix}leg_b" type="spherical"><link1 link="${prefix}leg_b_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}leg_b_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}leg_c" type="spherical"><link1 link="${prefix}leg_c_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}leg_c_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}leg_d" type="spherical"><link1 link="${prefix}leg_d_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}leg_d_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}leg_e" type="spherical"><link1 link="${prefix}leg_e_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}leg_e_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}leg_f" type="spherical"><link1 link="${prefix}leg_f_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}leg_f_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <drive joint="${prefix}leg_a"/>
      <drive joint="${prefix}leg_b"/>
      <drive joint="${prefix}leg_c"/>
      <drive joint="${prefix}leg_d"/>
      <drive joint="${prefix}leg_e"/>
      <drive joint="${prefix}leg_f"/>
      <rest joint="${prefix}leg_a_swing" value="0"/>
      <rest joint="${prefix}leg_a_tilt" value="1.069534500397"/>
      <rest joint="${prefix}leg_a" value="0.9122246998913"/>
      <rest joint="${prefix}leg_a_top_tilt" value="-1.069534500397"/>
      <rest joint="${prefix}leg_a_top_swing" value="0"/>
      <rest joint="${prefix}leg_b_swing" value="0"/>
      <rest joint="${prefix}leg_b_tilt" value="1.069534500397"/>
      <rest joint="${prefix}leg_b" value="0.9122246998913"/>
      <rest joint="${prefix}leg_c_swing" value="0"/>
      <rest joint="${prefix}leg_c_tilt" value="1.069534500397"/>
      <rest joint="${prefix}leg_c" value="0.9122246998913"/>
      <rest joint="${prefix}upper_ball_swing" value="0"/>
      <rest joint="${prefix}upper_ball_tilt" value="0"/>
      <rest joint="${prefix}upper_ball_spin" value="0"/>
      <rest joint="${prefix}leg_d_swing" value="0"/>
      <rest joint="${prefix}leg_d_tilt" value="1.069534500397"/>
      <rest joint="${prefix}leg_d" value="0.9122246998913"/>
      <rest joint="${prefix}leg_e_swing" value="0"/>
      <rest joint="${prefix}leg_e_tilt" value="1.069534500397"/>
      <rest joint="${prefix}leg_e" value="0.9122246998913"/>
      <rest joint="${prefix}leg_f_swing" value="0"/>
      <rest joint="${prefix}leg_f_tilt" value="1.069534500397"/>
      <rest joint="${prefix}leg_f" value="0.9122246998913"/>
    </hybrid_kinematics>
    <xacro:if value="${ros2_control != ''}">
      <ros2_control name="${prefix}staicu" type="system">
        <hardware>
          <plugin>${ros2_control}</plugin>
        </hardware>
        <xacro:staicu_control_joints prefix="${prefix}"/>
      </ros2_control>
    </xacro:if>
  </xacro:macro>
  <xacro:macro name="staicu_control_joints" params="prefix:=''">
    <joint name="${prefix}leg_a">
      <command_interface name="position">
        <param name="min">0.6</param>
        <param name="max">1.2</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.9122246998913</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}leg_b">
      <command_interface name="position">
        <param name="min">0.6</param>
        <param name="max">1.2</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.9122246998913</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}leg_c">
      <command_interface name="position">
        <param name="min">0.6</param>
        <param name="max">1.2</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.9122246998913</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}leg_d">
      <command_interface name="position">
        <param name="min">0.6</param>
        <param name="max">1.2</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.9122246998913</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}leg_e">
      <command_interface name="position">
        <param name="min">0.6</param>
        <param name="max">1.2</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.9122246998913</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}leg_f">
      <command_interface name="position">
        <param name="min">0.6</param>
        <param name="max">1.2</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.9122246998913</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
  </xacro:macro>
</robot>
