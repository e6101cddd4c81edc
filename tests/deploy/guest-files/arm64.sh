# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# Runs in the guest that test_arm.py boots. $1 is an unpacked system that holds the packages.
root=$1
sim=/sys/kernel/debug/lcdctl-sim

inside() {
	chroot "$root" /usr/bin/env PATH=/usr/sbin:/usr/bin:/sbin:/bin sh -ec "$1"
}

for place in dev proc sys; do
	mount -o rbind /$place "$root/$place"
done
inside 'ln -s mawk /usr/bin/awk
	cp /usr/share/base-passwd/passwd.master /etc/passwd
	cp /usr/share/base-passwd/group.master /etc/group
	mkdir -p /var/lib/dpkg/info /var/lib/dpkg/updates /var/lib/dpkg/triggers
	dpkg --install /*.deb 2>&1 | grep -v "files list file"
	dkms status | grep "lcdctl.*aarch64: installed"'

# From here the guest has no modules of the driver but those that DKMS has built.
find /lib/modules -name 'lcdctl*' ! -name 'lcdctl-sim*' -exec rm {} +
modprobe -a lcdctl-sim i2c-dev
echo desk wiring=pcf8574 >$sim/new
inside "modprobe lcdctl-i2c
	lcdctl attach auto --i2c-bus $(cat $sim/desk/i2c-bus)
	lcdctl print 'Built here'"
grep '^Built here ' $sim/desk/glass
