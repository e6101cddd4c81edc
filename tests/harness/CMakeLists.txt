# SPDX-License-Identifier: MIT
lcdctl_add_host_test(counting
  COMMAND ${LCDCTL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_counting.py -v)
lcdctl_add_test_program(filtered SOURCES filtered_test.cpp)
lcdctl_add_host_test(filters
  COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/filters.sh $<TARGET_FILE:filtered>)
lcdctl_add_host_test(layers
  COMMAND ${LCDCTL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_layers.py -v)
lcdctl_add_host_test(harness LATER TIMEOUT 1500
  COMMAND ${LCDCTL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_guest.py -v Guest)
lcdctl_add_host_test(debug_checks SLOW TIMEOUT 1500
  COMMAND ${LCDCTL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_guest.py -v DebugChecks)
lcdctl_add_host_test(demo LATER TIMEOUT 900
  COMMAND ${LCDCTL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_demo.py -v)
lcdctl_add_host_test(planted SLOW TIMEOUT 900
  COMMAND ${LCDCTL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_planted.py -v)
