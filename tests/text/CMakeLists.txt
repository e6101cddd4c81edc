# SPDX-License-Identifier: MIT

lcdctl_add_host_test(text_tables
  COMMAND ${LCDCTL_PYTHON} -B ${PROJECT_SOURCE_DIR}/tools/charset/generate.py --check)

lcdctl_add_host_test(text_dots
  COMMAND ${LCDCTL_PYTHON} -B ${PROJECT_SOURCE_DIR}/tools/charset/dots.py --check)

lcdctl_add_host_test(text
  SOURCES rig.cpp terminal_test.cpp wanted_test.cpp unicode_test.cpp property_test.cpp
          choice_test.cpp layer_test.cpp
  LIBRARIES lcdctl_test_support)

lcdctl_add_test_program(text_guest
  SOURCES shell_test.cpp device_test.cpp mainline_test.cpp
  LIBRARIES lcdctl_test_support)
# The system's own Python, where there is one: a version manager's shim is slow in a guest.
find_program(LCDCTL_GUEST_PYTHON python3 HINTS /usr/bin)
target_compile_definitions(text_guest PRIVATE
  LCDCTL_PYTHON="${LCDCTL_GUEST_PYTHON}"
  LCDCTL_TERMINFO="${PROJECT_BINARY_DIR}/packaging/terminfo/database")
set_target_properties(text text_guest PROPERTIES UNITY_BUILD ON)
if(TARGET lcdctl_terminfo)
  add_dependencies(text_guest lcdctl_terminfo)
endif()

lcdctl_add_guest_test(text_device SLOW_ON debug
  COMMAND text_guest --gtest_filter=Device.*:Away.*:*.ASignal*)
lcdctl_add_guest_test(text_shell SLOW_ON 6.1 debug TIMEOUT 900
  COMMAND text_guest --gtest_filter=Shell.*)
lcdctl_add_guest_test(text_long_runs KERNELS 6.12 debug SLOW_ON 6.12 debug TIMEOUT 900
  COMMAND text_guest --gtest_filter=Mainline.*:*.LetsOthersIn*)
# Mainline's driver is not built for 6.1.
lcdctl_add_guest_test(text_long_runs KERNELS 6.1 SLOW_ON 6.1
  COMMAND text_guest --gtest_filter=*.LetsOthersIn*)
