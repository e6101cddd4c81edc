# SPDX-License-Identifier: MIT

file(GLOB model_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/kernel/sim/model/*.c)
add_library(lcdctl_sim_model STATIC ${model_sources})
target_link_libraries(lcdctl_sim_model PUBLIC lcdctl_core)

add_library(lcdctl_test_support STATIC
  core.cpp glass.cpp host_panel.cpp input.cpp panel.cpp setup.cpp system.cpp)
target_link_libraries(lcdctl_test_support PUBLIC lcdctl_sim_model)
target_include_directories(lcdctl_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(lcdctl_test_support PRIVATE -O1 -g1)
set_target_properties(lcdctl_test_support PROPERTIES UNITY_BUILD ON)

# Apart, because it replaces operator new in whatever links it.
add_library(lcdctl_test_cost OBJECT cost.cpp)
target_include_directories(lcdctl_test_cost PUBLIC ${PROJECT_SOURCE_DIR}/tests)
