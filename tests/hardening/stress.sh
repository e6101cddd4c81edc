#!/bin/sh
# SPDX-License-Identifier: MIT
# stress.sh CROWD ROUNDS SEED: unbinds, rebinds and reloads the drivers under a crowd of programs.

crowd=$1 rounds=$2 seed=$3
: "${LCDCTL_KERNEL:?this loads modules, so it runs only in a guest: use ./run stress}"
# shellcheck source=../harness/tap.sh
. "$LCDCTL_SOURCE_DIR/tests/harness/tap.sh"

# Busybox starts far quicker than the host's programs do under emulation.
PATH=/run/harness/bin:$PATH
emulator=/sys/kernel/debug/lcdctl-sim
settings=/sys/kernel/config/lcdctl
panels="timer busy plate usb"

# attach NAME SETTING=VALUE...
attach() {
	directory=$settings/$1
	shift
	mkdir "$directory"
	for setting in power-on-delay-ms=0 repair-period-ms=300 "$@" live=1; do
		echo "${setting#*=}" >"$directory/${setting%%=*}"
	done
}

attach_gpio() {
	name=$1
	shift
	attach "$name" wiring=gpio "data-gpios=$name:4 $name:5 $name:6 $name:7" "rs-gpios=$name:8" \
		"backlight-gpios=$name:12" "$@"
}

load() {
	modprobe -a lcdctl-gpio lcdctl-i2c lcdctl-ftdi lcdctl-attach
	attach_gpio timer index=0 display-width-chars=40 display-height-chars=4 charlcd-compat=1 \
		"enable-gpios=timer:10 timer:11"
	attach_gpio busy index=1 enable-gpios=busy:10 rw-gpios=busy:9 read-enable=1
	attach plate index=2 wiring=mcp23017 "i2c-bus=$(cat $emulator/plate/i2c-bus)"
	attach usb index=3 wiring=ftdi usb-serial=usb
}

# Without these there is no race between processors, and no strobe that the emulator can time.
fit_machine() {
	[ "$(nproc)" -ge 2 ]
	grep -v jiffies /sys/devices/system/clocksource/clocksource0/current_clocksource
}

set_up() {
	modprobe dummy_hcd
	modprobe -a ftdi_sio lcdctl-sim lcdctl-sim-ftdi
	echo timer size=40x4 >$emulator/new
	echo busy rw=1 >$emulator/new
	echo plate wiring=mcp23017 clock=400000 >$emulator/new
	echo usb wiring=ftdi >$emulator/new
	load
}

rebind() {
	device=$(realpath "/sys/class/lcdctl/lcd$1/device")
	driver=$(realpath "$device/driver")
	echo "${device##*/}" >"$driver/unbind"
	[ ! -e "/dev/lcd$1" ]
	echo "${device##*/}" >"$driver/bind"
	[ -c "/dev/lcd$1" ]
}

reload() {
	# The bus drivers go with their panels bound and open.
	rmmod lcdctl-gpio lcdctl-i2c
	rmdir $settings/*/
	rmmod lcdctl-attach lcdctl-ftdi lcdctl-port
	# The core goes once the last program has let go of its dead descriptor.
	tries=0
	until rmmod lcdctl 2>/dev/null; do
		[ $((tries += 1)) -lt 600 ]
		sleep 0.1
	done
	load
}

churn() {
	for round in $(seq "$rounds"); do
		sleep 0.3
		for index in 0 1 2 3; do
			rebind $index
		done
		sleep 0.3
		reload
		[ $((round % 10)) -ne 0 ] || echo "# round $round of $rounds" >&4
	done
}

# The crowd runs for as long as its input is open.
stress() {
	{
		churn
		touch /run/churned
	} |
		"$crowd" "$seed" /dev/lcd /dev/lcd0 /dev/lcd1 /dev/lcd2 /dev/lcd3 >/run/counts
	[ -e /run/churned ]
}

all_happened() {
	for event in writes ioctls layers alerts keys reads polls syncs refused faulted unbound kills; do
		grep -x "$event [1-9][0-9]*" /run/counts
	done
}

still_draws() {
	node=/dev/$(cat "$settings/$1/node")
	echo 0 >"/sys/class/lcdctl/${node#/dev/}/repair_period_ms"
	printf '\033cCalm again' >"$node"
	for _ in $(seq 100); do
		[ "$(xargs <"$emulator/$1/glass")" != "Calm again" ] || return 0
		sleep 0.1
	done
	cat "$emulator/$1/glass"
	return 1
}

unloads() {
	rmdir $settings/*/
	rmmod lcdctl-attach lcdctl-gpio lcdctl-i2c lcdctl-ftdi lcdctl-port lcdctl
}

exec 4>&1
check "the machine has two processors and a fine clock" fit_machine
check "four panels attach" set_up
check "$rounds rounds of unbinding, binding and reloading under the crowd" stress
echo "# $(xargs </run/counts)"
check "no call gave an unexpected error, and no process crashed" grep -x "surprises 0" /run/counts
check "every kind of call and of refusal happened" all_happened
for panel in $panels; do
	check "the panel $panel still draws" still_draws "$panel"
done
check "every module unloads" unloads
finish
