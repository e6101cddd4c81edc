# SPDX-License-Identifier: MIT

option(LCDCTL_BUILD_EXAMPLES "Build the library's examples" ${PROJECT_IS_TOP_LEVEL})

find_package(Threads REQUIRED)

# Private to the project: the library and the command each link a copy.
file(GLOB os_sources CONFIGURE_DEPENDS src/os/*.cpp)
add_library(lcdctl_os STATIC ${os_sources})
target_include_directories(lcdctl_os PUBLIC src)
# A 32-bit stat() fails on large files and inode numbers without this.
target_compile_definitions(lcdctl_os PUBLIC _FILE_OFFSET_BITS=64)
set_target_properties(lcdctl_os PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden UNITY_BUILD ${LCDCTL_UNITY})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(REMOVE_ITEM sources ${os_sources})
add_library(lcdctl SHARED ${sources})
add_library(lcdctl::lcdctl ALIAS lcdctl)

target_compile_features(lcdctl PUBLIC cxx_std_17)
target_compile_definitions(lcdctl PRIVATE LCDCTL_VERSION="${PROJECT_VERSION}")
target_include_directories(lcdctl PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/kernel/include/uapi>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lcdctl PRIVATE $<BUILD_INTERFACE:lcdctl_core> $<BUILD_INTERFACE:lcdctl_os>
                                     Threads::Threads)
target_link_options(lcdctl PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/liblcdctl.map)
set_target_properties(lcdctl PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION 1
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/liblcdctl.map
  # The sources are small, and most of the time would go on reading the same headers for each.
  UNITY_BUILD ${LCDCTL_UNITY}
  UNITY_BUILD_BATCH_SIZE 0)

include(cmake/Install.cmake)

if(LCDCTL_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
