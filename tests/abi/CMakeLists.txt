# SPDX-License-Identifier: MIT
lcdctl_add_host_test(abi LATER TIMEOUT 900
  COMMAND ${LCDCTL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_abi.py -v)
