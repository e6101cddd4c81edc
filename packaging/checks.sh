# SPDX-License-Identifier: MIT
# shellcheck shell=sh disable=SC2154
# What the installer works out before it changes anything. Needs common.sh.

# Prints "NAME KIND ALLOWED..." for each parameter of the overlay $1.
overlay_parameters() {
	overlay=" $1 " awk -F '\t' 'index(" " $4 " ", ENVIRON["overlay"]) { print $1, $2, $3 }' \
		"$root/packaging/overlay-parameters.tsv"
}

# check_number SETTING [LEAST MOST [0]]
check_number() {
	printf '%s\n' "$1" | grep -qiE '^[^=]*=(0x[0-9a-f]{1,8}|0|[1-9][0-9]{0,8})$' ||
		fail "$1: this takes a number, such as 20 or 0x3f" 2
	case $1 in
	addr=2[0-7]) fail "$1 is decimal, and i2cdetect prints hex: write addr=0x${1#*=}" 2 ;;
	esac
	number=$((${1#*=}))
	[ $# -lt 3 ] || [ "$number" = "${4:-}" ] || [ $((number >= $2 && number <= $3)) = 1 ] ||
		fail "$1: this takes a number from $2 to $3${4:+, or 0}" 2
}

# check_word SETTING VALUE WORD...
check_word() {
	given=$1 value=$2
	shift 2
	printf '%s\n' "$@" | grep -qxF -- "$value" || fail "$given: this takes one of: $*" 2
}

# check_setting SETTING KIND ALLOWED...
check_setting() {
	given=$1 kind=$2
	shift 2
	case $kind:$given in
	number:*) check_number "$given" "$@" ;;
	word:*) check_word "$given" "${given#*=}" "$@" ;;
	flag:*=*)
		check_word "$given" "$(printf %s "${given#*=}" | tr '[:upper:]' '[:lower:]')" \
			on off yes no y n true false 1 0
		;;
	esac
}

# The firmware passes over a wrong name or number in silence, and the panel stays blank.
check_overlay() (
	case $1 in
	*[[:cntrl:]]*) fail "--overlay holds a control character" 2 ;;
	esac
	name=${1%%,*}
	if [ "$name" != "${name##*/}" ] || [ ! -f "$root/dts/overlays/$name.dts" ]; then
		fail "there is no overlay \"$name\"; there are: $(
			basename -s .dts "$root"/dts/overlays/*.dts | xargs)" 2
	fi
	known=$(overlay_parameters "$name")
	set -f
	IFS=,
	for setting in ${1#"$name"}; do
		IFS=" "
		[ -n "$setting" ] || continue
		[ ${#setting} -le 90 ] || fail "too long for a line of config.txt: $setting" 2
		rule=$(echo "$known" | key=${setting%%=*} awk '$1 == ENVIRON["key"]')
		[ -n "$rule" ] || fail "$name has no parameter \"${setting%%=*}\"; it has: $(
			echo "$known" | cut -d ' ' -f 1 | sort -u | xargs)" 2
		# shellcheck disable=SC2086
		check_setting "$setting" ${rule#* }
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
