# SPDX-License-Identifier: MIT

if(NOT TARGET lcdctl_cli)
  return()
endif()

lcdctl_add_host_test(cli_readers SOURCES readers_test.cpp LIBRARIES lcdctl_commands)
lcdctl_add_host_test(cli_wires SOURCES wires_test.cpp LIBRARIES lcdctl_commands lcdctl_test_support)
lcdctl_add_host_test(cli_manual COMMAND lcdctl_manual_generator check ${PROJECT_SOURCE_DIR})
lcdctl_add_host_test(cli_commands
  COMMAND ${CMAKE_COMMAND} -E env LCDCTL=$<TARGET_FILE:lcdctl_cli> PYTHONDONTWRITEBYTECODE=1
          ${LCDCTL_PYTHON} -m unittest discover -v -s ${CMAKE_CURRENT_SOURCE_DIR})

lcdctl_add_test_program(cli_guest
  SOURCES attach_test.cpp auto_test.cpp doctor_test.cpp harm_test.cpp hints_test.cpp panel_test.cpp
          self_test.cpp sharing_test.cpp
  LIBRARIES lcdctl_test_support)
set(probing Auto.*:Harm.*:Hints.*:Probe.*:SelfTest.*)
lcdctl_add_guest_test(cli_guest COMMAND cli_guest --gtest_filter=-${probing}
  LATER SLOW_ON 6.1 debug TIMEOUT 900)
set(long Auto.FindsEach*:Harm.TheyArePutBack*:SelfTest.NamesTheWire*:SelfTest.EachWrongAnswer*)
lcdctl_add_guest_test(cli_probing COMMAND cli_guest --gtest_filter=${probing}-${long}
  LATER SLOW_ON 6.1 debug TIMEOUT 900)
lcdctl_add_guest_test(cli_probing_long COMMAND cli_guest --gtest_filter=${long}
  SLOW_ON 6.1 6.12 debug TIMEOUT 900)
target_compile_definitions(cli_guest PRIVATE
  LCDCTL_COMMAND_DIR="$<TARGET_FILE_DIR:lcdctl_cli>"
  LCDCTL_LIBRARY="$<TARGET_SONAME_FILE:lcdctl::lcdctl>")
add_dependencies(cli_guest lcdctl_cli lcdctl_overlays)
set_target_properties(cli_guest PROPERTIES UNITY_BUILD ON)
