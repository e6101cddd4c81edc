# SPDX-License-Identifier: MIT

# The oldest standards that those headers promise. Linking the library here would raise them.
add_library(old_programs STATIC EXCLUDE_FROM_ALL old/cox.c old/ft.cpp old/kl25z.c)
target_include_directories(old_programs PRIVATE ${PROJECT_SOURCE_DIR}/sdk/include)
target_compile_options(old_programs PRIVATE -Wpedantic)
target_link_libraries(old_programs INTERFACE lcdctl::lcdctl)
set_target_properties(old_programs PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF CXX_STANDARD 11)

# One program: on the host its panels are sim: devices, and in a guest they are the driver's.
lcdctl_add_host_test(sdk
  SOURCES basic_lcd_test.cpp c_objects_test.cpp c_test.cpp
          device_test.cpp display_test.cpp examples_test.cpp
          ending_test.cpp front_test.cpp keypad_test.cpp menu_test.cpp rig.cpp sharing_test.cpp
          view_test.cpp widgets_test.cpp
  LIBRARIES lcdctl::lcdctl old_programs lcdctl_test_cost lcdctl_test_support
  COMMAND sdk --gtest_filter=-Kernel*)
target_include_directories(sdk PRIVATE ${PROJECT_SOURCE_DIR}/sdk)
set_target_properties(sdk PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
if(LCDCTL_BUILD_EXAMPLES)
  target_compile_definitions(sdk PRIVATE EXAMPLES_DIR="$<TARGET_FILE_DIR:lcdctl_example_hello>")
  get_property(examples DIRECTORY ${PROJECT_SOURCE_DIR}/sdk/examples PROPERTY BUILDSYSTEM_TARGETS)
  add_dependencies(sdk ${examples})
endif()

# Mainline's driver is not built for 6.1.
lcdctl_add_guest_test(sdk COMMAND sdk --gtest_filter=-Sim.*:KernelMainline.*
  KERNELS 6.1 SLOW_ON 6.1)
lcdctl_add_guest_test(sdk COMMAND sdk --gtest_filter=-Sim.* KERNELS 6.12 debug SLOW_ON debug)

lcdctl_add_host_test(sdk_outside SLOW NEEDS lcdctl TIMEOUT 600
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/outside.sh ${CMAKE_CXX_COMPILER}
          $<$<BOOL:${LCDCTL_SANITIZE}>:-fsanitize=address,undefined>)
