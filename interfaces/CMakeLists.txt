cmake_minimum_required(VERSION 3.20)
project(hybrid_kinematics_interfaces)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)

set(dependencies builtin_interfaces geometry_msgs sensor_msgs std_msgs trajectory_msgs)
foreach(dependency ${dependencies})
  find_package(${dependency} REQUIRED)
endforeach()

rosidl_generate_interfaces(${PROJECT_NAME}
  msg/FKSolution.msg
  msg/IKSolution.msg
  msg/JointTolerance.msg
  msg/PathSegment.msg
  msg/PlanOptions.msg
  msg/Refusal.msg
  msg/ToolPath.msg
  srv/InverseDynamics.srv
  srv/PlanPath.srv
  srv/SolveFK.srv
  srv/SolveIK.srv
  srv/SolveIKBatch.srv
  action/FollowTrajectory.action
  DEPENDENCIES ${dependencies}
)

ament_export_dependencies(rosidl_default_runtime)
ament_package()
