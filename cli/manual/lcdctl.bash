# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for lcdctl(1).

# The operands and options of a command. An option that takes a value ends in =PLACEHOLDER or
# =ONE|ANOTHER.
_lcdctl_words() {
    case $1 in
    # From here, cli/manual/generate.cpp writes this file.
    print)
        echo '--align=left|centre|right -a=left|centre|right --row=N -r=N --at=ROW,COLUMN
            --width=N -w=N --rows=FIRST-LAST --wrap --ellipsis --terminal --append --file=FILE
            -f=FILE --encoding=NAME --keep-blank --escapes -e --style=blocks|braille|ascii|text
            --png=FILE --scale=PIXELS --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    alert)
        echo '--for=SECONDS --until-key --name=NAME --pass-keys --cancel --wait --rows=FIRST-LAST
            --align=left|centre|right -a=left|centre|right --encoding=NAME
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    pages)
        echo '--list --check --turn=SECONDS --live=DIR --max-age=SECONDS --count=N -n=N
            --keypad=KEYPAD -k=KEYPAD --rows=FIRST-LAST --style=blocks|braille|ascii|text
            --png=FILE --scale=PIXELS --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    page)
        echo '--for=SECONDS --remove --lines=N --live=DIR --encoding=NAME --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    set)
        echo '--for=SECONDS --remove --live=DIR --encoding=NAME --device=DEVICE -d=DEVICE --help
            -h --version -V'
        ;;
    menu)
        echo '--title=TEXT --timeout=SECONDS -t=SECONDS --keypad=KEYPAD -k=KEYPAD
            --rows=FIRST-LAST --encoding=NAME --style=blocks|braille|ascii|text --png=FILE
            --scale=PIXELS --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    lcdd)
        echo '--listen=ADDRESS:PORT --encoding=NAME --rows=FIRST-LAST
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    clear)
        echo '--style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    reset)
        echo '--style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    cursor)
        echo 'home hidden underline blinking both off on blink --style=blocks|braille|ascii|text
            --png=FILE --scale=PIXELS --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    backlight)
        echo 'on off toggle red green yellow blue magenta cyan white --for=SECONDS
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    contrast)
        echo '--style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    glyph)
        echo '--file=FILE -f=FILE --name=NAME --decimal --at=ROW,COLUMN --get --release
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    bar)
        echo '--row=N -r=N --at=ROW,COLUMN --width=N -w=N --label=TEXT -l=TEXT --min=NUMBER
            --max=NUMBER --percent -p --spark --append --encoding=NAME
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    marquee)
        echo '--row=N -r=N --at=ROW,COLUMN --width=N -w=N --interval=MS -i=MS --pause=MS --count=N
            -n=N --encoding=NAME --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS
            --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    big)
        echo '--height=ROWS --rows=FIRST-LAST --align=left|centre|right -a=left|centre|right
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    show)
        echo '--watch -w --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS
            --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    preview)
        echo '--size=COLUMNSxROWS --record=FILE --keys=LIST --key-interval=SECONDS
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    info)
        echo '--json --all --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    raw)
        echo 'instruction data read status --controller=first|second|both
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    keys)
        echo '--count=N -n=N --timeout=SECONDS -t=SECONDS --all --device=DEVICE -d=DEVICE --help
            -h --version -V'
        ;;
    demo)
        echo '--fast --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    attach)
        echo 'auto gpio pcf8574 mcp23008 mcp23017 aip31068 st7032 ftdi us2066 st7036 ezio a125
            crystalfontz matrix-orbital lcd2usb --list -l --save --restore --wait=SECONDS
            --config=FILE --yes -y --name=NAME --size=COLUMNSxROWS -s=COLUMNSxROWS
            --gpio-chip=LABEL --index=N --rom=a00|a02|st7066-0b|cyrillic|ascii|us2066|ks0073
            --row-layout=split|linear --font=5x8|5x10
            --controller=hd44780|st7066u|splc780d|ks0066u|slow|ws0010|st7036|ks0073
            --exec-time-us=N --clear-time-us=N --enable-cycle-ns=N --power-on-delay-ms=N
            --repair-period-ms=N --return-time-ms=N --key-devices=NAMES --key-map=CODE=KEY...
            --boot-message=TEXT --shutdown-message=TEXT --reboot-message=TEXT
            --shutdown-backlight-off --charlcd-compat --data-gpios=LINES --rs-gpios=LINE
            --enable-gpios=LINES --rw-gpios=LINE --backlight-gpios=LINES --read-enable
            --i2c-bus=BUS -b=BUS --address=ADDRESS --bus-frequency=HZ --contrast=N --supply-5v
            --sequential-segments --usb-serial=SERIAL --usb-port=PORT --port=PORT --baud=N
            --board=NAME --buttons --data-pins=PINS --rs-pin=PIN --rw-pin=PIN --enable-pins=PINS
            --backlight-pins=PINS --backlight-active-low --device=DEVICE -d=DEVICE --help -h
            --version -V'
        ;;
    detach)
        echo '--forget --config=FILE --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    bridge)
        echo '--device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    doctor)
        echo '--no-pattern --test --probe --style=blocks|braille|ascii|text --png=FILE
            --scale=PIXELS --device=DEVICE -d=DEVICE --help -h --version -V'
        ;;
    *)
        echo 'print alert pages page set menu lcdd clear reset cursor backlight contrast glyph bar
            marquee big show preview info raw keys demo attach detach bridge doctor
            --style=blocks|braille|ascii|text --png=FILE --scale=PIXELS --device=DEVICE
            -d=DEVICE --help -h --version -V'
        ;;
    # To here.
    esac
}

# What the option $2 of the command $1 takes; fails if it takes nothing.
_lcdctl_value() {
    local word
    for word in $(_lcdctl_words "$1"); do
        if [[ $word == "$2="* ]]; then
            echo "${word#*=}"
            return 0
        fi
    done
    return 1
}

_lcdctl() {
    local current=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
    local command='' word value i words=()
    COMPREPLY=()

    # Bash makes words of the = in --device=sim:16x2 and of the colon.
    for ((i = 1; i < COMP_CWORD; i++)); do
        word=${COMP_WORDS[i]}
        if [[ $word != [-=:]* && ${COMP_WORDS[i - 1]} != [=:] ]] &&
            ! _lcdctl_value '' "${COMP_WORDS[i - 1]}" >/dev/null; then
            command=$word
            break
        fi
    done
    if [[ $current == = ]]; then
        current=''
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if value=$(_lcdctl_value "$command" "$option"); then
        case $value in
        FILE)
            compopt -o filenames 2>/dev/null
            mapfile -t COMPREPLY < <(compgen -f -- "$current")
            return
            ;;
        DEVICE) mapfile -t words < <(compgen -G '/dev/lcd[0-9]*'; echo sim:16x2; echo sim:20x4) ;;
        *'|'*) IFS='|' read -ra words <<<"$value" ;;
        esac
    elif [[ $command == detach && $current != -* ]]; then
        mapfile -t words < <(compgen -G '/sys/kernel/config/lcdctl/*')
        words=("${words[@]##*/}")
    else
        for word in $(_lcdctl_words "$command"); do
            if [[ $word != -* || ($word == --* && $current == -*) ]]; then
                words+=("${word%%=*}")
            fi
        done
    fi

    # Not compgen -W, which would expand what it finds in a panel's name.
    for word in "${words[@]}"; do
        if [[ $word == "$current"* ]]; then
            COMPREPLY+=("$(printf %q "$word")")
        fi
    done
}

complete -F _lcdctl lcdctl
