# SPDX-License-Identifier: MIT

if(NOT TARGET lcdctl_cli)
  return()
endif()

lcdctl_add_host_test(dashboard SOURCES dashboard_test.cpp figures_test.cpp
                     LIBRARIES lcdctl_commands LATER)
set_target_properties(dashboard PROPERTIES UNITY_BUILD ON)
lcdctl_add_host_test(dashboard_command LATER
  COMMAND ${CMAKE_COMMAND} -E env LCDCTL=$<TARGET_FILE:lcdctl_cli> PYTHONDONTWRITEBYTECODE=1
          ${LCDCTL_PYTHON} -m unittest discover -v -s ${PROJECT_SOURCE_DIR}/tests/cli
          -p dashboard_*.py)
lcdctl_add_guest_test(dashboard_machine KERNELS 6.12 LATER
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/machine.sh $<TARGET_FILE:lcdctl_cli>)
