<?xml version="1.0"?>
<!-- Written by `hybrid-kinematics urdf`. Change the robot file and write it again. -->
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:macro name="stewart_robot" params="parent *origin prefix:='' mimic:=true ros2_control:=''">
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
      <visual><origin xyz="0.391259 0 -0.045559" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.166329"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.133826 0.231794 -0.045559" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.594516"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.19563 0.33884 -0.045559" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.166329"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.267652 0 -0.045559" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.594516"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.19563 -0.33884 -0.045559" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.166329"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.133826 -0.231794 -0.045559" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.594516"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.391259 -0.083165 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.391259 0.083165 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.123607 0.380423 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.267652 0.297258 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.267652 -0.297258 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.123607 -0.380423 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.19563 -0.041582 -0.045559" rpy="2.932153 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.19563 0.041582 -0.045559" rpy="-2.932153 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.061803 0.190211 -0.045559" rpy="-1.256637 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.133826 0.148629 -0.045559" rpy="-0.837758 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.133826 -0.148629 -0.045559" rpy="0.837758 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.061803 -0.190211 -0.045559" rpy="1.256637 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.170273" length="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.391259 -0.083165 -0.045559" rpy="0 0 0"/><geometry><sphere radius="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.391259 -0.083165 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.391259 0.083165 -0.045559" rpy="0 0 0"/><geometry><sphere radius="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.391259 0.083165 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.123607 0.380423 -0.045559" rpy="0 0 0"/><geometry><sphere radius="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.123607 0.380423 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.267652 0.297258 -0.045559" rpy="0 0 0"/><geometry><sphere radius="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.267652 0.297258 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.267652 -0.297258 -0.045559" rpy="0 0 0"/><geometry><sphere radius="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.267652 -0.297258 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.123607 -0.380423 -0.045559" rpy="0 0 0"/><geometry><sphere radius="0.0182236"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.123607 -0.380423 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry><material name="${prefix}hk_base"/></visual>
      <collision><origin xyz="0.391259 0 -0.045559" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.166329"/></geometry></collision>
      <collision><origin xyz="0.133826 0.231794 -0.045559" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.594516"/></geometry></collision>
      <collision><origin xyz="-0.19563 0.33884 -0.045559" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.166329"/></geometry></collision>
      <collision><origin xyz="-0.267652 0 -0.045559" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.594516"/></geometry></collision>
      <collision><origin xyz="-0.19563 -0.33884 -0.045559" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.166329"/></geometry></collision>
      <collision><origin xyz="0.133826 -0.231794 -0.045559" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.594516"/></geometry></collision>
      <collision><origin xyz="0.391259 -0.083165 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="0.391259 0.083165 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="-0.123607 0.380423 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="-0.267652 0.297258 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="-0.267652 -0.297258 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="-0.123607 -0.380423 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="0.19563 -0.041582 -0.045559" rpy="2.932153 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry></collision>
      <collision><origin xyz="0.19563 0.041582 -0.045559" rpy="-2.932153 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry></collision>
      <collision><origin xyz="-0.061803 0.190211 -0.045559" rpy="-1.256637 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry></collision>
      <collision><origin xyz="-0.133826 0.148629 -0.045559" rpy="-0.837758 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry></collision>
      <collision><origin xyz="-0.133826 -0.148629 -0.045559" rpy="0.837758 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry></collision>
      <collision><origin xyz="-0.061803 -0.190211 -0.045559" rpy="1.256637 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.4"/></geometry></collision>
      <collision><origin xyz="0 0 -0.045559" rpy="0 0 0"/><geometry><cylinder radius="0.170273" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="0.391259 -0.083165 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry></collision>
      <collision><origin xyz="0.391259 0.083165 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry></collision>
      <collision><origin xyz="-0.123607 0.380423 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry></collision>
      <collision><origin xyz="-0.267652 0.297258 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry></collision>
      <collision><origin xyz="-0.267652 -0.297258 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry></collision>
      <collision><origin xyz="-0.123607 -0.380423 -0.022779" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.0455589"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_1_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}strut_1_cross"/>
      <origin xyz="0.3912590402935 -0.0831646763271 0" rpy="0.4578176128282 0 -1.141160665244"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_6" multiplier="-1.031404" offset="0.5749062929915" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_1_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}strut_1_tilt" type="continuous">
      <parent link="${prefix}strut_1_cross"/>
      <child link="${prefix}strut_1_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_2" multiplier="-0.383395" offset="0.2137050061872" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_1_cylinder">
      <inertial>
        <origin xyz="0 0 0.21" rpy="0 0 0"/>
        <mass value="1.5"/>
        <inertia ixx="0.02205" ixy="0" ixz="0" iyy="0.02205" iyz="0" izz="0.0002646"/>
      </inertial>
      <visual><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.014579" rpy="0 0 0"/><geometry><cylinder radius="0.0109341" length="0.0291577"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry></collision>
      <collision><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_1" type="prismatic">
      <parent link="${prefix}strut_1_cylinder"/>
      <child link="${prefix}strut_1_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.42" upper="0.72" effort="1500" velocity="0.3"/>
    </joint>
    <link name="${prefix}strut_1_piston">
      <inertial>
        <origin xyz="0 0 -0.21" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.00882" ixy="0" ixz="0" iyy="0.00882" iyz="0" izz="0.00010584"/>
      </inertial>
      <visual><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_1_top_swing" type="continuous">
      <parent link="${prefix}strut_1_piston"/>
      <child link="${prefix}strut_1_top_swing_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_6" multiplier="1.06468" offset="-0.5934543903478" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_1_top_swing_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}strut_1_top_tilt" type="continuous">
      <parent link="${prefix}strut_1_top_swing_link"/>
      <child link="${prefix}strut_1_top_tilt_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_2" multiplier="1.383299" offset="-0.7710531471556" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_1_top_tilt_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}strut_1_top_spin" type="continuous">
      <parent link="${prefix}strut_1_top_tilt_link"/>
      <child link="${prefix}strut_1_top_spin_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_6" multiplier="1.150605" offset="-0.6413491272552" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_1_top_spin_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}stewart_platform_joint" type="fixed">
      <parent link="${prefix}strut_1_top_spin_link"/>
      <child link="${prefix}stewart_platform"/>
      <origin xyz="-0.2385813541167 -0.0670004161198 0.0330133565035" rpy="-0.2024318431659 0.4135059542638 1.098561386368"/>
    </joint>
    <link name="${prefix}stewart_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="6"/>
        <inertia ixx="0.09375000000188" ixy="0" ixz="0" iyy="0.09375000000188" iyz="0" izz="0.1875000000019"/>
      </inertial>
      <visual><origin xyz="0.167283 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.371572"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.122268 0.211775 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.103956"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.083641 0.144871 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.371572"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.244537 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.103956"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.083641 -0.144871 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.371572"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.122268 -0.211775 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.103956"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.167283 -0.185786 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.167283 0.185786 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.077254 0.237764 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.244537 0.051978 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.244537 -0.051978 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.077254 -0.237764 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.083641 -0.092893 0" rpy="2.303835 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.083641 0.092893 0" rpy="-2.303835 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.038627 0.118882 0" rpy="-1.884956 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.122268 0.025989 0" rpy="-0.20944 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.122268 -0.025989 0" rpy="0.20944 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.038627 -0.118882 0" rpy="1.884956 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.120088" length="0.0182236"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0109341"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.0109341" length="0.04"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0.167283 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.371572"/></geometry></collision>
      <collision><origin xyz="0.122268 0.211775 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.103956"/></geometry></collision>
      <collision><origin xyz="-0.083641 0.144871 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.371572"/></geometry></collision>
      <collision><origin xyz="-0.244537 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.103956"/></geometry></collision>
      <collision><origin xyz="-0.083641 -0.144871 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.371572"/></geometry></collision>
      <collision><origin xyz="0.122268 -0.211775 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.0182236 0.0728943 0.103956"/></geometry></collision>
      <collision><origin xyz="0.167283 -0.185786 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="0.167283 0.185786 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="0.077254 0.237764 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="-0.244537 0.051978 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="-0.244537 -0.051978 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="0.077254 -0.237764 0" rpy="0 0 0"/><geometry><cylinder radius="0.0364472" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="0.083641 -0.092893 0" rpy="2.303835 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry></collision>
      <collision><origin xyz="0.083641 0.092893 0" rpy="-2.303835 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry></collision>
      <collision><origin xyz="0.038627 0.118882 0" rpy="-1.884956 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry></collision>
      <collision><origin xyz="-0.122268 0.025989 0" rpy="-0.20944 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry></collision>
      <collision><origin xyz="-0.122268 -0.025989 0" rpy="0.20944 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry></collision>
      <collision><origin xyz="0.038627 -0.118882 0" rpy="1.884956 -1.570796 0"/><geometry><box size="0.0182236 0.0546707 0.25"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.120088" length="0.0182236"/></geometry></collision>
      <collision><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.0109341" length="0.04"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_2_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}strut_2_cross"/>
      <origin xyz="0.3912590402935 0.0831646763271 0" rpy="0.4578176128282 0 -2.000431988346"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_3" multiplier="-0.181026" offset="0.1009041913693" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_2_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}strut_2_tilt" type="continuous">
      <parent link="${prefix}strut_2_cross"/>
      <child link="${prefix}strut_2_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_1" multiplier="0.671631" offset="-0.3743682286167" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_2_cylinder">
      <inertial>
        <origin xyz="0 0 0.21" rpy="0 0 0"/>
        <mass value="1.5"/>
        <inertia ixx="0.02205" ixy="0" ixz="0" iyy="0.02205" iyz="0" izz="0.0002646"/>
      </inertial>
      <visual><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.014579" rpy="0 0 0"/><geometry><cylinder radius="0.0109341" length="0.0291577"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry></collision>
      <collision><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_2" type="prismatic">
      <parent link="${prefix}strut_2_cylinder"/>
      <child link="${prefix}strut_2_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.42" upper="0.72" effort="1500" velocity="0.3"/>
    </joint>
    <link name="${prefix}strut_2_piston">
      <inertial>
        <origin xyz="0 0 -0.21" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.00882" ixy="0" ixz="0" iyy="0.00882" iyz="0" izz="0.00010584"/>
      </inertial>
      <visual><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_3_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}strut_3_cross"/>
      <origin xyz="-0.12360679775 0.3804226065181 0" rpy="0.4578176128282 0 0.9532344371494"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_2" multiplier="-0.925069" offset="0.5156349883764" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_3_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}strut_3_tilt" type="continuous">
      <parent link="${prefix}strut_3_cross"/>
      <child link="${prefix}strut_3_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_4" multiplier="-0.117854" offset="0.0656920142391" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_3_cylinder">
      <inertial>
        <origin xyz="0 0 0.21" rpy="0 0 0"/>
        <mass value="1.5"/>
        <inertia ixx="0.02205" ixy="0" ixz="0" iyy="0.02205" iyz="0" izz="0.0002646"/>
      </inertial>
      <visual><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.014579" rpy="0 0 0"/><geometry><cylinder radius="0.0109341" length="0.0291577"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry></collision>
      <collision><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_3" type="prismatic">
      <parent link="${prefix}strut_3_cylinder"/>
      <child link="${prefix}strut_3_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.42" upper="0.72" effort="1500" velocity="0.3"/>
    </joint>
    <link name="${prefix}strut_3_piston">
      <inertial>
        <origin xyz="0 0 -0.21" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.00882" ixy="0" ixz="0" iyy="0.00882" iyz="0" izz="0.00010584"/>
      </inertial>
      <visual><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_4_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}strut_4_cross"/>
      <origin xyz="-0.2676522425435 0.297257930191 0" rpy="0.4578176128282 0 0.0939631140472"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_5" multiplier="-0.181026" offset="0.1009041913693" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_4_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}strut_4_tilt" type="continuous">
      <parent link="${prefix}strut_4_cross"/>
      <child link="${prefix}strut_4_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_3" multiplier="0.117854" offset="-0.0656920142391" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_4_cylinder">
      <inertial>
        <origin xyz="0 0 0.21" rpy="0 0 0"/>
        <mass value="1.5"/>
        <inertia ixx="0.02205" ixy="0" ixz="0" iyy="0.02205" iyz="0" izz="0.0002646"/>
      </inertial>
      <visual><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.014579" rpy="0 0 0"/><geometry><cylinder radius="0.0109341" length="0.0291577"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry></collision>
      <collision><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_4" type="prismatic">
      <parent link="${prefix}strut_4_cylinder"/>
      <child link="${prefix}strut_4_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.42" upper="0.72" effort="1500" velocity="0.3"/>
    </joint>
    <link name="${prefix}strut_4_piston">
      <inertial>
        <origin xyz="0 0 -0.21" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.00882" ixy="0" ixz="0" iyy="0.00882" iyz="0" izz="0.00010584"/>
      </inertial>
      <visual><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_5_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}strut_5_cross"/>
      <origin xyz="-0.2676522425435 -0.297257930191 0" rpy="0.4578176128282 0 3.047629539543"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_4" multiplier="-0.181026" offset="0.1009041913693" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_5_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}strut_5_tilt" type="continuous">
      <parent link="${prefix}strut_5_cross"/>
      <child link="${prefix}strut_5_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_6" multiplier="-0.695197" offset="0.3875039559366" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_5_cylinder">
      <inertial>
        <origin xyz="0 0 0.21" rpy="0 0 0"/>
        <mass value="1.5"/>
        <inertia ixx="0.02205" ixy="0" ixz="0" iyy="0.02205" iyz="0" izz="0.0002646"/>
      </inertial>
      <visual><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.014579" rpy="0 0 0"/><geometry><cylinder radius="0.0109341" length="0.0291577"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry></collision>
      <collision><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_5" type="prismatic">
      <parent link="${prefix}strut_5_cylinder"/>
      <child link="${prefix}strut_5_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.42" upper="0.72" effort="1500" velocity="0.3"/>
    </joint>
    <link name="${prefix}strut_5_piston">
      <inertial>
        <origin xyz="0 0 -0.21" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.00882" ixy="0" ixz="0" iyy="0.00882" iyz="0" izz="0.00010584"/>
      </inertial>
      <visual><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_6_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}strut_6_cross"/>
      <origin xyz="-0.12360679775 -0.3804226065181 0" rpy="0.4578176128282 0 2.18835821644"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_1" multiplier="-1.481257" offset="0.8256550981359" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_6_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}strut_6_tilt" type="continuous">
      <parent link="${prefix}strut_6_cross"/>
      <child link="${prefix}strut_6_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}strut_5" multiplier="0.117854" offset="-0.0656920142391" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}strut_6_cylinder">
      <inertial>
        <origin xyz="0 0 0.21" rpy="0 0 0"/>
        <mass value="1.5"/>
        <inertia ixx="0.02205" ixy="0" ixz="0" iyy="0.02205" iyz="0" izz="0.0002646"/>
      </inertial>
      <visual><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.014579" rpy="0 0 0"/><geometry><cylinder radius="0.0109341" length="0.0291577"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.192688" rpy="0 0 0"/><geometry><cylinder radius="0.0182236" length="0.32706"/></geometry></collision>
      <collision><origin xyz="0 0 0.369885" rpy="0 0 0"/><geometry><cylinder radius="0.0204104" length="0.0273354"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_6" type="prismatic">
      <parent link="${prefix}strut_6_cylinder"/>
      <child link="${prefix}strut_6_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.42" upper="0.72" effort="1500" velocity="0.3"/>
    </joint>
    <link name="${prefix}strut_6_piston">
      <inertial>
        <origin xyz="0 0 -0.21" rpy="0 0 0"/>
        <mass value="0.6"/>
        <inertia ixx="0.00882" ixy="0" ixz="0" iyy="0.00882" iyz="0" izz="0.00010584"/>
      </inertial>
      <visual><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227795"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.181891" rpy="0 0 0"/><geometry><cylinder radius="0.00911179" length="0.363783"/></geometry></collision>
    </link>
    <joint name="${prefix}tool0_joint" type="fixed">
      <parent link="${prefix}stewart_platform"/>
      <child link="${prefix}tool0"/>
      <origin xyz="0 0 0.04" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}tool0">
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0236907"/></geometry><material name="${prefix}hk_tool"/></visual>
      <visual><origin xyz="0.023691 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00637825" length="0.0473813"/></geometry><material name="${prefix}hk_tool"/></visual>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0236907"/></geometry></collision>
    </link>
    <joint name="${prefix}strut_2_cut_a_joint" type="fixed">
      <parent link="${prefix}strut_2_piston"/>
      <child link="${prefix}strut_2_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_2_cut_a"/>
    <joint name="${prefix}strut_2_cut_b_joint" type="fixed">
      <parent link="${prefix}stewart_platform"/>
      <child link="${prefix}strut_2_cut_b"/>
      <origin xyz="0.1672826515897 0.1857862063693 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_2_cut_b"/>
    <joint name="${prefix}strut_3_cut_a_joint" type="fixed">
      <parent link="${prefix}strut_3_piston"/>
      <child link="${prefix}strut_3_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_3_cut_a"/>
    <joint name="${prefix}strut_3_cut_b_joint" type="fixed">
      <parent link="${prefix}stewart_platform"/>
      <child link="${prefix}strut_3_cut_b"/>
      <origin xyz="0.0772542485937 0.2377641290738 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_3_cut_b"/>
    <joint name="${prefix}strut_4_cut_a_joint" type="fixed">
      <parent link="${prefix}strut_4_piston"/>
      <child link="${prefix}strut_4_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_4_cut_a"/>
    <joint name="${prefix}strut_4_cut_b_joint" type="fixed">
      <parent link="${prefix}stewart_platform"/>
      <child link="${prefix}strut_4_cut_b"/>
      <origin xyz="-0.2445369001835 0.0519779227044 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_4_cut_b"/>
    <joint name="${prefix}strut_5_cut_a_joint" type="fixed">
      <parent link="${prefix}strut_5_piston"/>
      <child link="${prefix}strut_5_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_5_cut_a"/>
    <joint name="${prefix}strut_5_cut_b_joint" type="fixed">
      <parent link="${prefix}stewart_platform"/>
      <child link="${prefix}strut_5_cut_b"/>
      <origin xyz="-0.2445369001835 -0.0519779227044 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_5_cut_b"/>
    <joint name="${prefix}strut_6_cut_a_joint" type="fixed">
      <parent link="${prefix}strut_6_piston"/>
      <child link="${prefix}strut_6_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_6_cut_a"/>
    <joint name="${prefix}strut_6_cut_b_joint" type="fixed">
      <parent link="${prefix}stewart_platform"/>
      <child link="${prefix}strut_6_cut_b"/>
      <origin xyz="0.0772542485937 -0.2377641290738 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}strut_6_cut_b"/>
    <hybrid_kinematics>
      <loop_joint name="${prefix}strut_2" type="spherical"><link1 link="${prefix}strut_2_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}strut_2_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}strut_3" type="spherical"><link1 link="${prefix}strut_3_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}strut_3_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}strut_4" type="spherical"><link1 link="${prefix}strut_4_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}strut_4_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}strut_5" type="spherical"><link1 link="${prefix}strut_5_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}strut_5_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}strut_6" type="spherical"><link1 link="${prefix}strut_6_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}strut_6_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <drive joint="${prefix}strut_1"/>
      <drive joint="${prefix}strut_2"/>
      <drive joint="${prefix}strut_3"/>
      <drive joint="${prefix}strut_4"/>
      <drive joint="${prefix}strut_5"/>
      <drive joint="${prefix}strut_6"/>
      <rest joint="${prefix}strut_1_swing" value="0"/>
      <rest joint="${prefix}strut_1_tilt" value="0"/>
      <rest joint="${prefix}strut_1" value="0.557401651527"/>
      <rest joint="${prefix}strut_1_top_swing" value="0"/>
      <rest joint="${prefix}strut_1_top_tilt" value="0"/>
      <rest joint="${prefix}strut_1_top_spin" value="0"/>
      <rest joint="${prefix}strut_2_swing" value="0"/>
      <rest joint="${prefix}strut_2_tilt" value="0"/>
      <rest joint="${prefix}strut_2" value="0.557401651527"/>
      <rest joint="${prefix}strut_3_swing" value="0"/>
      <rest joint="${prefix}strut_3_tilt" value="0"/>
      <rest joint="${prefix}strut_3" value="0.557401651527"/>
      <rest joint="${prefix}strut_4_swing" value="0"/>
      <rest joint="${prefix}strut_4_tilt" value="0"/>
      <rest joint="${prefix}strut_4" value="0.557401651527"/>
      <rest joint="${prefix}strut_5_swing" value="0"/>
      <rest joint="${prefix}strut_5_tilt" value="0"/>
      <rest joint="${prefix}strut_5" value="0.557401651527"/>
      <rest joint="${prefix}strut_6_swing" value="0"/>
      <rest joint="${prefix}strut_6_tilt" value="0"/>
      <rest joint="${prefix}strut_6" value="0.557401651527"/>
    </hybrid_kinematics>
    <xacro:if value="${ros2_control != ''}">
      <ros2_control name="${prefix}stewart" type="system">
        <hardware>
          <plugin>${ros2_control}</plugin>
        </hardware>
        <xacro:stewart_control_joints prefix="${prefix}"/>
      </ros2_control>
    </xacro:if>
  </xacro:macro>
  <xacro:macro name="stewart_control_joints" params="prefix:=''">
    <joint name="${prefix}strut_1">
      <command_interface name="position">
        <param name="min">0.42</param>
        <param name="max">0.72</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.557401651527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}strut_2">
      <command_interface name="position">
        <param name="min">0.42</param>
        <param name="max">0.72</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.557401651527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}strut_3">
      <command_interface name="position">
        <param name="min">0.42</param>
        <param name="max">0.72</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.557401651527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}strut_4">
      <command_interface name="position">
        <param name="min">0.42</param>
        <param name="max">0.72</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.557401651527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}strut_5">
      <command_interface name="position">
        <param name="min">0.42</param>
        <param name="max">0.72</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.557401651527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}strut_6">
      <command_interface name="position">
        <param name="min">0.42</param>
        <param name="max">0.72</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.557401651527</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
  </xacro:macro>
</robot>
