# SPDX-License-Identifier: MIT

# Sanitizers would make these two crawl under the debug kernel, and they test the kernel alone.
function(add_plain_program target)
  add_executable(${target} ${ARGN} noise.c)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/kernel/include/uapi)
  target_compile_options(${target} PRIVATE -fno-sanitize=all)
  target_link_options(${target} PRIVATE -fno-sanitize=all)
endfunction()
add_plain_program(crowd crowd.c)
add_plain_program(replay64 replay.c)

find_program(LCDCTL_CC32 i686-linux-gnu-gcc)
if(LCDCTL_CC32)
  add_custom_command(OUTPUT replay32
    COMMAND ${LCDCTL_CC32} -O1 -static -I${PROJECT_SOURCE_DIR}/kernel/include/uapi -o replay32
            ${CMAKE_CURRENT_SOURCE_DIR}/replay.c ${CMAKE_CURRENT_SOURCE_DIR}/noise.c
    DEPENDS replay.c noise.c noise.h ../support/requests.h
            ${PROJECT_SOURCE_DIR}/kernel/include/uapi/linux/lcdctl.h
    VERBATIM)
  set(replay32 replay32)
endif()

lcdctl_add_test_program(hardening LIBRARIES lcdctl_test_support
  SOURCES fairness_test.cpp instruments.cpp lifetime_test.cpp limits_test.cpp noise.c ${replay32})
target_compile_definitions(hardening PRIVATE LCDCTL_REPLAY="${CMAKE_CURRENT_BINARY_DIR}/replay")
add_dependencies(hardening replay64)
set_target_properties(hardening PROPERTIES UNITY_BUILD ON)

# Only the stock kernels can trace, and only the debug kernel can fail an allocation.
set(witness OPTIONS --modules ${CMAKE_CURRENT_SOURCE_DIR}/witness)
lcdctl_add_guest_test(hardening KERNELS 6.12 ${witness}
  COMMAND hardening --gtest_filter=-*FailingProbe*:PowerOff*)
lcdctl_add_guest_test(unbinding KERNELS 6.1 ${witness} COMMAND hardening --gtest_filter=*/Unbinding.*)
lcdctl_add_guest_test(hardening KERNELS 6.1 SLOW_ON 6.1 ${witness}
  COMMAND hardening --gtest_filter=-*FailingProbe*:PowerOff*:*/Unbinding.*)
lcdctl_add_guest_test(hardening SLOW_ON debug KERNELS debug ${witness}
  COMMAND hardening --gtest_filter=-*FailingProbe*:PowerOff*:*Traced*)
lcdctl_add_guest_test(failing_probes SLOW_ON debug KERNELS debug TIMEOUT 900
  COMMAND hardening --gtest_filter=*FailingProbe*)
lcdctl_add_guest_test(power_off SLOW_ON debug ${witness}
  COMMAND hardening --gtest_filter=PowerOff.*)
foreach(end IN ITEMS Halt Reboot)
  lcdctl_add_guest_test(last_words_${end} SLOW_ON 6.1 debug ${witness}
    COMMAND hardening --gtest_filter=PowerOffWords.AtA${end})
endforeach()

lcdctl_add_guest_test(stress KERNELS debug OPTIONS --cpus 2 --real-time
  COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/stress.sh $<TARGET_FILE:crowd> 2 1)
