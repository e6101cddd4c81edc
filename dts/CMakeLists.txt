# SPDX-License-Identifier: MIT
find_program(LCDCTL_DTC dtc)
if(NOT LCDCTL_DTC)
  message(STATUS "lcdctl: leaving out the overlays (no dtc)")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS overlays/*.dts)
file(GLOB_RECURSE includes CONFIGURE_DEPENDS include/*.dtsi)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  set(overlay ${CMAKE_CURRENT_BINARY_DIR}/${name}.dtbo)
  # No -@: labels stay private, so one overlay's cannot displace the board's or another's.
  # Unit addresses with no reg tell two overlays of one kind apart.
  add_custom_command(
    OUTPUT ${overlay}
    COMMAND ${LCDCTL_DTC} -I dts -O dtb -Wno-unit_address_vs_reg -i ${CMAKE_CURRENT_SOURCE_DIR}/include
            -o ${overlay} ${source}
    DEPENDS ${sources} ${includes}
    VERBATIM)
  list(APPEND overlays ${overlay})
endforeach()
add_custom_target(lcdctl_overlays ALL DEPENDS ${overlays})

install(FILES ${overlays} DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdctl/overlays)
install(DIRECTORY bindings examples DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdctl)
