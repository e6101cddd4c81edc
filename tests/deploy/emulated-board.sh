# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# Runs in the guest that emulated_board.py boots.
# shellcheck source=tests/harness/tap.sh
. "$LCDCTL_SOURCE_DIR/tests/harness/tap.sh"

sim=/sys/kernel/debug/lcdctl-sim

modprobe evdev
# What udev does at boot. The I2C devices appear once their bus has a driver.
for bus in platform i2c; do
	sort -u /sys/bus/$bus/devices/*/modalias | xargs -n 1 modprobe -q
done
sleep 1

glass() {
	sed 's/ *$//' "$sim/$1/glass" | tr '\n' '|'
}

state() {
	sed -n "s/^$2 //p" "$sim/$1/state"
}

shows() {
	[ -c "/dev/$1" ]
	printf 'I am\n%s\n' "$2" >"/dev/$1"
	sync "/dev/$1"
	same "I am|$2|" "$(glass "$2")"
	same 0 "$(state "$2" breaches)"
}

quick_start() {
	[ -c /dev/lcd0 ]
	printf 'one\ntwo\nthree\n%20s\n' four >/dev/lcd0
	sync /dev/lcd0
	same "one|two|three|                four|" "$(glass backpack)"
	same 0 "$(state backpack breaches)"
	same a02 "$(cat /sys/class/lcdctl/lcd0/rom)"
}

open_drain_backlight() {
	same 1 "$(state shield lights)"
	echo 0 >/sys/class/leds/lcd7::backlight/brightness
	sleep 1
	same 0 "$(state shield lights)"
}

# ladder ADDRESS RIGHT UP DOWN LEFT SELECT: the shield's millivolts, before the divider.
ladder() {
	local input=/sys/kernel/debug/lcdctl_sim_adc/0x$1-ain0
	local keys=/sys/bus/platform/devices/lcdctl-keys@$1
	local events percent millivolts
	same adc_keys "$(basename "$(readlink "$keys/driver")")"
	events=$(basename "$keys"/input/input*/event*)
	shift
	# The 5 V supply may be 5% out.
	for percent in 95 100 105; do
		echo $((2500 * percent / 100)) >"$input"
		sleep 0.1
		cat "/dev/input/$events" >/run/events &
		sleep 0.2
		for millivolts; do
			echo $((millivolts * percent / 200)) >"$input"
			sleep 0.1
			echo $((2500 * percent / 100)) >"$input"
			sleep 0.1
		done
		kill $!
		# After a time of 16 bytes come the type (1 for a key), the code and the value.
		same "106:1 106:0 103:1 103:0 108:1 108:0 105:1 105:0 28:1 28:0" \
			"$(od -An -v -w24 -tu2 /run/events | awk '$9 == 1 { print $10 ":" $11 }' | xargs)"
	done
}

check "the quick start's line turns the bus on and drives a 20x4" quick_start
check "the boot message shows" same "Booting||" "$(glass plain)"
check "a second backpack" shows lcd1 plain
check "a backpack by its board's name" shows lcd2 mjkdz
check "an MCP23008" shows lcd3 mcp23008
check "an AiP31068" shows lcd4 aip31068
check "an MCP23017 on another bus" shows lcd5 mcp23017
check "an ST7032 on another bus" shows lcd6 st7032
check "the ST7032's contrast" same 20 "$(state st7032 contrast)"
check "the keypad shield's panel" shows lcd7 shield
check "the shield's backlight switches" open_drain_backlight
check "the buttons of shield v1.0" ladder 48 0 710 1610 2470 3620
check "the buttons of shield v1.1" ladder 49 0 1000 2000 3000 4000
check "the buttons through an ADS1015" ladder 4a 0 710 1610 2470 3620
finish
