# SPDX-License-Identifier: MIT

if(NOT TARGET lcdctl_cli)
  return()
endif()

add_library(lcdctl_test_lcdd STATIC lcdd.cpp ../wiring/wiring.cpp)
target_link_libraries(lcdctl_test_lcdd PUBLIC lcdctl_test_support GTest::gtest)
set_target_properties(lcdctl_test_lcdd PROPERTIES UNITY_BUILD ON EXCLUDE_FROM_ALL ON)

lcdctl_add_test_program(bridge SOURCES bridge_test.cpp proof_test.cpp LIBRARIES lcdctl_test_lcdd)
set_target_properties(bridge PROPERTIES UNITY_BUILD ON)
add_dependencies(bridge lcdctl_cli)

set(first Bridge.*:ProgramWire.*:Crystalfontz.*)
lcdctl_add_guest_test(bridge COMMAND bridge --gtest_filter=${first} SLOW_ON 6.1 debug LATER)
lcdctl_add_guest_test(bridge_rest COMMAND bridge --gtest_filter=-${first}:UnderLcdd.*
  KERNELS 6.12 SLOW_ON 6.12 TIMEOUT 1200)

if("guest" IN_LIST LCDCTL_TEST_KINDS)
  add_test(NAME guest.6.12.bridge_emulators COMMAND ${LCDCTL_PYTHON} -B
    ${CMAKE_CURRENT_SOURCE_DIR}/with_lcdd.py $<TARGET_FILE:bridge> --gtest_filter=UnderLcdd.*)
  set_tests_properties(guest.6.12.bridge_emulators PROPERTIES
    LABELS "guest;kernel-6.12;needs-bridge;slow" SKIP_RETURN_CODE 77
    ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/tools)
endif()
