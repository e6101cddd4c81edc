# SPDX-License-Identifier: MIT
# shellcheck shell=sh disable=SC2154
# What the installer works out before it changes anything. Needs common.sh.

# Prints "NAME = TARGETS" for each parameter of an overlay, from its source: dtc may be missing.
overlay_parameters() {
	sed -n 's|^/include/ "\(.*\)"$|\1|p' "$1" | while read -r include; do
		[ -f "$root/dts/include/$include" ] || include=../overlays/$include
		overlay_parameters "$root/dts/include/$include"
	done
	sed -n '/__overrides__/,/};/s/^\t\t\([a-z0-9_-]* = \)/\1/p' "$1"
}

# Prints what the binding allows the property $1: its names, or "from LEAST to MOST".
schema_of() {
	key="$1:" awk '
		/^  [^ ]/ { inside = $1 == ENVIRON["key"] }
		!inside { next }
		sub(/.* enum: \[/, "") { gsub(/[],]/, ""); print }
		sub(/.* minimum: /, "") { least = $0 }
		/ const: 0$/ { zero = "; or 0" }
		sub(/.* maximum: /, "") { most = $0 }
		END { if (most) print "from", least + 0, "to", most, zero }
	' "$root/dts/bindings/lcdctl,hd44780.yaml"
}

boards_of() {
	chip=$(echo "$1" | sed 's/^lcdctl-//; s/^i2c.*/pcf8574/' | tr '[:lower:]' '[:upper:]')
	sed -n "s/.*LCDCTL_WIRING_$chip, \"\([^\"]*\)\".*/\1/p" "$root/kernel/core/chip/boards.c" | xargs
}

check_number() {
	printf '%s\n' "$1" | grep -qiE '^[^=]*=(0x[0-9a-f]{1,8}|0|[1-9][0-9]{0,8})$' ||
		fail "$1: this takes a number, such as 20 or 0x3f" 2
	case $1 in
	addr=2[0-7]) fail "$1 is decimal, and i2cdetect prints hex: write addr=0x${1#*=}" 2 ;;
	addr=*) set -- "$1" "from 8 to 119 " ;;
	esac
	echo "$((${1#*=})) $2" | awk '{ exit !(NF < 5 || $1 >= $3 && $1 <= $5 || $1 == 0 && NF > 5) }' ||
		fail "$1: this takes a number $(echo "$2" | sed 's/ ;/,/; s/ $//')" 2
}

# check_setting OVERLAY SETTING TARGETS
check_setting() {
	allowed=$(schema_of "$(echo "$3" | sed -n 's/.*"\([^":?=]*\)[^"]*";$/\1/p' | head -n 1)")
	case $2:$3 in
	board*) allowed=$(boards_of "$1") ;;
	*_active_low* | *\?\"\;)
		allowed="on off yes no y n true false 1 0"
		[ "$2" != "${2%%=*}" ] || return 0
		set -- "$1" "${2%%=*}=$(printf %s "${2#*=}" | tr '[:upper:]' '[:lower:]')"
		;;
	*:[0-9]\"* | *:[0-9][0-9]\"*)
		check_number "$2" "$allowed"
		return
		;;
	esac
	[ -z "$allowed" ] || echo "$allowed" | tr ' ' '\n' | grep -qxF -- "${2#*=}" ||
		fail "$2: this takes one of: $allowed" 2
}

# The firmware passes over a wrong name or number in silence, and the panel stays blank.
check_overlay() (
	case $1 in
	*[[:cntrl:]]*) fail "--overlay holds a control character" 2 ;;
	esac
	name=${1%%,*}
	source=$root/dts/overlays/$name.dts
	if [ "$name" != "${name##*/}" ] || [ ! -f "$source" ]; then
		fail "there is no overlay \"$name\"; there are: $(
			basename -s .dts "$root"/dts/overlays/*.dts | xargs)" 2
	fi
	known=$(overlay_parameters "$source")
	set -f
	IFS=,
	for setting in ${1#"$name"}; do
		[ -n "$setting" ] || continue
		[ ${#setting} -le 90 ] || fail "too long for a line of config.txt: $setting" 2
		targets=$(echo "$known" | key=${setting%%=*} awk '$1 == ENVIRON["key"]')
		[ -n "$targets" ] || fail "$name has no parameter \"${setting%%=*}\"; it has: $(
			echo "$known" | cut -d ' ' -f 1 | sort -u | xargs)" 2
		check_setting "$name" "$setting" "$targets"
	done
)

# Prints the package that holds the headers of the kernel $1.
headers_package() {
	case $1 in
	# Raspberry Pi OS before Bookworm: 6.1.21+, 6.1.21-v7l+
	*+) echo raspberrypi-kernel-headers ;;
	# Armbian: 6.6.44-current-sunxi64
	*-current-* | *-edge-* | *-legacy-* | *-vendor-*) echo "linux-headers-${1#*-}" ;;
	*) echo "linux-headers-$1" ;;
	esac
}

# Reads "PACKAGE VERSION" lines. For each metapackage that keeps the kernel $1 up to date, prints
# its twin for the headers if that is missing: DKMS could not build for the next kernel.
headers_metapackages() {
	have=$(cat)
	echo "$have" | sed -n 's/^linux-image-\([a-z]\)/\1/p' | while read -r flavour flavour_version; do
		! echo "$have" | grep -q "^linux-headers-$flavour " || continue
		# One card boots several models of Pi, each with its own kernel.
		case $1:$flavour in
		*-"${flavour%%-hwe-*}":* | *-rpi-v8:rpi-2712 | *-rpi-2712:rpi-v8 | *-rpi-v[67]*:rpi-v[67]*)
			echo "linux-headers-$flavour $flavour_version"
			;;
		esac
	done
}

# Reads the same. $1 is the board's model.
why_not_on_32_bits() {
	printf 'a 32-bit system cannot build for a 64-bit kernel: '
	if grep -qE '^(linux-image-rpi-v7l|raspberrypi-kernel) ' && ! echo "$1" | grep -qE 'Pi 5|Module 5'; then
		echo "boot with arm_64bit=0 in config.txt"
	else
		echo "install the 64-bit Raspberry Pi OS"
	fi
}

# Reads /proc/mounts. $1 is the directory of config.txt, or empty.
check_mounts() {
	case $(awk -v boot="$1" '
		$2 == "/" { fault = $1 == "overlayroot" ? "root" : "" }
		$2 == boot { locked = $4 ~ /^ro(,|$)/ }
		END { print fault ? fault : locked ? "boot" : "" }') in
	root) fail "overlayroot would lose the installation at the next boot: turn it off, and reboot" ;;
	boot) fail "$1 is read-only: sudo mount -o remount,rw $1" ;;
	esac
}

check_kernel() {
	printf '%s\n' "$1" | grep -qE '^[0-9]+\.[0-9]+[A-Za-z0-9.+~_-]*$' ||
		fail "\"$1\" is not a kernel release, such as uname -r prints" 2
	dpkg --compare-versions "${1%%-*}" ge 6.1 ||
		fail "Linux $1 is too old: upgrade to 6.1 or later"
}
