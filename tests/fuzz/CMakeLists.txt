# SPDX-License-Identifier: MIT

lcdctl_add_host_test(fuzz LATER
  COMMAND ${PROJECT_SOURCE_DIR}/run fuzz --smoke --build ${CMAKE_CURRENT_BINARY_DIR}/targets)
