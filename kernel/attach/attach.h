/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Attachment at run time. Settings written to configfs become a device with the
 * properties that a device tree would give it, so both share one probe.
 */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/gpio/machine.h>
#include <linux/printk.h>
#include <linux/property.h>

#include "bus.h"

/* Sets of wirings. */
#define ON_GPIO BIT(LCDCTL_WIRING_GPIO)
#define ON_FTDI BIT(LCDCTL_WIRING_FTDI)
#define ON_ST7032 BIT(LCDCTL_WIRING_ST7032)
#define ON_EXPANDER \
	(BIT(LCDCTL_WIRING_PCF8574) | BIT(LCDCTL_WIRING_MCP23008) | BIT(LCDCTL_WIRING_MCP23017))
#define ON_I2C (ON_EXPANDER | BIT(LCDCTL_WIRING_AIP31068) | ON_ST7032)
#define ON_PORT (ON_EXPANDER | ON_FTDI)
#define ON_PARALLEL (ON_GPIO | ON_PORT)
#define ON_ANY (ON_GPIO | ON_I2C | ON_FTDI)

/* The settings themselves; EACH takes an identifier and a &struct attach_setting. */
/* clang-format off */
#define ATTACH_SETTINGS(EACH) \
	EACH(WIRING, "wiring", NULL, FORM_WIRING, ON_ANY) \
	EACH(WIDTH, "display-width-chars", "display-width-chars", FORM_NUMBER, ON_ANY) \
	EACH(HEIGHT, "display-height-chars", "display-height-chars", FORM_NUMBER, ON_ANY) \
	OWN(EACH, INDEX, "index", FORM_NUMBER, ON_ANY) \
	OWN(EACH, ROM, "rom", FORM_NAME, ON_ANY) \
	OWN(EACH, ROW_LAYOUT, "row-layout", FORM_NAME, ON_ANY) \
	OWN(EACH, FONT, "font", FORM_NAME, ON_ANY) \
	OWN(EACH, CONTROLLER, "controller", FORM_NAME, ON_PARALLEL) \
	OWN(EACH, EXEC_TIME, "exec-time-us", FORM_NUMBER, ON_ANY) \
	OWN(EACH, CLEAR_TIME, "clear-time-us", FORM_NUMBER, ON_ANY) \
	OWN(EACH, ENABLE_CYCLE, "enable-cycle-ns", FORM_NUMBER, ON_ANY) \
	OWN(EACH, POWER_ON_DELAY, "power-on-delay-ms", FORM_NUMBER, ON_ANY) \
	OWN(EACH, BOOT_MESSAGE, "boot-message", FORM_TEXT, ON_ANY) \
	OWN(EACH, SHUTDOWN_MESSAGE, "shutdown-message", FORM_TEXT, ON_ANY) \
	OWN(EACH, REBOOT_MESSAGE, "reboot-message", FORM_TEXT, ON_ANY) \
	OWN(EACH, SHUTDOWN_DARK, "shutdown-backlight-off", FORM_FLAG, ON_ANY) \
	OWN(EACH, CHARLCD_COMPAT, "charlcd-compat", FORM_FLAG, ON_ANY) \
	OWN(EACH, REPAIR_PERIOD, "repair-period-ms", FORM_NUMBER, ON_ANY) \
	EACH(DATA_GPIOS, "data-gpios", "data", FORM_GPIOS, ON_GPIO) \
	EACH(RS_GPIOS, "rs-gpios", "rs", FORM_GPIO, ON_GPIO) \
	EACH(ENABLE_GPIOS, "enable-gpios", "enable", FORM_GPIOS, ON_GPIO) \
	EACH(RW_GPIOS, "rw-gpios", "rw", FORM_GPIO, ON_GPIO) \
	EACH(BACKLIGHT_GPIOS, "backlight-gpios", "backlight", FORM_GPIO, ON_GPIO) \
	OWN(EACH, READ_ENABLE, "read-enable", FORM_FLAG, ON_GPIO) \
	EACH(I2C_BUS, "i2c-bus", NULL, FORM_NAME, ON_I2C) \
	EACH(ADDRESS, "address", NULL, FORM_NUMBER, ON_I2C) \
	OWN(EACH, BUS_FREQUENCY, "bus-frequency", FORM_NUMBER, ON_I2C) \
	OWN(EACH, BOARD, "board", FORM_NAME, ON_PORT | BIT(LCDCTL_WIRING_AIP31068)) \
	OWN(EACH, BUTTONS, "buttons", FORM_FLAG, BIT(LCDCTL_WIRING_MCP23017)) \
	OWN(EACH, DATA_PINS, "data-pins", FORM_NUMBERS, ON_PORT) \
	OWN(EACH, RS_PIN, "rs-pin", FORM_NUMBER, ON_PORT) \
	OWN(EACH, RW_PIN, "rw-pin", FORM_NUMBER, ON_PORT) \
	OWN(EACH, ENABLE_PINS, "enable-pins", FORM_NUMBERS, ON_PORT) \
	OWN(EACH, BACKLIGHT_PINS, "backlight-pins", FORM_NUMBERS, ON_PORT) \
	OWN(EACH, BACKLIGHT_LOW, "backlight-active-low", FORM_FLAG, ON_PORT) \
	OWN(EACH, CONTRAST, "contrast", FORM_NUMBER, ON_ST7032) \
	OWN(EACH, SUPPLY_5V, "supply-5v", FORM_FLAG, ON_ST7032) \
	OWN(EACH, USB_SERIAL, "usb-serial", FORM_NAME, ON_FTDI) \
	OWN(EACH, USB_PORT, "usb-port", FORM_NAME, ON_FTDI)

/* A setting whose property is its file's name with the vendor prefix. */
#define OWN(EACH, id, file, form, wirings) EACH(id, file, "lcdctl," file, form, wirings)

#define SETTING_ID(id, ...) SETTING_##id,
enum attach_setting_id {
	ATTACH_SETTINGS(SETTING_ID)
	SETTING_COUNT
};

/* clang-format on */

/* The most numbers or GPIO lines in one setting. */
#define ATTACH_MAX_ITEMS 8

enum attach_form {
	FORM_WIRING,
	FORM_FLAG,
	FORM_NUMBER,
	FORM_NUMBERS,
	FORM_NAME,
	FORM_TEXT,
	FORM_GPIO,
	FORM_GPIOS,
};

/**
 * struct attach_setting - one file of a panel's directory
 * @file: its name
 * @property: what the driver reads it as; for GPIOs the function; or NULL
 * @form: what it may hold
 * @wirings: ON_* bits: where it has a meaning
 */
struct attach_setting {
	const char *file;
	const char *property;
	enum attach_form form;
	unsigned int wirings;
};

/**
 * struct attach_value - a setting as written, and as understood
 * @count: how many of @number or @line are used
 * @number: the numbers; for a flag 0 or 1; for the wiring its &enum lcdctl_wiring
 * @line: the GPIO lines, whose keys point behind @text
 * @text: as written, without the final newline
 */
struct attach_value {
	unsigned int count;
	union {
		u32 number[ATTACH_MAX_ITEMS];
		struct gpiod_lookup line[ATTACH_MAX_ITEMS];
	};
	char text[];
};

/**
 * struct attachment - a panel's settings, and the device that they have made
 * @name: of its directory
 * @value: by setting, or NULL. Fixed while there is a @dev, which refers to them.
 * @dev: counted; an I2C adapter that goes may have unregistered it
 * @given: the software node of @dev, whose properties are allocated
 * @lines: the GPIO lines of @dev, or NULL
 * @id: of @dev, if it is a platform device
 */
struct attachment {
	const char *name;
	struct attach_value *value[SETTING_COUNT];
	struct device *dev;
	struct lcdctl_attached given;
	struct gpiod_lookup_table *lines;
	int id;
};

/* Logs and records why an attachment is refused, and gives @error back. */
__printf(3, 4) int attach_refuse(struct attachment *attachment, int error, const char *format, ...);

extern const struct attach_setting attach_settings[SETTING_COUNT];

/* Decimal, or hexadecimal after 0x; never octal. */
int attach_parse_number(const char *word, u32 *number);

/* Gives a value to kfree(), NULL if @text is empty, or an error pointer. */
struct attach_value *attach_parse(struct attachment *attachment, enum attach_setting_id id,
				  const char *text, size_t length);

bool attach_has_single_ended_lines(const struct attachment *attachment);
int attach_add_lines(struct attachment *attachment, const char *device);
void attach_remove_lines(struct attachment *attachment);

int attach_add_client(struct attachment *attachment, const char *type, u8 usual_address);
void attach_remove_client(struct attachment *attachment);

int attach_start(struct attachment *attachment);
void attach_stop(struct attachment *attachment);
bool attach_is_live(const struct attachment *attachment);

/* The panel's class device, counted, or NULL while no driver is bound. */
struct device *attach_find_node(const struct attachment *attachment);

#endif /* LCDCTL_ATTACH_H */
