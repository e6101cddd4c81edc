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

properties:
  compatible:
    enum:
      - lcdctl,hd44780
      - lcdctl,hd44780-pcf8574
      - lcdctl,hd44780-mcp23008
      - lcdctl,hd44780-mcp23017
      - lcdctl,aip31068
      - lcdctl,st7032

  reg:
    maxItems: 1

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
    description: The N of /dev/lcdN. It takes precedence over an alias.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63

  lcdctl,rom:
    description: The controller's character set; ascii trusts only what all share.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, st7066-0b, cyrillic, ascii]
    default: a00

  lcdctl,row-layout:
    description:
      Whether the controller sees a single row as two half lines or as one. A
      16x1 with the 5x8 font is split by default, and any other is linear.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [split, linear]

  lcdctl,font:
    description: The dots of a cell. 5x10 needs one linear row.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [5x8, 5x10]
    default: 5x8

  lcdctl,controller:
    description: Selects the start-up sequence and the default timing.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [hd44780, st7066u, splc780d, ks0066u, slow, ws0010]
    default: hd44780

  lcdctl,exec-time-us:
    description: The time of an ordinary instruction or a data write.
    minimum: 1
    maximum: 10000

  lcdctl,clear-time-us:
    description: The time of Clear and Home.
    minimum: 1
    maximum: 50000

  lcdctl,enable-cycle-ns:
    description: The time from one rise of E to the next.
    minimum: 500
    maximum: 20000

  lcdctl,power-on-delay-ms:
    description: The wait before the first instruction.
    maximum: 2000

  lcdctl,repair-period-ms:
    description: How often the glass is rewritten against noise; 0 is never.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 3600000

  lcdctl,boot-message:
    description: Text to show from the start, as if written to the device.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,shutdown-message:
    description: Text that is left on the glass at a halt or a power-off.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,reboot-message:
    description: Text that is left on the glass at a reboot.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,shutdown-backlight-off:
    description: The backlight goes off at a halt or a power-off.
    type: boolean

  lcdctl,charlcd-compat:
    description: The panel is also /dev/lcd, in the dialect of mainline's charlcd.
    type: boolean

  data-gpios:
    description: D4 to D7, or D0 to D7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  rs-gpios:
    description: Register select.
    maxItems: 1

  enable-gpios:
    description: E, and on a panel with two controllers the lower half's E.
    minItems: 1
    maxItems: 2

  rw-gpios:
    description: R/W, which is held low unless lcdctl,read-enable is set.
    maxItems: 1

  backlight-gpios:
    description: Active when the backlight is lit.
    maxItems: 1

  pwms:
    description: Dims the backlight, if there is only one. Its switch, if any, works too.
    maxItems: 1

  lcdctl,buttons:
    description: Select, Right, Down, Up and Left are between pins 0 to 4 and ground.
    type: boolean

  lcdctl,read-enable:
    description:
      The busy flag may be read. The panel then drives the data lines, at its
      own supply voltage.
    type: boolean

  lcdctl,bus-frequency:
    description:
      The I2C clock in hertz, by which bytes are paced. The default is the
      nearest ancestor's clock-frequency, else 400 kHz.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1000
    maximum: 3400000

  lcdctl,board:
    description: A known pin map, which the pin properties then amend; or an RGB module.
    $ref: /schemas/types.yaml#/definitions/string

  lcdctl,data-pins:
    description: The port bits of D4 to D7. An MCP23017's port B is 8 to 15.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 15

  lcdctl,rs-pin:
    description: The port bit of RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdctl,rw-pin:
    description: The port bit of R/W, which is held low.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdctl,enable-pins:
    description: The port bit of each controller's E.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 15

  lcdctl,backlight-pins:
    description: The port bit of the backlight, or those of red, green and blue.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    oneOf:
      - items:
          - maximum: 15
      - items:
          - maximum: 15
          - maximum: 15
          - maximum: 15

  lcdctl,backlight-active-low:
    description: A low port bit lights the backlight.
    type: boolean

  lcdctl,contrast:
    description: The contrast at the start.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 35

  lcdctl,supply-5v:
    description: The supply is 5 V, so the voltage booster stays off.
    type: boolean

required:
  - compatible

dependencies:
  lcdctl,read-enable: [rw-gpios]

allOf:
  - if:
      properties:
        compatible:
          const: lcdctl,hd44780
    then:
      properties:
        reg: false
        lcdctl,bus-frequency: false
      required:
        - data-gpios
        - rs-gpios
        - enable-gpios
    else:
      properties:
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        backlight-gpios: false
      required:
        - reg

  - if:
      properties:
        compatible:
          enum:
            - lcdctl,hd44780
            - lcdctl,aip31068
            - lcdctl,st7032
    then:
      properties:
        lcdctl,data-pins: false
        lcdctl,rs-pin: false
        lcdctl,rw-pin: false
        lcdctl,enable-pins: false
        lcdctl,backlight-pins: false
        lcdctl,backlight-active-low: false

  - if:
      properties:
        compatible:
          enum:
            - lcdctl,aip31068
            - lcdctl,st7032
    then:
      properties:
        lcdctl,controller: false

  - if:
      properties:
        compatible:
          const: lcdctl,hd44780-pcf8574
    then:
      properties:
        lcdctl,board:
          enum:
            - common
            - ywrobot
            - dfrobot
            - sainsmart
            - funduino
            - sunrom
            - sydz
            - sy1622
            - lcm1602
            - mjkdz
            - gy-i2clcd
            - lcdxio

  - if:
      properties:
        compatible:
          const: lcdctl,hd44780-mcp23008
    then:
      properties:
        lcdctl,board:
          enum:
            - adafruit
            - widehk
            - jeelabs
            - elecfreaks
            - mlt

  - if:
      properties:
        compatible:
          const: lcdctl,hd44780-mcp23017
    then:
      properties:
        lcdctl,board:
          enum:
            - adafruit-rgb
    else:
      properties:
        lcdctl,buttons: false

  - if:
      properties:
        compatible:
          const: lcdctl,aip31068
    then:
      properties:
        lcdctl,board:
          enum:
            - grove-rgb
            - grove-rgb-v5
            - waveshare-rgb
            - dfrobot-rgb
            - dfrobot-rgb-30
            - dfrobot-rgb-6b
            - dfrobot-rgb-2d

  - if:
      properties:
        compatible:
          enum:
            - lcdctl,hd44780
            - lcdctl,st7032
    then:
      properties:
        lcdctl,board: false

  - if:
      properties:
        compatible:
          enum:
            - lcdctl,hd44780-pcf8574
            - lcdctl,hd44780-mcp23008
    then:
      patternProperties:
        '-pin$':
          maximum: 7
        '-pins$':
          items:
            maximum: 7

  - if:
      not:
        properties:
          compatible:
            const: lcdctl,st7032
    then:
      properties:
        lcdctl,contrast: false
        lcdctl,supply-5v: false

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
