# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# Panels that a device tree describes (panels.dtsi), judged by their emulated glass.

# shellcheck source=../harness/tap.sh
. "$LCDCTL_SOURCE_DIR/tests/harness/tap.sh"

emulator=/sys/kernel/debug/lcdctl-sim
driver=/sys/bus/platform/drivers/lcdctl-gpio
alphabet=abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+

# Sets $node, $sysfs and $sim for the panel whose device-tree node has this name.
use() {
	sim=$emulator/$1
	sysfs=$(grep -lx "OF_NAME=$1" /sys/class/lcdctl/*/device/uevent)
	sysfs=${sysfs%/device/uevent}
	node=/dev/${sysfs##*/}
}

state() { sed -n "s/^$1 //p" "$sim/state"; }
glass() { sed 's/ *$//' "$sim/glass"; }

show() {
	printf '%b' "$1" >"$node"
	sync "$node"
}

# Fills every cell, and finds each character in its place.
fills() {
	use "$1"
	same "$2 $3" "$(cat "$sysfs/columns") $(cat "$sysfs/rows")"
	text=$(echo "$alphabet$alphabet$alphabet" | cut -c "1-$(($2 * $3))")
	show "$text"
	same "$(echo "$text" | fold -w "$2")" "$(glass)"
	same 0 "$(state breaches)"
}

is_overrun() {
	use "$1"
	show "$alphabet"
	[ "$(state breach_busy)" -gt 0 ]
}

# As udev would load them.
drivers_load_by_alias() {
	modprobe lcdctl-sim
	modprobe "$(cat /sys/bus/platform/devices/plain/modalias)"
	modprobe "$(cat /sys/bus/i2c/devices/*-0027/modalias)"
	sleep 0.7
	use plain
	use pcf8574
}

starts_blank() {
	use "$1"
	same ok "$(cat "$sysfs/status")"
	same "" "$(glass)"
	same none "$(state cursor)"
	fills "$1" 16 2
}

waits_for_power() {
	use late
	echo late >$driver/unbind
	echo mark >"$sim/control"
	echo late >$driver/bind
	sleep 1.8
	same "starting 0" "$(cat "$sysfs/status") $(state strobes)"
	fills late 16 2
}

reads_status() {
	fills "$1" "$2" "$3"
	same "$4" "$([ "$(state status_reads)" -gt 0 ] && echo reads || echo never)"
}

# The emulator's light is the level of the line.
switches_light() {
	use "$1"
	led=/sys/class/leds/${node##*/}::backlight/brightness
	same "1 $2" "$(cat "$led") $(state lights)"
	echo 0 >"$led"
	sleep 0.05
	same $((1 - $2)) "$(state lights)"
}

# Takes the pin's duty at a brightness of 255, 64 and 0.
dims() {
	use "$1"
	led=/sys/class/leds/${node##*/}::backlight
	same "255 255" "$(cat "$led/max_brightness") $(cat "$led/brightness")"
	for brightness in 255 64 0; do
		shift
		echo $brightness >"$led/brightness"
		sync "$node"
		same "$brightness $1 $1 $1" "$(cat "$led/brightness") $(state levels)"
	done
}

has_no_light() {
	use plain
	[ ! -e "/sys/class/leds/${node##*/}::backlight" ]
}

draws_degree() {
	use "$1"
	show '°'
	same "$2 $3" "$(cat "$sysfs/rom") $(state codes0 | cut -c 1-2)"
}

# Bit 2 of the controller's function is the 5x10 font.
has_font() {
	fills "$1" "$2" 1
	same "$3" $(($(state function) & 4))
}

frame_us() {
	use "$1"
	echo 0 >"$sysfs/repair_period_ms"
	show '\f'
	echo mark >"$sim/control"
	printf '%080d' 0 >"$node"
	echo $((($(state changed_ns) - $(state marked_ns)) / 1000))
}

# Each of 80 bytes has a whole cycle between its two falls of E: 20 us, and not 1.2.
stretches_cycle() {
	longer=$(($(frame_us cycle) - $(frame_us g20x4)))
	echo "$longer us longer"
	[ $longer -gt $((80 * 188 / 10)) ]
}

greets() {
	use greeting
	same "$(printf 'Booting\n21?C')" "$(glass)"
	show Ready
	same Ready "$(glass)"
}

# In mainline's dialect a tab is one space.
is_also_dev_lcd() {
	use compat
	printf '\fa\tb' >/dev/lcd
	sync /dev/lcd
	same 'a b' "$(glass)"
}

shows_after_a_fault() {
	use "$1"
	same "$2" "$(cat "$sysfs/repair_period_ms")"
	show Right
	echo 'ddram 0 0x4e' >"$sim/control"
	sleep "$3"
	same "$4" "$(glass)"
}

is_numbered() {
	use "$1"
	same "$2" "$node"
}

keep_apart() {
	for name in plain wide rw; do
		use $name
		show $name
	done
	for name in plain wide rw; do
		use $name
		same $name "$(glass)"
	done
}

is_wired() {
	fills "$1" 16 2
	same "$1" "$(cat "$sysfs/wiring")"
}

counts() {
	use never
	same "gpio a00 ok" "$(cat "$sysfs/wiring" "$sysfs/rom" "$sysfs/status" | xargs)"
	same "$(realpath /sys/bus/platform/devices/never)" "$(realpath "$sysfs/device")"
	show '\f'
	echo mark >"$sim/control"
	before=$(cat "$sysfs/bytes_sent")
	show counted
	same 7 "$(state data_writes)"
	same $((7 + $(state instructions))) $(($(cat "$sysfs/bytes_sent") - before))
	same "0 0" "$(cat "$sysfs/bus_errors" "$sysfs/repairs" | xargs)"
}

counts_errors() {
	use pcf8574
	echo pull >"$sim/control"
	echo lost >"$node"
	sleep 2
	same away "$(cat "$sysfs/status")"
	[ "$(cat "$sysfs/bus_errors")" -gt 0 ]
}

sets_period() {
	use never
	for wrong in 99 3600001 -1 soon; do
		if echo "$wrong" >"$sysfs/repair_period_ms"; then return 1; fi
	done
	same 0 "$(cat "$sysfs/repair_period_ms")"
	echo 100 >"$sysfs/repair_period_ms"
	sleep 0.5
	[ "$(cat "$sysfs/repairs")" -ge 3 ]
}

unbinds_while_open() {
	use plain
	exec 5>"$node"
	echo plain >$driver/unbind
	[ ! -e "$node" ]
	echo text | cat 2>&1 >&5 | grep 'No such device'
	echo plain >$driver/bind
	fills plain 16 2
}

is_refused() {
	[ ! -e "/sys/bus/platform/devices/$1/driver" ]
	# The driver core adds a line of its own.
	lines=$(grep "lcdctl-gpio $1: " /tmp/log | grep -v 'probe with driver')
	same 1 "$(echo "$lines" | wc -l)"
	echo "$lines" | grep -F -- "$2" || same "a line with $2" "$lines"
}

check "the drivers load by the nodes' aliases" drivers_load_by_alias
dmesg >/tmp/log

check "a boot message shows until a program writes" greets
check "a panel starts blank, as a 16x2" starts_blank plain
for start in 8bit 4bit half bad; do
	check "a panel that was left as $start starts" starts_blank from$start
done

for size in 8x1 16x1 20x2 16x4 20x4 40x2 40x4; do
	check "text fills a $size" fills g$size ${size%x*} ${size#*x}
done
check "text fills a linear 16x1" fills linear 16 1
check "text fills a split 20x1" fills split 20 1

check "eight data lines" fills wide 16 2
check "lines that sleep" fills sleepy 16 2
check "R/W stays low without read-enable" reads_status rw 16 2 never
check "read-enable reads the busy flag" reads_status busy 16 2 reads
check "and that of both halves of an 8-bit 40x4" reads_status widebusy 40 4 reads
check "the backlight starts on" switches_light lit 1
check "an active-low backlight" switches_light inverted 0
check "an open-drain backlight" switches_light drained 1
check "no backlight, no LED" has_no_light

check "a PWM pin dims the backlight" dims dimmed 255 64 0
check "also an inverted one, beside a switch" dims reversed 0 191 255
check "the ROM is A00 by default" draws_degree plain a00 df
check "ROM A00" draws_degree a00 a00 df
check "ROM A02" draws_degree a02 a02 b0
check "the 5x10 font" has_font tall 16 4
check "the 5x8 font" has_font short 8 0

for controller in hd44780 st7066u splc780d ks0066u slow ws0010; do
	check "the controller $controller" fills $controller 16 2
done
check "a slow controller needs its property" is_overrun untold
check "longer times suit a 90 kHz controller" fills timed 16 2
check "which needs exec-time-us" is_overrun noexec
check "and clear-time-us" is_overrun noclear
check "enable-cycle-ns stretches E" stretches_cycle
check "power-on-delay-ms holds the first strobe back" waits_for_power

check "charlcd-compat adds /dev/lcd" is_also_dev_lcd
check "repair is on by default" shows_after_a_fault a00 2500 3 Right
check "repair-period-ms makes it sooner" shows_after_a_fault often 200 0.3 Right
check "and 0 turns it off" shows_after_a_fault never 0 3 Night

check "lcdctl,index fixes the number, even of a late node" is_numbered indexed /dev/lcd0
check "so does an alias" is_numbered aliased /dev/lcd1
check "the index goes before the alias" is_numbered both /dev/lcd63
check "panels keep their text apart" keep_apart
for wiring in pcf8574 mcp23008 mcp23017 aip31068 st7032 us2066; do
	check "a $wiring on a shared I2C bus" is_wired $wiring
done

check "sysfs describes the panel and counts its bytes" counts
check "sysfs counts bus errors" counts_errors
check "sysfs sets the repair period" sets_period
check "unbinding with the node open gives ENODEV" unbinds_while_open

for wrong in /proc/device-tree/wrong-*; do
	property=$(tr -d '\0' <"$wrong/test,blames")
	check "${wrong##*/} is refused, naming $property" is_refused "${wrong##*/}" "$property"
done

finish
