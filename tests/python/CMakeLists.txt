# SPDX-License-Identifier: MIT

lcdctl_add_host_test(python LATER TIMEOUT 900 COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh)

if("guest" IN_LIST LCDCTL_TEST_KINDS)
  add_test(NAME guest.6.12.python
    COMMAND ${LCDCTL_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/boot.py $<TARGET_FILE_DIR:lcdctl>)
  set_tests_properties(guest.6.12.python PROPERTIES
    LABELS "guest;kernel-6.12;needs-lcdctl" SKIP_RETURN_CODE 77
    ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/tools)
endif()
