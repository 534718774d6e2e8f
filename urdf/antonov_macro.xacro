<?xml version="1.0"?>
<!-- Written by `hybrid-kinematics urdf`. Change the robot file and write it again. -->
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:macro name="antonov_robot" params="parent *origin prefix:='' mimic:=true ros2_control:=''">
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
      <visual><origin xyz="0.3 0.15 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0318174" length="0.0636348"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.266194 0.15 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0218744" length="0.00795435"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.333806 0.15 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0218744" length="0.00795435"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 -0.15 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0318174" length="0.0636348"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.266194 -0.15 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0218744" length="0.00795435"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.333806 -0.15 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0218744" length="0.00795435"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0.15 -0.039772" rpy="0 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.6"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 0 -0.039772" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.3"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 -0.15 -0.039772" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.6"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 0 -0.039772" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.3"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 0.15 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 0.15 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 -0.15 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 -0.15 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.15 0.075 -0.039772" rpy="-2.677945 -1.570796 0"/><geometry><box size="0.0159087 0.0477261 0.33541"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.15 0.075 -0.039772" rpy="-0.463648 -1.570796 0"/><geometry><box size="0.0159087 0.0477261 0.33541"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.15 -0.075 -0.039772" rpy="0.463648 -1.570796 0"/><geometry><box size="0.0159087 0.0477261 0.33541"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.15 -0.075 -0.039772" rpy="2.677945 -1.570796 0"/><geometry><box size="0.0159087 0.0477261 0.33541"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.106817" length="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 0.15 -0.039772" rpy="0 0 0"/><geometry><sphere radius="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 0.15 -0.019886" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0397717"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 -0.15 -0.039772" rpy="0 0 0"/><geometry><sphere radius="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.3 -0.15 -0.019886" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0397717"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 0.15 -0.039772" rpy="0 0 0"/><geometry><sphere radius="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 0.15 -0.019886" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0397717"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 -0.15 -0.039772" rpy="0 0 0"/><geometry><sphere radius="0.0159087"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.3 -0.15 -0.019886" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0397717"/></geometry><material name="${prefix}hk_base"/></visual>
      <collision><origin xyz="0.3 0.15 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0318174" length="0.0636348"/></geometry></collision>
      <collision><origin xyz="0.3 -0.15 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0318174" length="0.0636348"/></geometry></collision>
      <collision><origin xyz="0 0.15 -0.039772" rpy="0 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.6"/></geometry></collision>
      <collision><origin xyz="-0.3 0 -0.039772" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.3"/></geometry></collision>
      <collision><origin xyz="0 -0.15 -0.039772" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.6"/></geometry></collision>
      <collision><origin xyz="0.3 0 -0.039772" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.3"/></geometry></collision>
      <collision><origin xyz="0.3 0.15 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="-0.3 0.15 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="-0.3 -0.15 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="0.3 -0.15 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="0.15 0.075 -0.039772" rpy="-2.677945 -1.570796 0"/><geometry><box size="0.0159087 0.0477261 0.33541"/></geometry></collision>
      <collision><origin xyz="-0.15 0.075 -0.039772" rpy="-0.463648 -1.570796 0"/><geometry><box size="0.0159087 0.0477261 0.33541"/></geometry></collision>
      <collision><origin xyz="-0.15 -0.075 -0.039772" rpy="0.463648 -1.570796 0"/><geometry><box size="0.0159087 0.0477261 0.33541"/></geometry></collision>
      <collision><origin xyz="0.15 -0.075 -0.039772" rpy="2.677945 -1.570796 0"/><geometry><box size="0.0159087 0.0477261 0.33541"/></geometry></collision>
      <collision><origin xyz="0 0 -0.039772" rpy="0 0 0"/><geometry><cylinder radius="0.106817" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="0.3 0.15 -0.019886" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0397717"/></geometry></collision>
      <collision><origin xyz="0.3 -0.15 -0.019886" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0397717"/></geometry></collision>
      <collision><origin xyz="-0.3 0.15 -0.019886" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0397717"/></geometry></collision>
      <collision><origin xyz="-0.3 -0.15 -0.019886" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0397717"/></geometry></collision>
    </link>
    <joint name="${prefix}q1" type="revolute">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}q1_crank"/>
      <origin xyz="0.3 0.15 0" rpy="-1.570796326795 0 0"/>
      <axis xyz="1 0 0"/>
      <limit lower="-0.3490658503989" upper="3.05432619099" effort="40" velocity="2"/>
    </joint>
    <link name="${prefix}q1_crank">
      <inertial>
        <origin xyz="0 0 0.1" rpy="0 0 0"/>
        <mass value="0.4"/>
        <inertia ixx="0.001333333333333" ixy="0" ixz="0" iyy="0.001333333333333" iyz="0" izz="1.6e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.1" rpy="0 0 0"/><geometry><box size="0.0222722 0.0286356 0.2"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.2" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0143178" length="0.0222722"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.1" rpy="0 0 0"/><geometry><box size="0.0222722 0.0286356 0.2"/></geometry></collision>
    </link>
    <joint name="${prefix}q1_swing" type="continuous">
      <parent link="${prefix}q1_crank"/>
      <child link="${prefix}q1_rod"/>
      <origin xyz="0 0 0.2" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}q3" multiplier="-2.309826" offset="2.368786087716" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}q1_rod">
      <inertial>
        <origin xyz="0 0 0.1" rpy="0 0 0"/>
        <mass value="0.3"/>
        <inertia ixx="0.001" ixy="0" ixz="0" iyy="0.001" iyz="0" izz="1.2e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.1" rpy="0 0 0"/><geometry><box size="0.0143178 0.023863 0.2"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.018295" length="0.0381809"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00715891" length="0.0477261"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.2" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.018295" length="0.0381809"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.2" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00715891" length="0.0477261"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.1" rpy="0 0 0"/><geometry><box size="0.0143178 0.023863 0.2"/></geometry></collision>
    </link>
    <joint name="${prefix}q1_top_swing" type="continuous">
      <parent link="${prefix}q1_rod"/>
      <child link="${prefix}q1_top_swing_link"/>
      <origin xyz="0 0 0.2" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}q2" multiplier="-0.945676" offset="0.5411434990187" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}q1_top_swing_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}platform_platform_joint" type="fixed">
      <parent link="${prefix}q1_top_swing_link"/>
      <child link="${prefix}platform_platform"/>
      <origin xyz="-0.3 -0.09375 -0.11709371247" rpy="0.8956647938579 0 0"/>
    </joint>
    <link name="${prefix}platform_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="3"/>
        <inertia ixx="0.03375000000169" ixy="0" ixz="0" iyy="0.1350000000017" iyz="0" izz="0.1687500000017"/>
      </inertial>
      <visual><origin xyz="-0.33568 0 -0.007954" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0509078 0.0986339 0.0318174"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.33568 0 -0.007954" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0509078 0.0986339 0.0318174"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 -0.031817 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00795435" length="0.671361"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00477261" length="0.671361"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0.031817 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00795435" length="0.671361"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0.15 0" rpy="0 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.6"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.3 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.3"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 -0.15 0" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.6"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.3 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.3"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.3 0.15 0" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.3 0.15 0" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.3 -0.15 0" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.3 -0.15 0" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.31784 0 0" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.0159087" length="0.0356804"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.31784 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0159087" length="0.0356804"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="-0.33568 0 -0.007954" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0509078 0.0986339 0.0318174"/></geometry></collision>
      <collision><origin xyz="0.33568 0 -0.007954" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0509078 0.0986339 0.0318174"/></geometry></collision>
      <collision><origin xyz="0 -0.031817 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00795435" length="0.671361"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00477261" length="0.671361"/></geometry></collision>
      <collision><origin xyz="0 0.031817 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00795435" length="0.671361"/></geometry></collision>
      <collision><origin xyz="0 0.15 0" rpy="0 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.6"/></geometry></collision>
      <collision><origin xyz="-0.3 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.3"/></geometry></collision>
      <collision><origin xyz="0 -0.15 0" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.6"/></geometry></collision>
      <collision><origin xyz="0.3 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0159087 0.0636348 0.3"/></geometry></collision>
      <collision><origin xyz="0.3 0.15 0" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="-0.3 0.15 0" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="-0.3 -0.15 0" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="0.3 -0.15 0" rpy="0 0 0"/><geometry><cylinder radius="0.0318174" length="0.0159087"/></geometry></collision>
      <collision><origin xyz="-0.31784 0 0" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.0159087" length="0.0356804"/></geometry></collision>
      <collision><origin xyz="0.31784 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0159087" length="0.0356804"/></geometry></collision>
    </link>
    <joint name="${prefix}q2" type="revolute">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}q2_crank"/>
      <origin xyz="0.3 -0.15 0" rpy="-1.570796326795 0 0"/>
      <axis xyz="1 0 0"/>
      <limit lower="0.08726646259972" upper="3.490658503989" effort="40" velocity="2"/>
    </joint>
    <link name="${prefix}q2_crank">
      <inertial>
        <origin xyz="0 0 0.1" rpy="0 0 0"/>
        <mass value="0.4"/>
        <inertia ixx="0.001333333333333" ixy="0" ixz="0" iyy="0.001333333333333" iyz="0" izz="1.6e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.1" rpy="0 0 0"/><geometry><box size="0.0222722 0.0286356 0.2"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.2" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0143178" length="0.0222722"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.1" rpy="0 0 0"/><geometry><box size="0.0222722 0.0286356 0.2"/></geometry></collision>
    </link>
    <joint name="${prefix}q2_swing" type="continuous">
      <parent link="${prefix}q2_crank"/>
      <child link="${prefix}q2_rod"/>
      <origin xyz="0 0 0.2" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}q4" multiplier="0.451525" offset="-1.904210837716" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}q2_rod">
      <inertial>
        <origin xyz="0 0 0.1" rpy="0 0 0"/>
        <mass value="0.3"/>
        <inertia ixx="0.001" ixy="0" ixz="0" iyy="0.001" iyz="0" izz="1.2e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.1" rpy="0 0 0"/><geometry><box size="0.0143178 0.023863 0.2"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.018295" length="0.0381809"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00715891" length="0.0477261"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.2" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.018295" length="0.0381809"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.2" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00715891" length="0.0477261"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.1" rpy="0 0 0"/><geometry><box size="0.0143178 0.023863 0.2"/></geometry></collision>
    </link>
    <joint name="${prefix}q3_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}q3_cylinder"/>
      <origin xyz="-0.3 0.15 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}q1" multiplier="0.981981" offset="-0.662966337845" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}q3_cylinder">
      <inertial>
        <origin xyz="0 0 0.09" rpy="0 0 0"/>
        <mass value="0.5"/>
        <inertia ixx="0.00135" ixy="0" ixz="0" iyy="0.00135" iyz="0" izz="1.62e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.074887" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0988657"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.136251" rpy="0 0 0"/><geometry><cylinder radius="0.0178177" length="0.023863"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.012727" rpy="0 0 0"/><geometry><cylinder radius="0.00954521" length="0.0254539"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.018295" length="0.0381809"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00715891" length="0.0477261"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.074887" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0988657"/></geometry></collision>
      <collision><origin xyz="0 0 0.136251" rpy="0 0 0"/><geometry><cylinder radius="0.0178177" length="0.023863"/></geometry></collision>
    </link>
    <joint name="${prefix}q3" type="prismatic">
      <parent link="${prefix}q3_cylinder"/>
      <child link="${prefix}q3_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.18" upper="0.4" effort="300" velocity="0.3"/>
    </joint>
    <link name="${prefix}q3_piston">
      <inertial>
        <origin xyz="0 0 -0.09" rpy="0 0 0"/>
        <mass value="0.25"/>
        <inertia ixx="0.000675" ixy="0" ixz="0" iyy="0.000675" iyz="0" izz="8.1e-06"/>
      </inertial>
      <visual><origin xyz="0 0 -0.13784" rpy="0 0 0"/><geometry><cylinder radius="0.00795435" length="0.27568"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.018295" length="0.0381809"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00715891" length="0.0477261"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.13784" rpy="0 0 0"/><geometry><cylinder radius="0.00795435" length="0.27568"/></geometry></collision>
    </link>
    <joint name="${prefix}q4_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}q4_cylinder"/>
      <origin xyz="-0.3 -0.15 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}q1" multiplier="0.981981" offset="-0.662966337845" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}q4_cylinder">
      <inertial>
        <origin xyz="0 0 0.09" rpy="0 0 0"/>
        <mass value="0.5"/>
        <inertia ixx="0.00135" ixy="0" ixz="0" iyy="0.00135" iyz="0" izz="1.62e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.074887" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0988657"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.136251" rpy="0 0 0"/><geometry><cylinder radius="0.0178177" length="0.023863"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.012727" rpy="0 0 0"/><geometry><cylinder radius="0.00954521" length="0.0254539"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.018295" length="0.0381809"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00715891" length="0.0477261"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.074887" rpy="0 0 0"/><geometry><cylinder radius="0.0159087" length="0.0988657"/></geometry></collision>
      <collision><origin xyz="0 0 0.136251" rpy="0 0 0"/><geometry><cylinder radius="0.0178177" length="0.023863"/></geometry></collision>
    </link>
    <joint name="${prefix}q4" type="prismatic">
      <parent link="${prefix}q4_cylinder"/>
      <child link="${prefix}q4_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.18" upper="0.4" effort="300" velocity="0.3"/>
    </joint>
    <link name="${prefix}q4_piston">
      <inertial>
        <origin xyz="0 0 -0.09" rpy="0 0 0"/>
        <mass value="0.25"/>
        <inertia ixx="0.000675" ixy="0" ixz="0" iyy="0.000675" iyz="0" izz="8.1e-06"/>
      </inertial>
      <visual><origin xyz="0 0 -0.13784" rpy="0 0 0"/><geometry><cylinder radius="0.00795435" length="0.27568"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.018295" length="0.0381809"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00715891" length="0.0477261"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.13784" rpy="0 0 0"/><geometry><cylinder radius="0.00795435" length="0.27568"/></geometry></collision>
    </link>
    <joint name="${prefix}q5" type="prismatic">
      <parent link="${prefix}platform_platform"/>
      <child link="${prefix}q5_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <limit lower="-0.28" upper="0.28" effort="150" velocity="0.5"/>
    </joint>
    <link name="${prefix}q5_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0286356 0.0954521 0.0795435"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0" rpy="3.141593 -1.570796 0"/><geometry><box size="0.0286356 0.0954521 0.0795435"/></geometry></collision>
    </link>
    <joint name="${prefix}carriage_platform_joint" type="fixed">
      <parent link="${prefix}q5_link"/>
      <child link="${prefix}carriage_platform"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}carriage_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="0.8"/>
        <inertia ixx="0.0002" ixy="0" ixz="0" iyy="0.0002" iyz="0" izz="0.0002"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0254539" length="0.0509078"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 -0.027045 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0174996" length="0.00636348"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0.027045 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0174996" length="0.00636348"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0254539" length="0.0509078"/></geometry></collision>
    </link>
    <joint name="${prefix}q6" type="revolute">
      <parent link="${prefix}carriage_platform"/>
      <child link="${prefix}q6_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <limit lower="-1.745329251994" upper="1.745329251994" effort="5" velocity="3"/>
    </joint>
    <link name="${prefix}q6_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}head_platform_joint" type="fixed">
      <parent link="${prefix}q6_link"/>
      <child link="${prefix}head_platform"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}head_platform">
      <inertial>
        <origin xyz="0 0 -0.025" rpy="0 0 0"/>
        <mass value="0.4"/>
        <inertia ixx="0.0004666666666667" ixy="0" ixz="0" iyy="0.0004666666666667" iyz="0" izz="5e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.00954521"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 -0.05" rpy="3.141593 0 0"/><geometry><cylinder radius="0.00954521" length="0.1"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0 0 -0.05" rpy="3.141593 0 0"/><geometry><cylinder radius="0.00954521" length="0.1"/></geometry></collision>
    </link>
    <joint name="${prefix}tool0_joint" type="fixed">
      <parent link="${prefix}head_platform"/>
      <child link="${prefix}tool0"/>
      <origin xyz="0 0 -0.1" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}tool0">
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0206813"/></geometry><material name="${prefix}hk_tool"/></visual>
      <visual><origin xyz="0.020681 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00556804" length="0.0413626"/></geometry><material name="${prefix}hk_tool"/></visual>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0206813"/></geometry></collision>
    </link>
    <joint name="${prefix}q2_cut_a_joint" type="fixed">
      <parent link="${prefix}q2_rod"/>
      <child link="${prefix}q2_cut_a"/>
      <origin xyz="0 0 0.2" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}q2_cut_a"/>
    <joint name="${prefix}q2_cut_b_joint" type="fixed">
      <parent link="${prefix}platform_platform"/>
      <child link="${prefix}q2_cut_b"/>
      <origin xyz="0.3 -0.15 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}q2_cut_b"/>
    <joint name="${prefix}q3_cut_a_joint" type="fixed">
      <parent link="${prefix}q3_piston"/>
      <child link="${prefix}q3_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}q3_cut_a"/>
    <joint name="${prefix}q3_cut_b_joint" type="fixed">
      <parent link="${prefix}platform_platform"/>
      <child link="${prefix}q3_cut_b"/>
      <origin xyz="-0.3 0.15 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}q3_cut_b"/>
    <joint name="${prefix}q4_cut_a_joint" type="fixed">
      <parent link="${prefix}q4_piston"/>
      <child link="${prefix}q4_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}q4_cut_a"/>
    <joint name="${prefix}q4_cut_b_joint" type="fixed">
      <parent link="${prefix}platform_platform"/>
      <child link="${prefix}q4_cut_b"/>
      <origin xyz="-0.3 -0.15 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}q4_cut_b"/>
    <hybrid_kinematics>
      <loop_joint name="${prefix}q2" type="spherical"><link1 link="${prefix}q2_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}q2_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}q3" type="spherical"><link1 link="${prefix}q3_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}q3_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}q4" type="spherical"><link1 link="${prefix}q4_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}q4_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <drive joint="${prefix}q1"/>
      <drive joint="${prefix}q2"/>
      <drive joint="${prefix}q3"/>
      <drive joint="${prefix}q4"/>
      <drive joint="${prefix}q5"/>
      <drive joint="${prefix}q6"/>
      <rest joint="${prefix}q1" value="0.675131532937"/>
      <rest joint="${prefix}q1_swing" value="1.791329587716"/>
      <rest joint="${prefix}q1_top_swing" value="-1.791329587716"/>
      <rest joint="${prefix}q2" value="2.466461120653"/>
      <rest joint="${prefix}q2_swing" value="-1.791329587716"/>
      <rest joint="${prefix}q3_swing" value="0"/>
      <rest joint="${prefix}q3" value="0.25"/>
      <rest joint="${prefix}q4_swing" value="0"/>
      <rest joint="${prefix}q4" value="0.25"/>
      <rest joint="${prefix}q5" value="0"/>
      <rest joint="${prefix}q6" value="0"/>
    </hybrid_kinematics>
    <xacro:if value="${ros2_control != ''}">
      <ros2_control name="${prefix}antonov" type="system">
        <hardware>
          <plugin>${ros2_control}</plugin>
        </hardware>
        <xacro:antonov_control_joints prefix="${prefix}"/>
      </ros2_control>
    </xacro:if>
  </xacro:macro>
  <xacro:macro name="antonov_control_joints" params="prefix:=''">
    <joint name="${prefix}q1">
      <command_interface name="position">
        <param name="min">-0.3490658503989</param>
        <param name="max">3.05432619099</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.675131532937</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}q2">
      <command_interface name="position">
        <param name="min">0.08726646259972</param>
        <param name="max">3.490658503989</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">2.466461120653</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}q3">
      <command_interface name="position">
        <param name="min">0.18</param>
        <param name="max">0.4</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.25</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}q4">
      <command_interface name="position">
        <param name="min">0.18</param>
        <param name="max">0.4</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.25</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}q5">
      <command_interface name="position">
        <param name="min">-0.28</param>
        <param name="max">0.28</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}q6">
      <command_interface name="position">
        <param name="min">-1.745329251994</param>
        <param name="max">1.745329251994</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
  </xacro:macro>
</robot>
