# SPDX-License-Identifier: MIT

if(NOT TARGET lcdctl_cli)
  return()
endif()

set(python ${CMAKE_COMMAND} -E env LCDCTL=$<TARGET_FILE:lcdctl_cli> ${LCDCTL_PYTHON} -B)
lcdctl_add_host_test(lcdd SOURCES server_test.cpp LIBRARIES lcdctl_commands)
lcdctl_add_host_test(lcdd_sockets
  COMMAND ${python} -m unittest discover -v -s ${CMAKE_CURRENT_SOURCE_DIR} -p test_sockets.py)
lcdctl_add_host_test(lcdd_judged LATER COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/judged.py)

if("guest" IN_LIST LCDCTL_TEST_KINDS)
  add_test(NAME guest.6.12.lcdd COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/boot.py)
  set_tests_properties(guest.6.12.lcdd PROPERTIES
    LABELS "guest;kernel-6.12;needs-lcdctl_cli;later" SKIP_RETURN_CODE 77
    ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/tools)
endif()
