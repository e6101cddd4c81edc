# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdctl,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780-family character LCDs, driven by lcdctl

maintainers:
  - The lcdctl maintainers <lcdctl@example.org>

description:
  A character panel of up to 40 columns and 4 rows, wired to GPIO lines, behind
  an I2C port expander, or with a controller that speaks I2C itself. An alias
  lcdN makes it /dev/lcdN.

# From here, tools/settings/generate.py writes the settings.
properties:
  compatible:
    enum: ["lcdctl,hd44780", "lcdctl,hd44780-pcf8574", "lcdctl,hd44780-mcp23008",
      "lcdctl,hd44780-mcp23017", "lcdctl,aip31068", "lcdctl,st7032", "lcdctl,us2066",
      "lcdctl,st7036"]

  display-width-chars:
    description: Columns.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 40
    default: 16

  display-height-chars:
    description: Rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4
    default: 2

  lcdctl,index:
    description: The N of /dev/lcdN.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 63

  lcdctl,rom:
    description: The character ROM, which 'lcdctl doctor' helps to tell.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, st7066-0b, cyrillic, ascii, us2066, ks0073]

  lcdctl,row-layout:
    description: Whether a single row is two half lines to the controller.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [split, linear]

  lcdctl,font:
    description: The dots of a cell; 5x10 needs one linear row.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [5x8, 5x10]
    default: 5x8

  lcdctl,controller:
    description: Selects the start-up sequence, and the defaults of the four times.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [hd44780, st7066u, splc780d, ks0066u, slow, ws0010, st7036, ks0073]
    default: hd44780

  lcdctl,exec-time-us:
    description: The time of an instruction or a character.
    minimum: 1
    maximum: 10000

  lcdctl,clear-time-us:
    description: The time of Clear and Home.
    minimum: 1
    maximum: 50000

  lcdctl,enable-cycle-ns:
    description: The time from one pulse on E to the next.
    minimum: 500
    maximum: 20000

  lcdctl,power-on-delay-ms:
    description: The wait before the first instruction.
    minimum: 0
    maximum: 2000

  lcdctl,repair-period-ms:
    description: How often the panel is rewritten against noise; 0 is never.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 3600000

  lcdctl,return-time-ms:
    description: How long text stays after its writer has ended, before the pages return.
    minimum: 0
    maximum: 86400000
    default: 90000

  lcdctl,key-devices:
    description: Input devices whose keys are the panel's, by name, with commas or semicolons between; or none.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,key-map:
    description: More key codes, such as '164=select 165=back'.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,boot-message:
    description: What the panel shows first.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,shutdown-message:
    description: What it is left with at a halt or a power-off.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,reboot-message:
    description: What it is left with at a reboot.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,shutdown-backlight-off:
    description: Turn the backlight off at a halt or a power-off.
    type: boolean

  lcdctl,charlcd-compat:
    description: Also be /dev/lcd, in the dialect of mainline's driver.
    type: boolean

  pwms:
    description: Dims a single backlight; only in a device tree.
    maxItems: 1

  data-gpios:
    description: D4 to D7, or D0 to D7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  rs-gpios:
    description: RS.
    maxItems: 1

  enable-gpios:
    description: E, or both of a 40x4.
    minItems: 1
    maxItems: 2

  rw-gpios:
    description: R/W, if it is not grounded.
    maxItems: 1

  backlight-gpios:
    description: The backlight, or red, green and blue.
    oneOf:
      - minItems: 1
        maxItems: 1
      - minItems: 3
        maxItems: 3

  lcdctl,read-enable:
    description: Read the panel, through rw-gpios. A 5 V panel can then destroy a 3.3 V pin.
    type: boolean

  reg:
    description: The chip's address.
    maxItems: 1

  lcdctl,bus-frequency:
    description: The hertz by which bytes are paced; it does not set the clock.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1000
    maximum: 3400000

  lcdctl,contrast:
    description: The contrast at the start.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 63

  lcdctl,supply-5v:
    description: The panel runs on 5 V, and not on 3.3 V.
    type: boolean

  lcdctl,sequential-segments:
    description: For glass whose dots come out shuffled, as on the NHD-0216AW and NHD-0216MW.
    type: boolean

  lcdctl,board:
    description: A pin map, an RGB module or a model, from 'lcdctl attach --board help'.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,buttons:
    description: Pins 0 to 4 are the RGB plate's buttons.
    type: boolean

  lcdctl,data-pins:
    description: The port bits of D4 to D7.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4

  lcdctl,rs-pin:
    description: The port bit of RS.
    $ref: /schemas/types.yaml#/definitions/uint32

  lcdctl,rw-pin:
    description: The port bit of R/W.
    $ref: /schemas/types.yaml#/definitions/uint32

  lcdctl,enable-pins:
    description: The port bit of E, or both of a 40x4.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2

  lcdctl,backlight-pins:
    description: The port bit of the backlight, or of red, green and blue.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    oneOf:
      - items: [{minimum: 0}]
      - items: [{minimum: 0}, {minimum: 0}, {minimum: 0}]

  lcdctl,backlight-active-low:
    description: A low port bit lights the backlight.
    type: boolean

allOf:
  - if:
      properties:
        compatible:
          const: lcdctl,hd44780
    then:
      properties:
        reg: false
        lcdctl,bus-frequency: false
        lcdctl,sequential-segments: false
        lcdctl,board: false
        lcdctl,buttons: false
        lcdctl,data-pins: false
        lcdctl,rs-pin: false
        lcdctl,rw-pin: false
        lcdctl,enable-pins: false
        lcdctl,backlight-pins: false
        lcdctl,backlight-active-low: false
      required: [data-gpios, rs-gpios, enable-gpios]

  - if:
      properties:
        compatible:
          const: lcdctl,hd44780-pcf8574
    then:
      properties:
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        backlight-gpios: false
        lcdctl,read-enable: false
        lcdctl,sequential-segments: false
        lcdctl,board:
          enum: [common, ywrobot, dfrobot, sainsmart, funduino, sunrom, sydz, sy1622, lcm1602,
            mjkdz, gy-i2clcd, lcdxio]
        lcdctl,buttons: false
      patternProperties:
        '-pin$':
          maximum: 7
        '-pins$':
          items:
            maximum: 7
      required: [reg]

  - if:
      properties:
        compatible:
          const: lcdctl,hd44780-mcp23008
    then:
      properties:
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        backlight-gpios: false
        lcdctl,read-enable: false
        lcdctl,sequential-segments: false
        lcdctl,board:
          enum: [adafruit, widehk, jeelabs, elecfreaks, mlt]
        lcdctl,buttons: false
      patternProperties:
        '-pin$':
          maximum: 7
        '-pins$':
          items:
            maximum: 7
      required: [reg]

  - if:
      properties:
        compatible:
          const: lcdctl,hd44780-mcp23017
    then:
      properties:
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        backlight-gpios: false
        lcdctl,read-enable: false
        lcdctl,sequential-segments: false
        lcdctl,board:
          enum: [adafruit-rgb, adafruit-mono]
      patternProperties:
        '-pin$':
          maximum: 15
        '-pins$':
          items:
            maximum: 15
      required: [reg]

  - if:
      properties:
        compatible:
          const: lcdctl,aip31068
    then:
      properties:
        lcdctl,controller: false
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        backlight-gpios: false
        lcdctl,read-enable: false
        lcdctl,contrast: false
        lcdctl,supply-5v: false
        lcdctl,sequential-segments: false
        lcdctl,board:
          enum: [grove-rgb, grove-rgb-v5, waveshare-rgb, dfrobot-rgb, dfrobot-rgb-30,
            dfrobot-rgb-6b, dfrobot-rgb-2d]
        lcdctl,buttons: false
        lcdctl,data-pins: false
        lcdctl,rs-pin: false
        lcdctl,rw-pin: false
        lcdctl,enable-pins: false
        lcdctl,backlight-pins: false
        lcdctl,backlight-active-low: false
      required: [reg]

  - if:
      properties:
        compatible:
          const: lcdctl,st7032
    then:
      properties:
        lcdctl,controller: false
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        backlight-gpios: false
        lcdctl,read-enable: false
        lcdctl,sequential-segments: false
        lcdctl,board: false
        lcdctl,buttons: false
        lcdctl,data-pins: false
        lcdctl,rs-pin: false
        lcdctl,rw-pin: false
        lcdctl,enable-pins: false
        lcdctl,backlight-pins: false
        lcdctl,backlight-active-low: false
      required: [reg]

  - if:
      properties:
        compatible:
          const: lcdctl,us2066
    then:
      properties:
        lcdctl,controller: false
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        backlight-gpios: false
        lcdctl,read-enable: false
        lcdctl,board: false
        lcdctl,buttons: false
        lcdctl,data-pins: false
        lcdctl,rs-pin: false
        lcdctl,rw-pin: false
        lcdctl,enable-pins: false
        lcdctl,backlight-pins: false
        lcdctl,backlight-active-low: false
      required: [reg]

  - if:
      properties:
        compatible:
          const: lcdctl,st7036
    then:
      properties:
        lcdctl,controller: false
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        backlight-gpios: false
        lcdctl,read-enable: false
        lcdctl,sequential-segments: false
        lcdctl,board: false
        lcdctl,buttons: false
        lcdctl,data-pins: false
        lcdctl,rs-pin: false
        lcdctl,rw-pin: false
        lcdctl,enable-pins: false
        lcdctl,backlight-pins: false
        lcdctl,backlight-active-low: false
      required: [reg]

  - if:
      properties:
        compatible:
          enum: ["lcdctl,hd44780", "lcdctl,hd44780-pcf8574", "lcdctl,hd44780-mcp23008",
            "lcdctl,hd44780-mcp23017"]
      not:
        required: ["lcdctl,controller"]
        properties:
          lcdctl,controller:
            contains:
              enum: [st7036]
    then:
      properties:
        lcdctl,contrast: false

  - if:
      properties:
        compatible:
          enum: ["lcdctl,hd44780", "lcdctl,hd44780-pcf8574", "lcdctl,hd44780-mcp23008",
            "lcdctl,hd44780-mcp23017"]
      not:
        required: ["lcdctl,controller"]
        properties:
          lcdctl,controller:
            contains:
              enum: [st7036]
    then:
      properties:
        lcdctl,supply-5v: false
# To here.

  - if:
      anyOf:
        - required:
            - lcdctl,row-layout
        - properties:
            lcdctl,font:
              const: 5x10
          required:
            - lcdctl,font
    then:
      properties:
        display-height-chars:
          const: 1
      required:
        - display-height-chars

required:
  - compatible

dependencies:
  lcdctl,read-enable: [rw-gpios]

additionalProperties: false

examples:
  - |
    lcd {
        compatible = "lcdctl,hd44780";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>;
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@3f {
            compatible = "lcdctl,hd44780-pcf8574";
            reg = <0x3f>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            lcdctl,rom = "a02";
        };
    };
