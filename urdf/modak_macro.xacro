<?xml version="1.0"?>
<!-- Written by `hybrid-kinematics urdf`. Change the robot file and write it again. -->
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:macro name="modak_robot" params="parent *origin prefix:='' mimic:=true ros2_control:=''">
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
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0304487" length="0.063545"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0119147" length="0.0794313"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.519615 0.3 -0.050918" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.173205 0.3 -0.050918" rpy="1.047198 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.34641 0 -0.050918" rpy="3.141593 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.69282 0 -0.050918" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.34641 0.6 -0.050918" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 -0.050918" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.519615 0.1 -0.050918" rpy="2.617994 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.34641 0.4 -0.050918" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.173205 0.1 -0.050918" rpy="0.523599 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.34641 0.2 -0.050918" rpy="0 0 0"/><geometry><cylinder radius="0.140734" length="0.020367"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.69282 0 -0.050918" rpy="0 0 0"/><geometry><sphere radius="0.020367"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.69282 0 -0.025459" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.0509175"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.34641 0.6 -0.050918" rpy="0 0 0"/><geometry><sphere radius="0.020367"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.34641 0.6 -0.025459" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.0509175"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 -0.050918" rpy="0 0 0"/><geometry><sphere radius="0.020367"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 -0.025459" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.0509175"/></geometry><material name="${prefix}hk_base"/></visual>
      <collision><origin xyz="0.519615 0.3 -0.050918" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry></collision>
      <collision><origin xyz="0.173205 0.3 -0.050918" rpy="1.047198 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry></collision>
      <collision><origin xyz="0.34641 0 -0.050918" rpy="3.141593 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry></collision>
      <collision><origin xyz="0.69282 0 -0.050918" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry></collision>
      <collision><origin xyz="0.34641 0.6 -0.050918" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry></collision>
      <collision><origin xyz="0 0 -0.050918" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry></collision>
      <collision><origin xyz="0.519615 0.1 -0.050918" rpy="2.617994 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry></collision>
      <collision><origin xyz="0.34641 0.4 -0.050918" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry></collision>
      <collision><origin xyz="0.173205 0.1 -0.050918" rpy="0.523599 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry></collision>
      <collision><origin xyz="0.34641 0.2 -0.050918" rpy="0 0 0"/><geometry><cylinder radius="0.140734" length="0.020367"/></geometry></collision>
      <collision><origin xyz="0.69282 0 -0.025459" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.0509175"/></geometry></collision>
      <collision><origin xyz="0.34641 0.6 -0.025459" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.0509175"/></geometry></collision>
      <collision><origin xyz="0 0 -0.025459" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.0509175"/></geometry></collision>
    </link>
    <joint name="${prefix}lower_theta1" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}lower_theta1_link"/>
      <origin xyz="0 0 0" rpy="-1.570796326795 0 0"/>
      <axis xyz="0 0 1"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l2" multiplier="-0.86213" offset="-2.62431465359" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}lower_theta1_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0325872" length="0.0651744"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 -0.034624 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0224037" length="0.0081468"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0.034624 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0224037" length="0.0081468"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0325872" length="0.0651744"/></geometry></collision>
    </link>
    <joint name="${prefix}theta2" type="revolute">
      <parent link="${prefix}lower_theta1_link"/>
      <child link="${prefix}theta2_link"/>
      <origin xyz="0 0 0" rpy="-1.570796326795 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.5235987755983" upper="2.617993877991" effort="300" velocity="1"/>
    </joint>
    <link name="${prefix}theta2_link">
      <inertial>
        <origin xyz="0 0 0.3" rpy="0 0 0"/>
        <mass value="2"/>
        <inertia ixx="0.06" ixy="0" ixz="0" iyy="0.06" iyz="0" izz="0.00072"/>
      </inertial>
      <visual><origin xyz="0 0 0.6" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0304487" length="0.063545"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.6" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0119147" length="0.0794313"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.020367"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.6"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.3" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.6"/></geometry></collision>
    </link>
    <joint name="${prefix}lower_theta3" type="continuous">
      <parent link="${prefix}theta2_link"/>
      <child link="${prefix}lower_theta3_link"/>
      <origin xyz="0 0 0.6" rpy="-1.570796326795 0 0"/>
      <axis xyz="0 0 1"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l3" multiplier="1.666667" offset="-4.14159285359" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}lower_theta3_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}lower_platform_joint" type="fixed">
      <parent link="${prefix}lower_theta3_link"/>
      <child link="${prefix}lower_platform"/>
      <origin xyz="0.2 0 0.3464101615138" rpy="-1.570796326795 -1.047197551197 0"/>
    </joint>
    <link name="${prefix}lower_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="4"/>
        <inertia ixx="0.064" ixy="0" ixz="0" iyy="0.064" iyz="0" izz="0.064"/>
      </inertial>
      <visual><origin xyz="0.2 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.1 0.173205 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.1 -0.173205 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.2 -0.34641 0" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.2 0.34641 0" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.4 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.1 -0.173205 0" rpy="2.094395 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.1 0.173205 0" rpy="-2.094395 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.2 0 0" rpy="0 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.140734" length="0.020367"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0.2 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry></collision>
      <collision><origin xyz="-0.1 0.173205 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry></collision>
      <collision><origin xyz="-0.1 -0.173205 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.020367 0.081468 0.69282"/></geometry></collision>
      <collision><origin xyz="0.2 -0.34641 0" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry></collision>
      <collision><origin xyz="0.2 0.34641 0" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry></collision>
      <collision><origin xyz="-0.4 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.040734" length="0.020367"/></geometry></collision>
      <collision><origin xyz="0.1 -0.173205 0" rpy="2.094395 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry></collision>
      <collision><origin xyz="0.1 0.173205 0" rpy="-2.094395 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry></collision>
      <collision><origin xyz="-0.2 0 0" rpy="0 -1.570796 0"/><geometry><box size="0.020367 0.061101 0.4"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.140734" length="0.020367"/></geometry></collision>
    </link>
    <joint name="${prefix}l2_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}l2_cross"/>
      <origin xyz="0.6928203230276 0 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}theta2" multiplier="-1.154701" offset="1.813800089346" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l2_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0254588"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}l2_tilt" type="continuous">
      <parent link="${prefix}l2_cross"/>
      <child link="${prefix}l2_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l2" multiplier="-1.019967" offset="0.6119802" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l2_cylinder">
      <inertial>
        <origin xyz="0 0 0.175" rpy="0 0 0"/>
        <mass value="1"/>
        <inertia ixx="0.01020833333333" ixy="0" ixz="0" iyy="0.01020833333333" iyz="0" izz="0.0001225"/>
      </inertial>
      <visual><origin xyz="0 0 0.155651" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.246128"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.293991" rpy="0 0 0"/><geometry><cylinder radius="0.022811" length="0.0305505"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.016294" rpy="0 0 0"/><geometry><cylinder radius="0.0122202" length="0.0325872"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.155651" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.246128"/></geometry></collision>
      <collision><origin xyz="0 0 0.293991" rpy="0 0 0"/><geometry><cylinder radius="0.022811" length="0.0305505"/></geometry></collision>
    </link>
    <joint name="${prefix}l2" type="prismatic">
      <parent link="${prefix}l2_cylinder"/>
      <child link="${prefix}l2_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.35" upper="1" effort="2000" velocity="0.4"/>
    </joint>
    <link name="${prefix}l2_piston">
      <inertial>
        <origin xyz="0 0 -0.175" rpy="0 0 0"/>
        <mass value="0.5"/>
        <inertia ixx="0.005104166666667" ixy="0" ixz="0" iyy="0.005104166666667" iyz="0" izz="6.125e-05"/>
      </inertial>
      <visual><origin xyz="0 0 -0.360642" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.721285"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0254588"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.360642" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.721285"/></geometry></collision>
    </link>
    <joint name="${prefix}l3_swing" type="continuous">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}l3_cross"/>
      <origin xyz="0.3464101615138 0.6 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}theta2" multiplier="-0.57735" offset="0.906899259275" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l3_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0254588"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}l3_tilt" type="continuous">
      <parent link="${prefix}l3_cross"/>
      <child link="${prefix}l3_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}theta2" multiplier="-1" offset="1.570796326795" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l3_cylinder">
      <inertial>
        <origin xyz="0 0 0.175" rpy="0 0 0"/>
        <mass value="1"/>
        <inertia ixx="0.01020833333333" ixy="0" ixz="0" iyy="0.01020833333333" iyz="0" izz="0.0001225"/>
      </inertial>
      <visual><origin xyz="0 0 0.155651" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.246128"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.293991" rpy="0 0 0"/><geometry><cylinder radius="0.022811" length="0.0305505"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.016294" rpy="0 0 0"/><geometry><cylinder radius="0.0122202" length="0.0325872"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.155651" rpy="0 0 0"/><geometry><cylinder radius="0.020367" length="0.246128"/></geometry></collision>
      <collision><origin xyz="0 0 0.293991" rpy="0 0 0"/><geometry><cylinder radius="0.022811" length="0.0305505"/></geometry></collision>
    </link>
    <joint name="${prefix}l3" type="prismatic">
      <parent link="${prefix}l3_cylinder"/>
      <child link="${prefix}l3_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.35" upper="1" effort="2000" velocity="0.4"/>
    </joint>
    <link name="${prefix}l3_piston">
      <inertial>
        <origin xyz="0 0 -0.175" rpy="0 0 0"/>
        <mass value="0.5"/>
        <inertia ixx="0.005104166666667" ixy="0" ixz="0" iyy="0.005104166666667" iyz="0" izz="6.125e-05"/>
      </inertial>
      <visual><origin xyz="0 0 -0.360642" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.721285"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0254588"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.360642" rpy="0 0 0"/><geometry><cylinder radius="0.0101835" length="0.721285"/></geometry></collision>
    </link>
    <joint name="${prefix}l4_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}l4_cross"/>
      <origin xyz="-0.4 0 0" rpy="-0.1973955598499 0 -1.570796326795"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l4" multiplier="-4.998358" offset="2.548672497792" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l4_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}l4_tilt" type="continuous">
      <parent link="${prefix}l4_cross"/>
      <child link="${prefix}l4_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l5" multiplier="-3.097608" offset="1.579476363746" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l4_cylinder">
      <inertial>
        <origin xyz="0 0 0.2" rpy="0 0 0"/>
        <mass value="0.8"/>
        <inertia ixx="0.01066666666667" ixy="0" ixz="0" iyy="0.01066666666667" iyz="0" izz="0.000128"/>
      </inertial>
      <visual><origin xyz="0 0 0.183377" rpy="0 0 0"/><geometry><cylinder radius="0.0174978" length="0.310761"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.351881" rpy="0 0 0"/><geometry><cylinder radius="0.0195975" length="0.0262467"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.013998" rpy="0 0 0"/><geometry><cylinder radius="0.0104987" length="0.0279965"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.183377" rpy="0 0 0"/><geometry><cylinder radius="0.0174978" length="0.310761"/></geometry></collision>
      <collision><origin xyz="0 0 0.351881" rpy="0 0 0"/><geometry><cylinder radius="0.0195975" length="0.0262467"/></geometry></collision>
    </link>
    <joint name="${prefix}l4" type="prismatic">
      <parent link="${prefix}l4_cylinder"/>
      <child link="${prefix}l4_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.4" upper="0.85" effort="1000" velocity="0.4"/>
    </joint>
    <link name="${prefix}l4_piston">
      <inertial>
        <origin xyz="0 0 -0.2" rpy="0 0 0"/>
        <mass value="0.4"/>
        <inertia ixx="0.005333333333333" ixy="0" ixz="0" iyy="0.005333333333333" iyz="0" izz="6.4e-05"/>
      </inertial>
      <visual><origin xyz="0 0 -0.255621" rpy="0 0 0"/><geometry><cylinder radius="0.0087489" length="0.511242"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.255621" rpy="0 0 0"/><geometry><cylinder radius="0.0087489" length="0.511242"/></geometry></collision>
    </link>
    <joint name="${prefix}l4_top_tilt" type="continuous">
      <parent link="${prefix}l4_piston"/>
      <child link="${prefix}l4_top_tilt_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l5" multiplier="4.425251" offset="-2.256444120155" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l4_top_tilt_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}l4_top_swing" type="continuous">
      <parent link="${prefix}l4_top_tilt_link"/>
      <child link="${prefix}l4_top_swing_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l4" multiplier="4.546387" offset="-2.318211602934" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l4_top_swing_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}upper_platform_joint" type="fixed">
      <parent link="${prefix}l4_top_swing_link"/>
      <child link="${prefix}upper_platform"/>
      <origin xyz="0 0.2941742027073 0.0588348405415" rpy="0 -0.1973955598499 1.570796326795"/>
    </joint>
    <link name="${prefix}upper_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="2"/>
        <inertia ixx="0.0450000000009" ixy="0" ixz="0" iyy="0.0450000000009" iyz="0" izz="0.0900000000009"/>
      </inertial>
      <visual><origin xyz="-0.075 -0.129904 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0174978 0.0699912 0.519615"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.15 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0174978 0.0699912 0.519615"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.075 0.129904 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0174978 0.0699912 0.519615"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.3 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0349956" length="0.0174978"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.15 -0.259808 0" rpy="0 0 0"/><geometry><cylinder radius="0.0349956" length="0.0174978"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.15 0.259808 0" rpy="0 0 0"/><geometry><cylinder radius="0.0349956" length="0.0174978"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.15 0 0" rpy="0 -1.570796 0"/><geometry><box size="0.0174978 0.0524934 0.3"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.075 -0.129904 0" rpy="2.094395 -1.570796 0"/><geometry><box size="0.0174978 0.0524934 0.3"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.075 0.129904 0" rpy="-2.094395 -1.570796 0"/><geometry><box size="0.0174978 0.0524934 0.3"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.109996" length="0.0174978"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="-0.075 -0.129904 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.0174978 0.0699912 0.519615"/></geometry></collision>
      <collision><origin xyz="0.15 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.0174978 0.0699912 0.519615"/></geometry></collision>
      <collision><origin xyz="-0.075 0.129904 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.0174978 0.0699912 0.519615"/></geometry></collision>
      <collision><origin xyz="-0.3 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0349956" length="0.0174978"/></geometry></collision>
      <collision><origin xyz="0.15 -0.259808 0" rpy="0 0 0"/><geometry><cylinder radius="0.0349956" length="0.0174978"/></geometry></collision>
      <collision><origin xyz="0.15 0.259808 0" rpy="0 0 0"/><geometry><cylinder radius="0.0349956" length="0.0174978"/></geometry></collision>
      <collision><origin xyz="-0.15 0 0" rpy="0 -1.570796 0"/><geometry><box size="0.0174978 0.0524934 0.3"/></geometry></collision>
      <collision><origin xyz="0.075 -0.129904 0" rpy="2.094395 -1.570796 0"/><geometry><box size="0.0174978 0.0524934 0.3"/></geometry></collision>
      <collision><origin xyz="0.075 0.129904 0" rpy="-2.094395 -1.570796 0"/><geometry><box size="0.0174978 0.0524934 0.3"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.109996" length="0.0174978"/></geometry></collision>
    </link>
    <joint name="${prefix}l5_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}l5_cross"/>
      <origin xyz="0.2 -0.3464101615138 0" rpy="-0.1973955598499 0 0.5235987755983"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l5" multiplier="-3.915982" offset="1.996766863288" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l5_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}l5_tilt" type="continuous">
      <parent link="${prefix}l5_cross"/>
      <child link="${prefix}l5_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l4" multiplier="4.984815" offset="-2.541766895665" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l5_cylinder">
      <inertial>
        <origin xyz="0 0 0.2" rpy="0 0 0"/>
        <mass value="0.8"/>
        <inertia ixx="0.01066666666667" ixy="0" ixz="0" iyy="0.01066666666667" iyz="0" izz="0.000128"/>
      </inertial>
      <visual><origin xyz="0 0 0.183377" rpy="0 0 0"/><geometry><cylinder radius="0.0174978" length="0.310761"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.351881" rpy="0 0 0"/><geometry><cylinder radius="0.0195975" length="0.0262467"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.013998" rpy="0 0 0"/><geometry><cylinder radius="0.0104987" length="0.0279965"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.183377" rpy="0 0 0"/><geometry><cylinder radius="0.0174978" length="0.310761"/></geometry></collision>
      <collision><origin xyz="0 0 0.351881" rpy="0 0 0"/><geometry><cylinder radius="0.0195975" length="0.0262467"/></geometry></collision>
    </link>
    <joint name="${prefix}l5" type="prismatic">
      <parent link="${prefix}l5_cylinder"/>
      <child link="${prefix}l5_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.4" upper="0.85" effort="1000" velocity="0.4"/>
    </joint>
    <link name="${prefix}l5_piston">
      <inertial>
        <origin xyz="0 0 -0.2" rpy="0 0 0"/>
        <mass value="0.4"/>
        <inertia ixx="0.005333333333333" ixy="0" ixz="0" iyy="0.005333333333333" iyz="0" izz="6.4e-05"/>
      </inertial>
      <visual><origin xyz="0 0 -0.255621" rpy="0 0 0"/><geometry><cylinder radius="0.0087489" length="0.511242"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.255621" rpy="0 0 0"/><geometry><cylinder radius="0.0087489" length="0.511242"/></geometry></collision>
    </link>
    <joint name="${prefix}l6_swing" type="continuous">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}l6_cross"/>
      <origin xyz="0.2 0.3464101615138 0" rpy="-0.1973955598499 0 2.617993877992"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l6" multiplier="-2.180991" offset="1.112091566797" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l6_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_joint"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}l6_tilt" type="continuous">
      <parent link="${prefix}l6_cross"/>
      <child link="${prefix}l6_cylinder"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}l4" multiplier="-4.984815" offset="2.541766895665" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}l6_cylinder">
      <inertial>
        <origin xyz="0 0 0.2" rpy="0 0 0"/>
        <mass value="0.8"/>
        <inertia ixx="0.01066666666667" ixy="0" ixz="0" iyy="0.01066666666667" iyz="0" izz="0.000128"/>
      </inertial>
      <visual><origin xyz="0 0 0.183377" rpy="0 0 0"/><geometry><cylinder radius="0.0174978" length="0.310761"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.351881" rpy="0 0 0"/><geometry><cylinder radius="0.0195975" length="0.0262467"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.013998" rpy="0 0 0"/><geometry><cylinder radius="0.0104987" length="0.0279965"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.183377" rpy="0 0 0"/><geometry><cylinder radius="0.0174978" length="0.310761"/></geometry></collision>
      <collision><origin xyz="0 0 0.351881" rpy="0 0 0"/><geometry><cylinder radius="0.0195975" length="0.0262467"/></geometry></collision>
    </link>
    <joint name="${prefix}l6" type="prismatic">
      <parent link="${prefix}l6_cylinder"/>
      <child link="${prefix}l6_piston"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="0.4" upper="0.85" effort="1000" velocity="0.4"/>
    </joint>
    <link name="${prefix}l6_piston">
      <inertial>
        <origin xyz="0 0 -0.2" rpy="0 0 0"/>
        <mass value="0.4"/>
        <inertia ixx="0.005333333333333" ixy="0" ixz="0" iyy="0.005333333333333" iyz="0" izz="6.4e-05"/>
      </inertial>
      <visual><origin xyz="0 0 -0.255621" rpy="0 0 0"/><geometry><cylinder radius="0.0087489" length="0.511242"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_steel"/></visual>
      <visual><origin xyz="0 0 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0131233" length="0.0524934"/></geometry><material name="${prefix}hk_steel"/></visual>
      <collision><origin xyz="0 0 -0.255621" rpy="0 0 0"/><geometry><cylinder radius="0.0087489" length="0.511242"/></geometry></collision>
    </link>
    <joint name="${prefix}tool0_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}tool0"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}tool0">
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227471"/></geometry><material name="${prefix}hk_tool"/></visual>
      <visual><origin xyz="0.022747 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00612423" length="0.0454943"/></geometry><material name="${prefix}hk_tool"/></visual>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0227471"/></geometry></collision>
    </link>
    <joint name="${prefix}l2_cut_a_joint" type="fixed">
      <parent link="${prefix}l2_piston"/>
      <child link="${prefix}l2_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}l2_cut_a"/>
    <joint name="${prefix}l2_cut_b_joint" type="fixed">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}l2_cut_b"/>
      <origin xyz="0.2 -0.3464101615138 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}l2_cut_b"/>
    <joint name="${prefix}l3_cut_a_joint" type="fixed">
      <parent link="${prefix}l3_piston"/>
      <child link="${prefix}l3_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}l3_cut_a"/>
    <joint name="${prefix}l3_cut_b_joint" type="fixed">
      <parent link="${prefix}lower_platform"/>
      <child link="${prefix}l3_cut_b"/>
      <origin xyz="0.2 0.3464101615138 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}l3_cut_b"/>
    <joint name="${prefix}l5_cut_a_joint" type="fixed">
      <parent link="${prefix}l5_piston"/>
      <child link="${prefix}l5_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}l5_cut_a"/>
    <joint name="${prefix}l5_cut_b_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}l5_cut_b"/>
      <origin xyz="0.15 -0.2598076211353 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}l5_cut_b"/>
    <joint name="${prefix}l6_cut_a_joint" type="fixed">
      <parent link="${prefix}l6_piston"/>
      <child link="${prefix}l6_cut_a"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}l6_cut_a"/>
    <joint name="${prefix}l6_cut_b_joint" type="fixed">
      <parent link="${prefix}upper_platform"/>
      <child link="${prefix}l6_cut_b"/>
      <origin xyz="0.15 0.2598076211353 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}l6_cut_b"/>
    <hybrid_kinematics>
      <loop_joint name="${prefix}l2" type="spherical"><link1 link="${prefix}l2_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}l2_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}l3" type="spherical"><link1 link="${prefix}l3_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}l3_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}l5" type="spherical"><link1 link="${prefix}l5_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}l5_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <loop_joint name="${prefix}l6" type="spherical"><link1 link="${prefix}l6_cut_a" xyz="0 0 0" rpy="0 0 0"/><link2 link="${prefix}l6_cut_b" xyz="0 0 0" rpy="0 0 0"/></loop_joint>
      <drive joint="${prefix}theta2"/>
      <drive joint="${prefix}l2"/>
      <drive joint="${prefix}l3"/>
      <drive joint="${prefix}l4"/>
      <drive joint="${prefix}l5"/>
      <drive joint="${prefix}l6"/>
      <rest joint="${prefix}lower_theta1" value="-3.14159265359"/>
      <rest joint="${prefix}theta2" value="1.570796326795"/>
      <rest joint="${prefix}lower_theta3" value="-3.14159265359"/>
      <rest joint="${prefix}l2_swing" value="0"/>
      <rest joint="${prefix}l2_tilt" value="0"/>
      <rest joint="${prefix}l2" value="0.6"/>
      <rest joint="${prefix}l3_swing" value="0"/>
      <rest joint="${prefix}l3_tilt" value="0"/>
      <rest joint="${prefix}l3" value="0.6"/>
      <rest joint="${prefix}l4_swing" value="0"/>
      <rest joint="${prefix}l4_tilt" value="0"/>
      <rest joint="${prefix}l4" value="0.5099019513593"/>
      <rest joint="${prefix}l4_top_tilt" value="0"/>
      <rest joint="${prefix}l4_top_swing" value="0"/>
      <rest joint="${prefix}l5_swing" value="0"/>
      <rest joint="${prefix}l5_tilt" value="0"/>
      <rest joint="${prefix}l5" value="0.5099019513593"/>
      <rest joint="${prefix}l6_swing" value="0"/>
      <rest joint="${prefix}l6_tilt" value="0"/>
      <rest joint="${prefix}l6" value="0.5099019513593"/>
    </hybrid_kinematics>
    <xacro:if value="${ros2_control != ''}">
      <ros2_control name="${prefix}modak" type="system">
        <hardware>
          <plugin>${ros2_control}</plugin>
        </hardware>
        <xacro:modak_control_joints prefix="${prefix}"/>
      </ros2_control>
    </xacro:if>
  </xacro:macro>
  <xacro:macro name="modak_control_joints" params="prefix:=''">
    <joint name="${prefix}theta2">
      <command_interface name="position">
        <param name="min">0.5235987755983</param>
        <param name="max">2.617993877991</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">1.570796326795</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}l2">
      <command_interface name="position">
        <param name="min">0.35</param>
        <param name="max">1</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.6</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}l3">
      <command_interface name="position">
        <param name="min">0.35</param>
        <param name="max">1</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.6</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}l4">
      <command_interface name="position">
        <param name="min">0.4</param>
        <param name="max">0.85</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.5099019513593</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}l5">
      <command_interface name="position">
        <param name="min">0.4</param>
        <param name="max">0.85</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.5099019513593</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}l6">
      <command_interface name="position">
        <param name="min">0.4</param>
        <param name="max">0.85</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.5099019513593</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
  </xacro:macro>
</robot>
