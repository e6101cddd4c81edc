# SPDX-License-Identifier: MIT

# One program: its rig is the core in this process, or the real module in a guest.
lcdctl_add_host_test(core_test
  SOURCES instruction_test.cpp planner_test.cpp property_test.cpp request_test.cpp rig.cpp
          sequences_test.cpp
  LIBRARIES lcdctl_test_support
  COMMAND core_test --gtest_filter=-Module.*)
lcdctl_add_guest_test(core_test SLOW_ON 6.1 debug
  COMMAND core_test --gtest_filter=-Planner.*:Schedule.*)
set_target_properties(core_test PROPERTIES UNITY_BUILD ON)

# The reference's examples, as they stand in it.
set(reference ${PROJECT_SOURCE_DIR}/docs/ioctl.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${reference})
file(READ ${reference} page)
foreach(language IN ITEMS c python)
  string(REGEX MATCH "```${language}\n([^`]*)```" block "${page}")
  file(GENERATE OUTPUT example.${language} CONTENT "${CMAKE_MATCH_1}")
endforeach()
add_executable(ioctl_example ${CMAKE_CURRENT_BINARY_DIR}/example.c)
target_include_directories(ioctl_example PRIVATE ${PROJECT_SOURCE_DIR}/kernel/include/uapi)
add_dependencies(core_test ioctl_example)
target_compile_definitions(core_test PRIVATE
  C_EXAMPLE="$<TARGET_FILE:ioctl_example>"
  PYTHON_EXAMPLE="${LCDCTL_PYTHON} -S ${CMAKE_CURRENT_BINARY_DIR}/example.python")
