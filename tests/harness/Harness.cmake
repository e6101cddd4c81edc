# SPDX-License-Identifier: MIT
# The functions with which a suite declares its tests. docs/testing.md has examples.

set(LCDCTL_TEST_KINDS "host;guest" CACHE STRING "Which tests to build: host, guest or both")

find_program(LCDCTL_QEMU qemu-system-x86_64)
if(NOT LCDCTL_QEMU)
  message(STATUS "lcdctl: the guest tests will be skipped: they need QEMU (qemu-system-x86)")
endif()

# lcdctl_add_test_program(TARGET SOURCES file... [LIBRARIES library...])
#
# A GoogleTest program, with main() unless it has its own. It may include "core/screen/screen.h" and
# "support/...", and finds its data under the macro LCDCTL_SOURCE_DIR. It is built once it is the
# command of a test.
function(lcdctl_add_test_program target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${target} EXCLUDE_FROM_ALL ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE
    ${arg_LIBRARIES} lcdctl_core GTest::gtest_main Threads::Threads)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${target} PRIVATE LCDCTL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimising GoogleTest's macros takes far longer than running them.
  target_compile_options(${target} PRIVATE -O0 -g1)
endfunction()

# lcdctl_add_host_test(NAME [SOURCES file... [LIBRARIES library...]] [COMMAND word...]
#                      [TIMEOUT seconds] [SLOW])
#
# The test host.NAME. With SOURCES it builds the program NAME, which is the default COMMAND.
# A command that exits with 77 is counted as skipped. SLOW leaves it to "./run test --all".
function(lcdctl_add_host_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SLOW" "TIMEOUT" "SOURCES;LIBRARIES;COMMAND")
  _lcdctl_prepare_test(host 300)
  add_test(NAME host.${name} COMMAND ${arg_COMMAND})
  set_tests_properties(host.${name} PROPERTIES
    LABELS host TIMEOUT ${arg_TIMEOUT} SKIP_RETURN_CODE 77)
  set_property(TEST host.${name} PROPERTY ENVIRONMENT LCDCTL_SOURCE_DIR=${PROJECT_SOURCE_DIR}
    LCDCTL_BINARY_DIR=${PROJECT_BINARY_DIR} PYTHONPATH=${PROJECT_SOURCE_DIR}/tools)
  if(arg_SLOW)
    set_property(TEST host.${name} APPEND PROPERTY LABELS slow)
  endif()
endfunction()

# lcdctl_add_guest_test(NAME [SOURCES file... [LIBRARIES library...]] [COMMAND word...]
#                       [KERNELS kernel...] [SLOW_ON kernel...] [OPTIONS option...]
#                       [TIMEOUT seconds])
#
# The tests guest.KERNEL.NAME, by default for 6.1, 6.12 and debug. SOURCES and COMMAND are as
# above, and COMMAND may start with a target's name. OPTIONS are those of "./run guest".
# The runs on the kernels after SLOW_ON are left to "./run test --all".
function(lcdctl_add_guest_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "TIMEOUT"
                        "SOURCES;LIBRARIES;COMMAND;KERNELS;SLOW_ON;OPTIONS")
  _lcdctl_prepare_test(guest 240)
  if(NOT arg_KERNELS)
    set(arg_KERNELS 6.1 6.12 debug)
  endif()
  list(POP_FRONT arg_COMMAND program)
  if(TARGET ${program})
    set(program $<TARGET_FILE:${program}>)
  endif()
  foreach(kernel IN LISTS arg_KERNELS)
    add_test(NAME guest.${kernel}.${name}
      COMMAND ${PROJECT_SOURCE_DIR}/run guest --no-install --kernel ${kernel}
              --timeout ${arg_TIMEOUT} --env LCDCTL_BINARY_DIR=${PROJECT_BINARY_DIR}
              ${arg_OPTIONS} -- ${program} ${arg_COMMAND})
    # The harness times the guest alone, not the wait for a kernel or for another guest.
    set_tests_properties(guest.${kernel}.${name} PROPERTIES
      LABELS "guest;kernel-${kernel}" SKIP_RETURN_CODE 77)
    if(kernel IN_LIST arg_SLOW_ON)
      set_property(TEST guest.${kernel}.${name} APPEND PROPERTY LABELS slow)
    endif()
  endforeach()
endfunction()

# Returns from its caller if that kind of test is not wanted.
macro(_lcdctl_prepare_test kind default_timeout)
  if(arg_SOURCES)
    lcdctl_add_test_program(${name} SOURCES ${arg_SOURCES} LIBRARIES ${arg_LIBRARIES})
  endif()
  if(NOT arg_COMMAND)
    set(arg_COMMAND ${name})
  endif()
  if(NOT arg_TIMEOUT)
    set(arg_TIMEOUT ${default_timeout})
  endif()
  if(NOT "${kind}" IN_LIST LCDCTL_TEST_KINDS)
    return()
  endif()
  list(GET arg_COMMAND 0 program)
  if(TARGET ${program})
    set_target_properties(${program} PROPERTIES EXCLUDE_FROM_ALL OFF)
  endif()
endmacro()
