# SPDX-License-Identifier: MIT
# The tests that build a whole system are "./run test-install".

set(python ${CMAKE_COMMAND} -E env PYTHONDONTWRITEBYTECODE=1
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tools:${CMAKE_CURRENT_SOURCE_DIR} ${LCDCTL_PYTHON})

if(TARGET lcdctl_overlays)
  set(overlays NEEDS lcdctl_overlays)
endif()
foreach(suite binding installer_parts)
  lcdctl_add_host_test(deploy_${suite} ${overlays} COMMAND ${python} -m unittest -v test_${suite})
endforeach()

# These first wait for other kernels, or for their turn to boot a guest of their own.
set(later LATER TIMEOUT 1200 ${overlays})
foreach(suite overlays dkms raspi)
  lcdctl_add_host_test(deploy_${suite} ${later} COMMAND ${python} -m unittest -v test_${suite})
endforeach()
lcdctl_add_host_test(deploy_emulated_board ${later} COMMAND ${python} -m emulated_board)
lcdctl_add_host_test(deploy_recipes ${later} COMMAND ${python} -m recipes)

lcdctl_add_test_program(replay_i2c SOURCES replay_i2c.cpp LIBRARIES lcdctl_test_support)
