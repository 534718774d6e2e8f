<?xml version="1.0"?>
<!-- Written by `hybrid-kinematics urdf`. Change the robot file and write it again. -->
<robot name="modak" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:arg name="prefix" default=""/>
  <xacro:arg name="mimic" default="true"/>
  <xacro:arg name="ros2_control" default=""/>
  <xacro:include filename="modak_macro.xacro"/>
  <link name="world"/>
  <xacro:modak_robot parent="world" prefix="$(arg prefix)" mimic="$(arg mimic)" ros2_control="$(arg ros2_control)">
    <origin xyz="0 0 0" rpy="0 0 0"/>
  </xacro:modak_robot>
</robot>
