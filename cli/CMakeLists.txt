# SPDX-License-Identifier: MIT

find_package(Boost 1.67 CONFIG QUIET COMPONENTS program_options)
find_package(GIF 5.1 QUIET)
find_package(Iconv QUIET)
find_package(PNG 1.6.19 QUIET)
find_package(nlohmann_json 3.4 QUIET)
find_package(tomlplusplus 3.0 QUIET)
find_package(Threads REQUIRED)
find_library(LCDCTL_LIBUSB usb-1.0)
if(NOT (TARGET Boost::program_options AND GIF_FOUND AND Iconv_FOUND AND PNG_FOUND
        AND nlohmann_json_FOUND AND tomlplusplus_FOUND AND LCDCTL_LIBUSB))
  message(NOTICE "lcdctl: leaving out the command: it needs libboost-program-options-dev, "
                 "libgif-dev, libpng-dev, libtomlplusplus-dev, libusb-1.0-0-dev, "
                 "nlohmann-json3-dev and iconv")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/manual/[^/]*$")
add_library(lcdctl_commands STATIC ${sources})
target_include_directories(lcdctl_commands PUBLIC .)
target_link_libraries(lcdctl_commands
  PUBLIC lcdctl::lcdctl lcdctl_os
  PRIVATE Boost::program_options GIF::GIF Iconv::Iconv PNG::PNG
          nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus Threads::Threads
          ${LCDCTL_LIBUSB})
# A folder is compiled at once: each file would spend most of its time on the same headers.
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()
# These hold the headers that are slow to compile, and seldom change.
set_source_files_properties(dashboard/document.cpp dashboard/json.cpp PROPERTIES UNITY_GROUP parsers)
set_target_properties(lcdctl_commands PROPERTIES UNITY_BUILD ${LCDCTL_UNITY} UNITY_BUILD_MODE GROUP)

add_executable(lcdctl_cli main.cpp)
target_link_libraries(lcdctl_cli PRIVATE lcdctl_commands)
set_target_properties(lcdctl_cli PROPERTIES OUTPUT_NAME lcdctl)
if(NOT CMAKE_INSTALL_PREFIX MATCHES "^/(usr/?)?$")
  # The loader knows no other prefix until it is told, and /usr/local only after ldconfig.
  file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(lcdctl_cli PROPERTIES INSTALL_RPATH "$ORIGIN/${to_library}")
endif()

add_executable(lcdctl_manual_generator manual/generate.cpp)
target_link_libraries(lcdctl_manual_generator PRIVATE lcdctl_commands)
if(NOT BUILD_TESTING)
  set_target_properties(lcdctl_manual_generator PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
add_custom_target(lcdctl_manual COMMAND lcdctl_manual_generator write ${PROJECT_SOURCE_DIR})

install(TARGETS lcdctl_cli)
install(FILES manual/lcdctl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES manual/lcdctl.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME lcdctl)
