<?xml version="1.0"?>
<!-- Written by `hybrid-kinematics urdf`. Change the robot file and write it again. -->
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:macro name="delta_wrist_robot" params="parent *origin prefix:='' mimic:=true ros2_control:=''">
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
      <visual><origin xyz="0.18 0 1.1" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.029826" length="0.059652"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.18 -0.03169 1.1" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0205054" length="0.0074565"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.18 0.03169 1.1" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0205054" length="0.0074565"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 0.155885 1.1" rpy="1.570796 0 -1.047198"/><geometry><cylinder radius="0.029826" length="0.059652"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.062556 0.17173 1.1" rpy="1.570796 0 -1.047198"/><geometry><cylinder radius="0.0205054" length="0.0074565"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.117444 0.14004 1.1" rpy="1.570796 0 -1.047198"/><geometry><cylinder radius="0.0205054" length="0.0074565"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 -0.155885 1.1" rpy="1.570796 0 1.047198"/><geometry><cylinder radius="0.029826" length="0.059652"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.117444 -0.14004 1.1" rpy="1.570796 0 1.047198"/><geometry><cylinder radius="0.0205054" length="0.0074565"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.062556 -0.17173 1.1" rpy="1.570796 0 1.047198"/><geometry><cylinder radius="0.0205054" length="0.0074565"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.045 0.077942 1.137282" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.311769"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 0 1.137282" rpy="1.570796 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.311769"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.045 -0.077942 1.137282" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.311769"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.18 0 1.137282" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 0.155885 1.137282" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 -0.155885 1.137282" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.09 0 1.137282" rpy="3.141593 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.18"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.045 0.077942 1.137282" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.18"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.045 -0.077942 1.137282" rpy="1.047198 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.18"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0 0 1.137282" rpy="0 0 0"/><geometry><cylinder radius="0.074826" length="0.014913"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.18 0 1.137282" rpy="0 0 0"/><geometry><sphere radius="0.014913"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="0.18 0 1.118641" rpy="3.141593 0 0"/><geometry><cylinder radius="0.014913" length="0.0372825"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 0.155885 1.137282" rpy="0 0 0"/><geometry><sphere radius="0.014913"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 0.155885 1.118641" rpy="3.141593 0 0"/><geometry><cylinder radius="0.014913" length="0.0372825"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 -0.155885 1.137282" rpy="0 0 0"/><geometry><sphere radius="0.014913"/></geometry><material name="${prefix}hk_base"/></visual>
      <visual><origin xyz="-0.09 -0.155885 1.118641" rpy="3.141593 0 0"/><geometry><cylinder radius="0.014913" length="0.0372825"/></geometry><material name="${prefix}hk_base"/></visual>
      <collision><origin xyz="0.18 0 1.1" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.029826" length="0.059652"/></geometry></collision>
      <collision><origin xyz="-0.09 0.155885 1.1" rpy="1.570796 0 -1.047198"/><geometry><cylinder radius="0.029826" length="0.059652"/></geometry></collision>
      <collision><origin xyz="-0.09 -0.155885 1.1" rpy="1.570796 0 1.047198"/><geometry><cylinder radius="0.029826" length="0.059652"/></geometry></collision>
      <collision><origin xyz="0.045 0.077942 1.137282" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.311769"/></geometry></collision>
      <collision><origin xyz="-0.09 0 1.137282" rpy="1.570796 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.311769"/></geometry></collision>
      <collision><origin xyz="0.045 -0.077942 1.137282" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.311769"/></geometry></collision>
      <collision><origin xyz="0.18 0 1.137282" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="-0.09 0.155885 1.137282" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="-0.09 -0.155885 1.137282" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="0.09 0 1.137282" rpy="3.141593 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.18"/></geometry></collision>
      <collision><origin xyz="-0.045 0.077942 1.137282" rpy="-1.047198 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.18"/></geometry></collision>
      <collision><origin xyz="-0.045 -0.077942 1.137282" rpy="1.047198 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.18"/></geometry></collision>
      <collision><origin xyz="0 0 1.137282" rpy="0 0 0"/><geometry><cylinder radius="0.074826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="0.18 0 1.118641" rpy="3.141593 0 0"/><geometry><cylinder radius="0.014913" length="0.0372825"/></geometry></collision>
      <collision><origin xyz="-0.09 0.155885 1.118641" rpy="3.141593 0 0"/><geometry><cylinder radius="0.014913" length="0.0372825"/></geometry></collision>
      <collision><origin xyz="-0.09 -0.155885 1.118641" rpy="3.141593 0 0"/><geometry><cylinder radius="0.014913" length="0.0372825"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1" type="revolute">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}arm_1_crank"/>
      <origin xyz="0.18 0 1.1" rpy="1.570796326795 0 1.570796326795"/>
      <axis xyz="1 0 0"/>
      <limit lower="-0.6981317007977" upper="1.570796326795" effort="60" velocity="4"/>
    </joint>
    <link name="${prefix}arm_1_crank">
      <inertial>
        <origin xyz="0 0 0.14" rpy="0 0 0"/>
        <mass value="0.5"/>
        <inertia ixx="0.003266666666667" ixy="0" ixz="0" iyy="0.003266666666667" iyz="0" izz="3.92e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.14" rpy="0 0 0"/><geometry><box size="0.0208782 0.0268434 0.28"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0134217" length="0.0208782"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.0225 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="-0.0225 0 0.28" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.14" rpy="0 0 0"/><geometry><box size="0.0208782 0.0268434 0.28"/></geometry></collision>
      <collision><origin xyz="0.0225 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry></collision>
      <collision><origin xyz="-0.0225 0 0.28" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1_left_swing" type="continuous">
      <parent link="${prefix}arm_1_crank"/>
      <child link="${prefix}arm_1_left_cross"/>
      <origin xyz="0.045 0 0.28" rpy="1.861694926094 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.626654" offset="0.2035030999049" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_left_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_1_left_tilt" type="continuous">
      <parent link="${prefix}arm_1_left_cross"/>
      <child link="${prefix}arm_1_left_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="-0.184532" offset="0.059925946426" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_left_rod">
      <inertial>
        <origin xyz="0 0 0.325" rpy="0 0 0"/>
        <mass value="0.08"/>
        <inertia ixx="0.002816666666667" ixy="0" ixz="0" iyy="0.002816666666667" iyz="0" izz="3.38e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.65" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1_left_top_swing" type="continuous">
      <parent link="${prefix}arm_1_left_rod"/>
      <child link="${prefix}arm_1_left_top_swing_link"/>
      <origin xyz="0 0 0.65" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="0.101697" offset="-0.0330256485254" fitted="true"/>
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
        <mimic joint="${prefix}arm_2" multiplier="0.333813" offset="-0.1084042873556" fitted="true"/>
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
        <mimic joint="${prefix}arm_1" multiplier="-0.025091" offset="0.0081481906757" fitted="true"/>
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
      <origin xyz="-0.045 -0.0571481139733 0.0404239170454" rpy="3.14159265359 0.6156441525147 1.570796326795"/>
    </joint>
    <link name="${prefix}delta_platform">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="0.7"/>
        <inertia ixx="0.001211875000024" ixy="0" ixz="0" iyy="0.001211875000024" iyz="0" izz="0.002423750000024"/>
      </inertial>
      <visual><origin xyz="0.074565 0 -0.09" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0238608" length="0.0477216"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.049213 0 -0.09" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0164043" length="0.0059652"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.099917 0 -0.09" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0164043" length="0.0059652"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.036986 0.064061 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.0762436"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.035 0.060622 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.09"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.073971 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.0762436"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.035 -0.060622 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.09"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.036986 -0.064061 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.0762436"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.07 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.09"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.07 0.045 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.003971 0.083122 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.073971 0.038122 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.073971 -0.038122 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.003971 -0.083122 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.07 -0.045 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.035 0.0225 0" rpy="-2.570255 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.001986 0.041561 0" rpy="-1.618535 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.036986 0.019061 0" rpy="-0.47586 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="-0.036986 -0.019061 0" rpy="0.47586 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.001986 -0.041561 0" rpy="1.618535 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.035 -0.0225 0" rpy="2.570255 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.064826" length="0.014913"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0.072282 0 -0.045" rpy="3.141593 -0.050678 0"/><geometry><cylinder radius="0.014913" length="0.0901157"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0.074565 0 -0.09" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0238608" length="0.0477216"/></geometry></collision>
      <collision><origin xyz="0.036986 0.064061 0" rpy="-0.523599 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.0762436"/></geometry></collision>
      <collision><origin xyz="-0.035 0.060622 0" rpy="0.523599 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.09"/></geometry></collision>
      <collision><origin xyz="-0.073971 0 0" rpy="1.570796 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.0762436"/></geometry></collision>
      <collision><origin xyz="-0.035 -0.060622 0" rpy="2.617994 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.09"/></geometry></collision>
      <collision><origin xyz="0.036986 -0.064061 0" rpy="-2.617994 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.0762436"/></geometry></collision>
      <collision><origin xyz="0.07 0 0" rpy="-1.570796 -1.570796 0"/><geometry><box size="0.014913 0.059652 0.09"/></geometry></collision>
      <collision><origin xyz="0.07 0.045 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="0.003971 0.083122 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="-0.073971 0.038122 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="-0.073971 -0.038122 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="0.003971 -0.083122 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="0.07 -0.045 0" rpy="0 0 0"/><geometry><cylinder radius="0.029826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="0.035 0.0225 0" rpy="-2.570255 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry></collision>
      <collision><origin xyz="0.001986 0.041561 0" rpy="-1.618535 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry></collision>
      <collision><origin xyz="-0.036986 0.019061 0" rpy="-0.47586 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry></collision>
      <collision><origin xyz="-0.036986 -0.019061 0" rpy="0.47586 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry></collision>
      <collision><origin xyz="0.001986 -0.041561 0" rpy="1.618535 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry></collision>
      <collision><origin xyz="0.035 -0.0225 0" rpy="2.570255 -1.570796 0"/><geometry><box size="0.014913 0.044739 0.0832166"/></geometry></collision>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.064826" length="0.014913"/></geometry></collision>
      <collision><origin xyz="0.072282 0 -0.045" rpy="3.141593 -0.050678 0"/><geometry><cylinder radius="0.014913" length="0.0901157"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1_right_swing" type="continuous">
      <parent link="${prefix}arm_1_crank"/>
      <child link="${prefix}arm_1_right_cross"/>
      <origin xyz="-0.045 0 0.28" rpy="1.861694926094 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.624811" offset="0.2029045938503" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_right_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_1_right_tilt" type="continuous">
      <parent link="${prefix}arm_1_right_cross"/>
      <child link="${prefix}arm_1_right_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="-0.211291" offset="0.0686158126845" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_1_right_rod">
      <inertial>
        <origin xyz="0 0 0.325" rpy="0 0 0"/>
        <mass value="0.08"/>
        <inertia ixx="0.002816666666667" ixy="0" ixz="0" iyy="0.002816666666667" iyz="0" izz="3.38e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.65" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_2" type="revolute">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}arm_2_crank"/>
      <origin xyz="-0.09 0.1558845726812 1.1" rpy="1.570796326795 0 -2.617993877992"/>
      <axis xyz="1 0 0"/>
      <limit lower="-0.6981317007977" upper="1.570796326795" effort="60" velocity="4"/>
    </joint>
    <link name="${prefix}arm_2_crank">
      <inertial>
        <origin xyz="0 0 0.14" rpy="0 0 0"/>
        <mass value="0.5"/>
        <inertia ixx="0.003266666666667" ixy="0" ixz="0" iyy="0.003266666666667" iyz="0" izz="3.92e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.14" rpy="0 0 0"/><geometry><box size="0.0208782 0.0268434 0.28"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0134217" length="0.0208782"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.0225 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="-0.0225 0 0.28" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.14" rpy="0 0 0"/><geometry><box size="0.0208782 0.0268434 0.28"/></geometry></collision>
      <collision><origin xyz="0.0225 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry></collision>
      <collision><origin xyz="-0.0225 0 0.28" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_2_left_swing" type="continuous">
      <parent link="${prefix}arm_2_crank"/>
      <child link="${prefix}arm_2_left_cross"/>
      <origin xyz="0.045 0 0.28" rpy="1.861694926094 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="-0.739972" offset="0.2403026165042" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_2_left_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_2_left_tilt" type="continuous">
      <parent link="${prefix}arm_2_left_cross"/>
      <child link="${prefix}arm_2_left_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="0.388303" offset="-0.1260996725504" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_2_left_rod">
      <inertial>
        <origin xyz="0 0 0.325" rpy="0 0 0"/>
        <mass value="0.08"/>
        <inertia ixx="0.002816666666667" ixy="0" ixz="0" iyy="0.002816666666667" iyz="0" izz="3.38e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.65" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_2_right_swing" type="continuous">
      <parent link="${prefix}arm_2_crank"/>
      <child link="${prefix}arm_2_right_cross"/>
      <origin xyz="-0.045 0 0.28" rpy="1.861694926094 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_2" multiplier="-0.72707" offset="0.2361127493766" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_2_right_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_2_right_tilt" type="continuous">
      <parent link="${prefix}arm_2_right_cross"/>
      <child link="${prefix}arm_2_right_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="0.388303" offset="-0.1260996725504" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_2_right_rod">
      <inertial>
        <origin xyz="0 0 0.325" rpy="0 0 0"/>
        <mass value="0.08"/>
        <inertia ixx="0.002816666666667" ixy="0" ixz="0" iyy="0.002816666666667" iyz="0" izz="3.38e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.65" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_3" type="revolute">
      <parent link="${prefix}base_link"/>
      <child link="${prefix}arm_3_crank"/>
      <origin xyz="-0.09 -0.1558845726812 1.1" rpy="1.570796326795 0 -0.5235987755983"/>
      <axis xyz="1 0 0"/>
      <limit lower="-0.6981317007977" upper="1.570796326795" effort="60" velocity="4"/>
    </joint>
    <link name="${prefix}arm_3_crank">
      <inertial>
        <origin xyz="0 0 0.14" rpy="0 0 0"/>
        <mass value="0.5"/>
        <inertia ixx="0.003266666666667" ixy="0" ixz="0" iyy="0.003266666666667" iyz="0" izz="3.92e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.14" rpy="0 0 0"/><geometry><box size="0.0208782 0.0268434 0.28"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0134217" length="0.0208782"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.0225 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="-0.0225 0 0.28" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0.14" rpy="0 0 0"/><geometry><box size="0.0208782 0.0268434 0.28"/></geometry></collision>
      <collision><origin xyz="0.0225 0 0.28" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry></collision>
      <collision><origin xyz="-0.0225 0 0.28" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.0059652" length="0.045"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_3_left_swing" type="continuous">
      <parent link="${prefix}arm_3_crank"/>
      <child link="${prefix}arm_3_left_cross"/>
      <origin xyz="0.045 0 0.28" rpy="1.861694926094 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_3" multiplier="-0.842228" offset="0.2735097977939" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_3_left_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_3_left_tilt" type="continuous">
      <parent link="${prefix}arm_3_left_cross"/>
      <child link="${prefix}arm_3_left_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.382462" offset="0.124202833774" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_3_left_rod">
      <inertial>
        <origin xyz="0 0 0.325" rpy="0 0 0"/>
        <mass value="0.08"/>
        <inertia ixx="0.002816666666667" ixy="0" ixz="0" iyy="0.002816666666667" iyz="0" izz="3.38e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.65" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_3_right_swing" type="continuous">
      <parent link="${prefix}arm_3_crank"/>
      <child link="${prefix}arm_3_right_cross"/>
      <origin xyz="-0.045 0 0.28" rpy="1.861694926094 0 0"/>
      <axis xyz="1 0 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_3" multiplier="-0.842228" offset="0.2735097977939" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_3_right_cross">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_joint"/></visual>
    </link>
    <joint name="${prefix}arm_3_right_tilt" type="continuous">
      <parent link="${prefix}arm_3_right_cross"/>
      <child link="${prefix}arm_3_right_rod"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <xacro:if value="${mimic}">
        <mimic joint="${prefix}arm_1" multiplier="-0.382462" offset="0.124202833774" fitted="true"/>
      </xacro:if>
    </joint>
    <link name="${prefix}arm_3_right_rod">
      <inertial>
        <origin xyz="0 0 0.325" rpy="0 0 0"/>
        <mass value="0.08"/>
        <inertia ixx="0.002816666666667" ixy="0" ixz="0" iyy="0.002816666666667" iyz="0" izz="3.38e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry><material name="${prefix}hk_link"/></visual>
      <visual><origin xyz="0 0 0.65" rpy="0 0 0"/><geometry><sphere radius="0.0130489"/></geometry><material name="${prefix}hk_link"/></visual>
      <collision><origin xyz="0 0 0.325" rpy="0 0 0"/><geometry><cylinder radius="0.0059652" length="0.65"/></geometry></collision>
    </link>
    <joint name="${prefix}roll" type="revolute">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}roll_link"/>
      <origin xyz="0 0 -0.09" rpy="0 0 0"/>
      <axis xyz="1 0 0"/>
      <limit lower="-1.221730476396" upper="1.221730476396" effort="6" velocity="6"/>
    </joint>
    <link name="${prefix}roll_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="0.2"/>
        <inertia ixx="0.000162" ixy="0" ixz="0" iyy="0.000162" iyz="0" izz="0.000162"/>
      </inertial>
      <visual><origin xyz="0 0.056669 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0238608" length="0.0477216"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0.031317 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0164043" length="0.0059652"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0.082021 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0164043" length="0.0059652"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.074565 0 0" rpy="0 0 0"/><geometry><sphere radius="0.014913"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.074565 0.028335 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.014913" length="0.0566694"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.074565 0.056669 0" rpy="0 0 0"/><geometry><sphere radius="0.014913"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0.037282 0.056669 0" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.014913" length="0.074565"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0.056669 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.0238608" length="0.0477216"/></geometry></collision>
      <collision><origin xyz="0.074565 0.028335 0" rpy="-1.570796 0 0"/><geometry><cylinder radius="0.014913" length="0.0566694"/></geometry></collision>
      <collision><origin xyz="0.037282 0.056669 0" rpy="-1.570796 0 1.570796"/><geometry><cylinder radius="0.014913" length="0.074565"/></geometry></collision>
    </link>
    <joint name="${prefix}pitch" type="revolute">
      <parent link="${prefix}roll_link"/>
      <child link="${prefix}pitch_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 1 0"/>
      <limit lower="-1.221730476396" upper="1.221730476396" effort="6" velocity="6"/>
    </joint>
    <link name="${prefix}pitch_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="0.15"/>
        <inertia ixx="0.0001215" ixy="0" ixz="0" iyy="0.0001215" iyz="0" izz="0.0001215"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0238608" length="0.0477216"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 -0.025352" rpy="0 0 0"/><geometry><cylinder radius="0.0164043" length="0.0059652"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0 0.025352" rpy="0 0 0"/><geometry><cylinder radius="0.0164043" length="0.0059652"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0.056669 0" rpy="0 0 0"/><geometry><sphere radius="0.014913"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <visual><origin xyz="0 0.028335 0" rpy="1.570796 0 0"/><geometry><cylinder radius="0.014913" length="0.0566694"/></geometry><material name="${prefix}hk_actuator"/></visual>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.0238608" length="0.0477216"/></geometry></collision>
      <collision><origin xyz="0 0.028335 0" rpy="1.570796 0 0"/><geometry><cylinder radius="0.014913" length="0.0566694"/></geometry></collision>
    </link>
    <joint name="${prefix}yaw" type="revolute">
      <parent link="${prefix}pitch_link"/>
      <child link="${prefix}yaw_link"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
      <axis xyz="0 0 1"/>
      <limit lower="-6.28318530718" upper="6.28318530718" effort="3" velocity="10"/>
    </joint>
    <link name="${prefix}yaw_link">
      <inertial>
        <origin xyz="0 0 0" rpy="0 0 0"/>
        <mass value="1e-12"/>
        <inertia ixx="1e-14" ixy="0" ixz="0" iyy="1e-14" iyz="0" izz="1e-14"/>
      </inertial>
    </link>
    <joint name="${prefix}wrist_platform_joint" type="fixed">
      <parent link="${prefix}yaw_link"/>
      <child link="${prefix}wrist_platform"/>
      <origin xyz="0 0 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}wrist_platform">
      <inertial>
        <origin xyz="0 0 -0.02" rpy="0 0 0"/>
        <mass value="0.2"/>
        <inertia ixx="0.0001535833333333" ixy="0" ixz="0" iyy="0.0001535833333333" iyz="0" izz="2.025e-05"/>
      </inertial>
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0089478"/></geometry><material name="${prefix}hk_platform"/></visual>
      <visual><origin xyz="0 0 -0.04" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0089478" length="0.08"/></geometry><material name="${prefix}hk_platform"/></visual>
      <collision><origin xyz="0 0 -0.04" rpy="3.141593 0 0"/><geometry><cylinder radius="0.0089478" length="0.08"/></geometry></collision>
    </link>
    <joint name="${prefix}tool0_joint" type="fixed">
      <parent link="${prefix}wrist_platform"/>
      <child link="${prefix}tool0"/>
      <origin xyz="0 0 -0.08" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}tool0">
      <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0193869"/></geometry><material name="${prefix}hk_tool"/></visual>
      <visual><origin xyz="0.019387 0 0" rpy="1.570796 0 1.570796"/><geometry><cylinder radius="0.00521955" length="0.0387738"/></geometry><material name="${prefix}hk_tool"/></visual>
      <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><sphere radius="0.0193869"/></geometry></collision>
    </link>
    <joint name="${prefix}arm_1_right_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_1_right_rod"/>
      <child link="${prefix}arm_1_right_cut_a"/>
      <origin xyz="0 0 0.65" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_1_right_cut_a"/>
    <joint name="${prefix}arm_1_right_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_1_right_cut_b"/>
      <origin xyz="0.07 -0.045 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_1_right_cut_b"/>
    <joint name="${prefix}arm_2_left_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_2_left_rod"/>
      <child link="${prefix}arm_2_left_cut_a"/>
      <origin xyz="0 0 0.65" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_2_left_cut_a"/>
    <joint name="${prefix}arm_2_left_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_2_left_cut_b"/>
      <origin xyz="-0.0739711431703 0.0381217782649 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_2_left_cut_b"/>
    <joint name="${prefix}arm_2_right_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_2_right_rod"/>
      <child link="${prefix}arm_2_right_cut_a"/>
      <origin xyz="0 0 0.65" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_2_right_cut_a"/>
    <joint name="${prefix}arm_2_right_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_2_right_cut_b"/>
      <origin xyz="0.0039711431703 0.0831217782649 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_2_right_cut_b"/>
    <joint name="${prefix}arm_3_left_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_3_left_rod"/>
      <child link="${prefix}arm_3_left_cut_a"/>
      <origin xyz="0 0 0.65" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_3_left_cut_a"/>
    <joint name="${prefix}arm_3_left_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_3_left_cut_b"/>
      <origin xyz="0.0039711431703 -0.0831217782649 0" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_3_left_cut_b"/>
    <joint name="${prefix}arm_3_right_cut_a_joint" type="fixed">
      <parent link="${prefix}arm_3_right_rod"/>
      <child link="${prefix}arm_3_right_cut_a"/>
      <origin xyz="0 0 0.65" rpy="0 0 0"/>
    </joint>
    <link name="${prefix}arm_3_right_cut_a"/>
    <joint name="${prefix}arm_3_right_cut_b_joint" type="fixed">
      <parent link="${prefix}delta_platform"/>
      <child link="${prefix}arm_3_right_cut_b"/>
      <origin xyz="-0.0739711431703 -0.0381217782649 0" rpy="0 0 0"/>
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
      <drive joint="${prefix}roll"/>
      <drive joint="${prefix}pitch"/>
      <drive joint="${prefix}yaw"/>
      <rest joint="${prefix}arm_1" value="0.3247455532158"/>
      <rest joint="${prefix}arm_1_left_swing" value="0"/>
      <rest joint="${prefix}arm_1_left_tilt" value="0"/>
      <rest joint="${prefix}arm_1_left_top_swing" value="0"/>
      <rest joint="${prefix}arm_1_left_top_tilt" value="0"/>
      <rest joint="${prefix}arm_1_left_top_spin" value="0"/>
      <rest joint="${prefix}arm_1_right_swing" value="0"/>
      <rest joint="${prefix}arm_1_right_tilt" value="0"/>
      <rest joint="${prefix}arm_2" value="0.3247455532158"/>
      <rest joint="${prefix}arm_2_left_swing" value="0"/>
      <rest joint="${prefix}arm_2_left_tilt" value="0"/>
      <rest joint="${prefix}arm_2_right_swing" value="0"/>
      <rest joint="${prefix}arm_2_right_tilt" value="0"/>
      <rest joint="${prefix}arm_3" value="0.3247455532158"/>
      <rest joint="${prefix}arm_3_left_swing" value="0"/>
      <rest joint="${prefix}arm_3_left_tilt" value="0"/>
      <rest joint="${prefix}arm_3_right_swing" value="0"/>
      <rest joint="${prefix}arm_3_right_tilt" value="0"/>
      <rest joint="${prefix}roll" value="0"/>
      <rest joint="${prefix}pitch" value="0"/>
      <rest joint="${prefix}yaw" value="0"/>
    </hybrid_kinematics>
    <xacro:if value="${ros2_control != ''}">
      <ros2_control name="${prefix}delta_wrist" type="system">
        <hardware>
          <plugin>${ros2_control}</plugin>
        </hardware>
        <xacro:delta_wrist_control_joints prefix="${prefix}"/>
      </ros2_control>
    </xacro:if>
  </xacro:macro>
  <xacro:macro name="delta_wrist_control_joints" params="prefix:=''">
    <joint name="${prefix}arm_1">
      <command_interface name="position">
        <param name="min">-0.6981317007977</param>
        <param name="max">1.570796326795</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.3247455532158</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}arm_2">
      <command_interface name="position">
        <param name="min">-0.6981317007977</param>
        <param name="max">1.570796326795</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.3247455532158</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}arm_3">
      <command_interface name="position">
        <param name="min">-0.6981317007977</param>
        <param name="max">1.570796326795</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0.3247455532158</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}roll">
      <command_interface name="position">
        <param name="min">-1.221730476396</param>
        <param name="max">1.221730476396</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}pitch">
      <command_interface name="position">
        <param name="min">-1.221730476396</param>
        <param name="max">1.221730476396</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
    <joint name="${prefix}yaw">
      <command_interface name="position">
        <param name="min">-6.28318530718</param>
        <param name="max">6.28318530718</param>
      </command_interface>
      <state_interface name="position">
        <param name="initial_value">0</param>
      </state_interface>
      <state_interface name="velocity"/>
    </joint>
  </xacro:macro>
</robot>
