/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Generated from data/settings.toml by tools/settings/generate.py. */
/* clang-format off */

#define LCD_SETTING_ROWS(EACH) \
	EACH(WIRING, "wiring", \
	     NULL, LCD_FORM_WIRING, 0x3fe, 0, 0, false) \
	EACH(DISPLAY_WIDTH_CHARS, "display-width-chars", \
	     "display-width-chars", LCD_FORM_NUMBER, 0x3fe, 1, 40, false) \
	EACH(DISPLAY_HEIGHT_CHARS, "display-height-chars", \
	     "display-height-chars", LCD_FORM_NUMBER, 0x3fe, 1, 4, false) \
	EACH(INDEX, "index", \
	     "lcdctl,index", LCD_FORM_NUMBER, 0x3fe, 0, 63, false) \
	EACH(ROM, "rom", \
	     "lcdctl,rom", LCD_FORM_NAME, 0x3fe, 0, 0, false) \
	EACH(ROW_LAYOUT, "row-layout", \
	     "lcdctl,row-layout", LCD_FORM_NAME, 0x3fe, 0, 0, false) \
	EACH(FONT, "font", \
	     "lcdctl,font", LCD_FORM_NAME, 0x3fe, 0, 0, false) \
	EACH(CONTROLLER, "controller", \
	     "lcdctl,controller", LCD_FORM_NAME, 0x9e, 0, 0, false) \
	EACH(EXEC_TIME_US, "exec-time-us", \
	     "lcdctl,exec-time-us", LCD_FORM_NUMBER, 0x3fe, 1, 10000, false) \
	EACH(CLEAR_TIME_US, "clear-time-us", \
	     "lcdctl,clear-time-us", LCD_FORM_NUMBER, 0x3fe, 1, 50000, false) \
	EACH(ENABLE_CYCLE_NS, "enable-cycle-ns", \
	     "lcdctl,enable-cycle-ns", LCD_FORM_NUMBER, 0x3fe, 500, 20000, false) \
	EACH(POWER_ON_DELAY_MS, "power-on-delay-ms", \
	     "lcdctl,power-on-delay-ms", LCD_FORM_NUMBER, 0x3fe, 0, 2000, false) \
	EACH(REPAIR_PERIOD_MS, "repair-period-ms", \
	     "lcdctl,repair-period-ms", LCD_FORM_NUMBER, 0x3fe, 100, 3600000, true) \
	EACH(RETURN_TIME_MS, "return-time-ms", \
	     "lcdctl,return-time-ms", LCD_FORM_NUMBER, 0x3fe, 0, 86400000, false) \
	EACH(KEY_DEVICES, "key-devices", \
	     "lcdctl,key-devices", LCD_FORM_NAME, 0x3fe, 0, 0, false) \
	EACH(KEY_MAP, "key-map", \
	     "lcdctl,key-map", LCD_FORM_NAME, 0x3fe, 0, 0, false) \
	EACH(BOOT_MESSAGE, "boot-message", \
	     "lcdctl,boot-message", LCD_FORM_TEXT, 0x3fe, 0, 0, false) \
	EACH(SHUTDOWN_MESSAGE, "shutdown-message", \
	     "lcdctl,shutdown-message", LCD_FORM_TEXT, 0x3fe, 0, 0, false) \
	EACH(REBOOT_MESSAGE, "reboot-message", \
	     "lcdctl,reboot-message", LCD_FORM_TEXT, 0x3fe, 0, 0, false) \
	EACH(SHUTDOWN_BACKLIGHT_OFF, "shutdown-backlight-off", \
	     "lcdctl,shutdown-backlight-off", LCD_FORM_FLAG, 0x3fe, 0, 0, false) \
	EACH(CHARLCD_COMPAT, "charlcd-compat", \
	     "lcdctl,charlcd-compat", LCD_FORM_FLAG, 0x3fe, 0, 0, false) \
	EACH(DATA_GPIOS, "data-gpios", \
	     "data", LCD_FORM_GPIOS, 0x02, 0, 0, false) \
	EACH(RS_GPIOS, "rs-gpios", \
	     "rs", LCD_FORM_GPIO, 0x02, 0, 0, false) \
	EACH(ENABLE_GPIOS, "enable-gpios", \
	     "enable", LCD_FORM_GPIOS, 0x02, 0, 0, false) \
	EACH(RW_GPIOS, "rw-gpios", \
	     "rw", LCD_FORM_GPIO, 0x02, 0, 0, false) \
	EACH(BACKLIGHT_GPIOS, "backlight-gpios", \
	     "backlight", LCD_FORM_GPIOS, 0x02, 0, 0, false) \
	EACH(READ_ENABLE, "read-enable", \
	     "lcdctl,read-enable", LCD_FORM_FLAG, 0x02, 0, 0, false) \
	EACH(I2C_BUS, "i2c-bus", \
	     NULL, LCD_FORM_NAME, 0x27c, 0, 0, false) \
	EACH(ADDRESS, "address", \
	     NULL, LCD_FORM_ADDRESS, 0x27c, 8, 119, false) \
	EACH(BUS_FREQUENCY, "bus-frequency", \
	     "lcdctl,bus-frequency", LCD_FORM_NUMBER, 0x27c, 1000, 3400000, false) \
	EACH(CONTRAST, "contrast", \
	     "lcdctl,contrast", LCD_FORM_NUMBER, 0x3de, 0, 63, false) \
	EACH(SUPPLY_5V, "supply-5v", \
	     "lcdctl,supply-5v", LCD_FORM_FLAG, 0x2de, 0, 0, false) \
	EACH(SEQUENTIAL_SEGMENTS, "sequential-segments", \
	     "lcdctl,sequential-segments", LCD_FORM_FLAG, 0x200, 0, 0, false) \
	EACH(USB_SERIAL, "usb-serial", \
	     "lcdctl,usb-serial", LCD_FORM_NAME, 0x80, 0, 0, false) \
	EACH(USB_PORT, "usb-port", \
	     "lcdctl,usb-port", LCD_FORM_NAME, 0x80, 0, 0, false) \
	EACH(PORT, "port", \
	     "lcdctl,port", LCD_FORM_NAME, 0x100, 0, 0, false) \
	EACH(BAUD, "baud", \
	     "lcdctl,baud", LCD_FORM_NUMBER, 0x100, 1200, 115200, false) \
	EACH(PROTOCOL, "protocol", \
	     "lcdctl,protocol", LCD_FORM_NAME, 0x100, 0, 0, false) \
	EACH(ABILITIES, "abilities", \
	     "lcdctl,abilities", LCD_FORM_NUMBER, 0x100, 0, 63, false) \
	EACH(BOARD, "board", \
	     "lcdctl,board", LCD_FORM_NAME, 0x1bc, 0, 0, false) \
	EACH(BUTTONS, "buttons", \
	     "lcdctl,buttons", LCD_FORM_FLAG, 0x10, 0, 0, false) \
	EACH(DATA_PINS, "data-pins", \
	     "lcdctl,data-pins", LCD_FORM_PINS, 0x9c, 0, 0, false) \
	EACH(RS_PIN, "rs-pin", \
	     "lcdctl,rs-pin", LCD_FORM_PIN, 0x9c, 0, 0, false) \
	EACH(RW_PIN, "rw-pin", \
	     "lcdctl,rw-pin", LCD_FORM_PIN, 0x9c, 0, 0, false) \
	EACH(ENABLE_PINS, "enable-pins", \
	     "lcdctl,enable-pins", LCD_FORM_PINS, 0x9c, 0, 0, false) \
	EACH(BACKLIGHT_PINS, "backlight-pins", \
	     "lcdctl,backlight-pins", LCD_FORM_PINS, 0x9c, 0, 0, false) \
	EACH(BACKLIGHT_ACTIVE_LOW, "backlight-active-low", \
	     "lcdctl,backlight-active-low", LCD_FORM_FLAG, 0x9c, 0, 0, false)

#define LCD_SETTING_LIMITS_AGREE \
	(LCDCTL_MAX_COLUMNS == 40 && \
	 LCDCTL_MAX_ROWS == 4 && \
	 LCDCTL_MAX_PANELS - 1 == 63 && \
	 LCD_MAX_POWER_ON_MS == 2000 && \
	 LCDCTL_MAX_REPAIR_MS == 3600000 && \
	 LCDCTL_MAX_RETURN_MS == 86400000 && \
	 LCDCTL_MAX_CONTRAST == 63)
