# SPDX-License-Identifier: MIT

lcdctl_add_host_test(port_encoder SOURCES port_test.cpp LIBRARIES lcdctl_test_support)

lcdctl_add_guest_test(wiring KERNELS 6.12
  SOURCES attach_test.cpp boards_test.cpp conformance_test.cpp controllers_test.cpp
          front_test.cpp ftdi_test.cpp i2c_test.cpp read_back_test.cpp wiring.cpp
  LIBRARIES lcdctl_test_support)
set_target_properties(wiring PROPERTIES UNITY_BUILD ON)
if(TARGET lcdctl_cli)
  add_dependencies(wiring lcdctl_cli)
endif()

# On the other kernels, what most depends on the kernel comes first: devices that come and go.
set(first_on_6.1 Attach*:GpioChip.*:Ftdi.*:I2c.NewDevice*:RgbPlate.*:*StartsBlank*)
set(first_on_debug Attach.*:GpioChip.*:Ftdi.Keeps*:Ftdi.CanBeDetached*:Ftdi.MustBe*:PlateButtons.NoBus*)
foreach(kernel IN ITEMS 6.1 debug)
  lcdctl_add_guest_test(wiring KERNELS ${kernel}
    COMMAND wiring --gtest_filter=${first_on_${kernel}})
  lcdctl_add_guest_test(wiring_rest KERNELS ${kernel} SLOW_ON ${kernel} TIMEOUT 900
    COMMAND wiring --gtest_filter=-${first_on_${kernel}})
endforeach()
