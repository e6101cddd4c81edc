# SPDX-License-Identifier: MIT

add_library(sharing_meeting OBJECT EXCLUDE_FROM_ALL meeting_test.cpp stage.cpp)
target_link_libraries(sharing_meeting PUBLIC lcdctl_test_support lcdctl_test_main)
target_include_directories(sharing_meeting PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(sharing_meeting PRIVATE -O0 -g1)
set_target_properties(sharing_meeting PROPERTIES UNITY_BUILD ON)

# One program: its stage is the core in this process, or the real modules in a guest.
lcdctl_add_host_test(sharing SOURCES core_test.cpp devices_test.cpp story_test.cpp
  LIBRARIES sharing_meeting
  COMMAND sharing --gtest_filter=-Devices.*)
lcdctl_add_guest_test(sharing SLOW_ON debug COMMAND sharing --gtest_filter=-Core.*)
set_target_properties(sharing PROPERTIES UNITY_BUILD ON)

# Links the meeting with a copy of one file of the core in which `right` has become `wrong`, and
# requires that it finds that rule broken.
function(take_out name rule file right wrong)
  set(source ${PROJECT_SOURCE_DIR}/kernel/core/screen/${file})
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
  add_custom_command(OUTPUT ${copy}
    COMMAND sh -c [[sed "s/$1/$2/" "$3" >"$4"]] sh "${right}" "${wrong}" ${source} ${copy}
    DEPENDS ${source}
    VERBATIM)
  set_source_files_properties(${copy} PROPERTIES COMPILE_OPTIONS -w)
  lcdctl_add_test_program(without_${name} SOURCES ${copy} LIBRARIES sharing_meeting)
  target_include_directories(without_${name} PRIVATE ${PROJECT_SOURCE_DIR}/kernel/core/screen)
  lcdctl_add_host_test(sharing_without_${name} LATER
    COMMAND sh -c [["$0" | grep "rule $1 is broken"]] $<TARGET_FILE:without_${name}> ${rule})
endfunction()

take_out(giving_way 1 giving_way.c "hide_until(layer, LCD_NEVER)" "(void)0")
take_out(return_time 1 giving_way.c " + front->return_ms" "")
take_out(turns 2 alerts.c "move_to_tail(alerts, alert)" "(void)0")
take_out(waiting_for_the_panel 2 alerts.c "base->front.away" "false")
take_out(keys_to_alerts 3 keys.c "if (lcd_alerts_key_taker(base))" "if (false)")
take_out(keys_to_the_seen 3 keys.c " && layer_is_seen(layer, above)" "")
take_out(repeats_to_the_front 3 keys.c " && held->taker == target.taker" "")
