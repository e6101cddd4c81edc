# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Runs in the guest that test_packages.py boots, once for each $STAGE.
# shellcheck source=tests/harness/tap.sh
. /opt/test/tap.sh

export DEBIAN_FRONTEND=noninteractive
sim=/sys/kernel/debug/lcdctl-sim
light=/sys/class/leds/lcd0::backlight/brightness
overlays=/boot/firmware/overlays
second=$(cat /opt/test/second-kernel)

# as USER SCRIPT, with cron's PATH
as() {
	runuser -u "$1" -- env PATH=/usr/bin:/bin sh -ec "$2"
}

# shows PANEL TEXT: on its top row, now or soon.
shows() {
	for _ in $(seq 60); do
		[ "$2" != "$(sed 's/ *$//;q' "$sim/$1/glass")" ] || return 0
		sleep 1
	done
	cat "$sim/$1/glass"
	return 1
}

has_modules() {
	same "lcdctl lcdctl-attach lcdctl-ftdi lcdctl-gpio lcdctl-i2c lcdctl-port lcdctl-program" \
		"$(find "/lib/modules/$1" -name 'lcdctl*' -printf '%f\n' | sed 's/\..*//' | sort | xargs)"
	[ -f $overlays/lcdctl-i2c.dtbo ]
}

installs() {
	cp /boot/firmware/config.txt /opt/test
	dpkg --install /opt/test/*.deb
	usermod -aG lcd alice
	has_modules "$(uname -r)"
}

attach() {
	lcdctl attach gpio --save --gpio-chip desk --data-gpios 4,5,6,7 --rs-gpios 8 \
		--enable-gpios 10 --backlight-gpios 12 --charlcd-compat
	udevadm settle
}

member_writes() {
	as alice "echo $STAGE >/dev/lcd0"
	shows desk "$STAGE"
}

outsider_is_refused() {
	for file in /dev/lcd0 /dev/lcd $light; do
		as outsider "echo 0 >$file" 2>&1 | grep 'Permission denied'
	done
	as outsider "lcdctl print no" 2>&1 | grep 'group.*lcd'
	as outsider "lcdctl doctor" | grep 'PROBLEM.*usermod -aG lcd outsider'
	shows desk "$STAGE"
}

member_has_the_rest() {
	as alice 'printf "\fold script" >/dev/lcd'
	shows desk "old script"
	as alice "lcdctl doctor; echo 0 >$light; lcdctl print by command"
	shows desk by
	grep -x 'lights 0' $sim/desk/state
}

# Prints the group of an input device with that name.
# shellcheck disable=SC2016
group_of_keys() {
	/opt/test/keys "$1" sh -c 'udevadm settle
		stat -c %G "/dev/input/$(basename /sys/devices/virtual/input/input*/event*)"'
}

only_our_buttons_are_the_groups() {
	modprobe -a uinput evdev
	same lcd "$(group_of_keys lcdctl-keys@11)"
	same input "$(group_of_keys keyboard)"
}

udev_loads_the_driver() {
	[ ! -d /sys/module/lcdctl_i2c ]
	echo lcdctl-pcf8574 0x27 >"/sys/bus/i2c/devices/i2c-$(cat $sim/shelf/i2c-bus)/new_device"
	udevadm settle
	as alice 'echo loaded >/dev/lcd1'
	shows shelf loaded
}

follows_a_new_kernel() {
	# As on a Pi, whose boot partition is filled anew.
	rm -r $overlays
	apt-get -qy --no-install-recommends install "linux-image-$second" "linux-headers-$second"
	has_modules "$second"
}

pages_run_without_root() {
	same disabled "$(systemctl is-enabled lcdctl-pages || true)"
	systemctl start lcdctl-pages
	# The pages give way to what the member has just written.
	lcdctl clear
	shows desk "$(hostname | cut -c -16)"
	[ "$(stat -c %u "/proc/$(systemctl show --value -p MainPID lcdctl-pages)")" -ne 0 ]
	as alice 'echo Live >/run/lcdctl/pages/mine'
	shows desk Live
	rm /run/lcdctl/pages/mine
	as alice 'ln -s /etc/hostname /run/lcdctl/pages/job'
	same refused "$(sh -c 'echo x >/run/lcdctl/pages/job' 2>/dev/null || echo refused)"
	as alice 'lcdctl page job Posted'
	shows desk Posted
	systemctl stop lcdctl-pages
}

lcdd_starts_at_its_socket() {
	same disabled "$(systemctl is-enabled lcdctl-lcdd.socket || true)"
	same inactive "$(systemctl is-active lcdctl-lcdd.socket || true)"
	systemctl start lcdctl-lcdd.socket
	lcdctl clear
	bash -c 'exec >/dev/tcp/127.0.0.1/13666
		printf "hello\nscreen_add s\nwidget_add s w string\nwidget_set s w 1 1 Served\n"
		exec sleep 600' &
	client=$!
	shows desk Served
	[ "$(stat -c %u "/proc/$(systemctl show --value -p MainPID lcdctl-lcdd)")" -ne 0 ]
	kill "$client"
	systemctl stop lcdctl-lcdd.socket lcdctl-lcdd.service
}

# test_packages.py reads what goes out of the port.
bridge_is_a_unit() {
	node=$(lcdctl attach matrix-orbital --port /dev/ttyS2 --name serial)
	unit=lcdctl-bridge-${node##*/}
	systemctl is-active "$unit"
	as alice "lcdctl -d serial print Bridged"
	systemctl kill --signal KILL "$unit"
	for _ in $(seq 60); do
		sleep 1
		[ "$(systemctl show --value -p NRestarts "$unit")" -eq 0 ] || break
	done
	sleep 10
	as alice "lcdctl -d serial print --row 1 Restarted"
	lcdctl detach serial
	same inactive "$(systemctl is-active "$unit" || true)"
}

purge_leaves_nothing() {
	dpkg --purge lcdctl-dkms lcdctl-tools liblcdctl-dev liblcdctl1 python3-lcdctl
	same "" "$(find / -xdev -path /opt/test -prune -o -iname '*lcdctl*' -print)"
	same "" "$(grep -E '^lcd:|lcdctl' /etc/passwd /etc/group /etc/gshadow /lib/modules/*/modules.dep)"
	same config.txt "$(ls /boot/firmware)"
	cmp /opt/test/config.txt /boot/firmware/config.txt
}

case $STAGE in
first-kernel)
	check "the packages install, and DKMS builds the modules" installs
	check "attach --save" attach
	check "a member of the group writes" member_writes
	check "an outsider is refused" outsider_is_refused
	check "a member has /dev/lcd, the backlight and the command" member_has_the_rest
	check "the group has the panel's buttons, and no keyboard" only_our_buttons_are_the_groups
	check "systemd knows the panel" systemctl is-active dev-lcd0.device
	check "udev loads a driver for its device" udev_loads_the_driver
	check "a new kernel gets the modules and the overlays" follows_a_new_kernel
	cp /opt/test/ready.service /etc/systemd/system
	systemctl --quiet --no-reload enable ready.service
	;;
second-kernel)
	udevadm settle
	check "the new kernel runs" same "$second" "$(uname -r)"
	check "the saved panel is attached" systemctl is-active lcdctl-attach.service
	check "the manual's service has run" shows desk Ready
	check "a member of the group writes" member_writes
	check "the status pages run without root, and the group adds one" pages_run_without_root
	check "a client of LCDproc starts the server, without root" lcdd_starts_at_its_socket
	check "systemd runs a serial panel's bridge, and starts it again" bridge_is_a_unit
	check "a purge leaves nothing" purge_leaves_nothing
	;;
esac
finish && echo "all passed"
sync
