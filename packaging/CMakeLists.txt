# SPDX-License-Identifier: MIT
option(LCDCTL_INSTALL_DKMS "Install the modules' source for DKMS" OFF)

add_subdirectory(terminfo)

# udev and systemd look in lib, whatever the libraries' directory is called.
install(FILES 60-lcdctl.rules DESTINATION lib/udev/rules.d)
if(TARGET lcdctl_cli)
  install(FILES lcdctl-attach.service lcdctl-pages.service lcdctl-lcdd.service
                lcdctl-lcdd.socket
          DESTINATION lib/systemd/system)
  install(FILES lcdctl.tmpfiles DESTINATION lib/tmpfiles.d RENAME lcdctl.conf)
  install(FILES lcdctl.sysusers DESTINATION lib/sysusers.d RENAME lcdctl.conf)
endif()

configure_file(dkms.conf.in dkms.conf @ONLY)
set(dkms_tree src/lcdctl-${PROJECT_VERSION})
if(NOT LCDCTL_INSTALL_DKMS)
  set(on_request EXCLUDE_FROM_ALL)
endif()
install(DIRECTORY ${PROJECT_SOURCE_DIR}/kernel/ DESTINATION ${dkms_tree}
        COMPONENT dkms ${on_request}
        FILES_MATCHING PATTERN Kbuild PATTERN *.c PATTERN *.h PATTERN *.inc
        PATTERN *.mod.c EXCLUDE)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dkms.conf DESTINATION ${dkms_tree}
        COMPONENT dkms ${on_request})
