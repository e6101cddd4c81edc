# SPDX-License-Identifier: MIT
# The functions with which a suite declares its tests. docs/testing.md has examples.

set(LCDCTL_TEST_KINDS "host;guest" CACHE STRING "Which tests to build: host, guest or both")

find_program(LCDCTL_QEMU qemu-system-x86_64)
if(NOT LCDCTL_QEMU)
  message(STATUS "lcdctl: the guest tests will be skipped: they need QEMU (qemu-system-x86)")
endif()

add_library(lcdctl_test_main STATIC EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/main.cpp)
target_link_libraries(lcdctl_test_main PUBLIC GTest::gtest Threads::Threads)

# lcdctl_add_test_program(TARGET SOURCES file... [LIBRARIES library...])
#
# A GoogleTest program, with main() unless it has its own. It may include "core/screen/screen.h" and
# "support/...", and finds its data under the macro LCDCTL_SOURCE_DIR. It is built once it is the
# command of a test.
function(lcdctl_add_test_program target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${target} EXCLUDE_FROM_ALL ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES} lcdctl_core lcdctl_test_main)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${target} PRIVATE LCDCTL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimising GoogleTest's macros takes far longer than running them.
  target_compile_options(${target} PRIVATE -O0 -g1)
endfunction()

# lcdctl_add_host_test(NAME [SOURCES file... [LIBRARIES library...]] [COMMAND word...]
#                      [NEEDS target...] [TIMEOUT seconds] [LATER | SLOW])
#
# The test host.NAME. With SOURCES it builds the program NAME, which is the default COMMAND.
# The targets that COMMAND names are built for it; NEEDS lists any others. A command that exits
# with 77 is counted as skipped. LATER leaves the test to CI and "./run test --all", and SLOW to
# "./run test --all" alone.
function(lcdctl_add_host_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "LATER;SLOW" "TIMEOUT" "SOURCES;LIBRARIES;COMMAND;NEEDS")
  # They share two cores with compilers and guests, which come first.
  _lcdctl_prepare_test(host 900)
  add_test(NAME host.${name} COMMAND ${arg_COMMAND})
  set_tests_properties(host.${name} PROPERTIES
    LABELS "host;${labels}" TIMEOUT ${arg_TIMEOUT} SKIP_RETURN_CODE 77)
  set_property(TEST host.${name} PROPERTY ENVIRONMENT LCDCTL_SOURCE_DIR=${PROJECT_SOURCE_DIR}
    LCDCTL_BINARY_DIR=${PROJECT_BINARY_DIR} PYTHONPATH=${PROJECT_SOURCE_DIR}/tools)
endfunction()

# lcdctl_add_guest_test(NAME [SOURCES file... [LIBRARIES library...]] [COMMAND word...]
#                       [KERNELS kernel...] [SLOW_ON kernel...] [OPTIONS option...]
#                       [NEEDS target...] [TIMEOUT seconds] [LATER])
#
# The tests guest.KERNEL.NAME, by default for 6.1, 6.12 and debug. OPTIONS are those of
# "./run guest", and the rest is as above. A run on any kernel but 6.12 is LATER, and one on a
# kernel after SLOW_ON is SLOW.
function(lcdctl_add_guest_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "LATER" "TIMEOUT"
                        "SOURCES;LIBRARIES;COMMAND;NEEDS;KERNELS;SLOW_ON;OPTIONS")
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
      LABELS "guest;kernel-${kernel};${labels}" SKIP_RETURN_CODE 77)
    if(kernel IN_LIST arg_SLOW_ON)
      set_property(TEST guest.${kernel}.${name} APPEND PROPERTY LABELS slow)
    elseif(NOT kernel STREQUAL "6.12")
      set_property(TEST guest.${kernel}.${name} APPEND PROPERTY LABELS later)
    endif()
  endforeach()
endfunction()

# Returns from its caller if that kind of test is not wanted. The labels that it sets tell
# tools/lcdtools/suites.py when to run the test, and what to build for it.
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
    list(APPEND arg_NEEDS ${program})
  endif()
  string(REGEX MATCHALL "<TARGET_[A-Z_]*FILE[A-Z_]*:[^>]+" named "${arg_COMMAND};${arg_OPTIONS}")
  list(TRANSFORM named REPLACE ".*:" "")
  set(labels ${arg_NEEDS} ${named})
  foreach(target IN LISTS labels)
    if(TARGET ${target})
      get_target_property(type ${target} TYPE)
      if(type STREQUAL "EXECUTABLE")
        set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL OFF)
      endif()
    endif()
  endforeach()
  list(TRANSFORM labels PREPEND needs-)
  if(arg_SLOW)
    list(APPEND labels slow)
  elseif(arg_LATER)
    list(APPEND labels later)
  endif()
endmacro()
