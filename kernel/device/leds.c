// SPDX-License-Identifier: GPL-2.0-only
/* The backlight as LED class devices: one for all of it, and one a colour. */

#include <linux/leds.h>

#include "panel.h"

/* @number is 0 for the backlight as a whole, and then 1 to 3 for red, green and blue. */
struct backlight_led {
	struct led_classdev led;
	struct lcdctl_panel *panel;
	unsigned int number;
	char name[sizeof("lcd63:green:backlight")];
};

static u8 brightest(const u8 *level)
{
	return max3(level[0], level[1], level[2]);
}

static enum led_brightness get_brightness(struct led_classdev *led)
{
	struct backlight_led *light = container_of(led, struct backlight_led, led);
	u8 level[LCD_MAX_LIGHTS] = {};

	if (lcdctl_lock(light->panel))
		return LED_OFF;
	if (light->panel->screen.backlight)
		lcd_screen_levels(&light->panel->screen, level);
	lcdctl_unlock(light->panel);
	return min_t(unsigned int, light->number ? level[light->number - 1] : brightest(level),
		     led->max_brightness);
}

/*
 * A trigger calls this from any context, so it only leaves a request for whoever
 * takes the panel's lock next. The LED core's own deferral would let a program
 * read back the old brightness.
 */
static void set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct backlight_led *light = container_of(led, struct backlight_led, led);

	lcdctl_led_request(light->panel, light->number,
			   brightness * LCD_FULL_LEVEL / led->max_brightness);
	schedule_work(&light->panel->led_work);
}

static void take_lock_once(struct work_struct *work)
{
	struct lcdctl_panel *panel = container_of(work, struct lcdctl_panel, led_work);

	if (!lcdctl_lock(panel))
		lcdctl_unlock(panel);
}

static void remove_led(void *led)
{
	led_classdev_unregister(led);
}

static void finish_requests(void *work)
{
	flush_work(work);
}

static int add_led(struct lcdctl_panel *panel, const char *colour_name, unsigned int number)
{
	struct device *owner = panel->dev.parent;
	struct backlight_led *light = devm_kzalloc(owner, sizeof(*light), GFP_KERNEL);

	if (!light)
		return -ENOMEM;
	snprintf(light->name, sizeof(light->name), "%s:%s:backlight", dev_name(&panel->dev),
		 colour_name);
	light->panel = panel;
	light->number = number;
	light->led.name = light->name;
	light->led.max_brightness = panel->screen.spec.dimmable ? LCD_FULL_LEVEL : LED_ON;
	light->led.brightness_get = get_brightness;
	light->led.brightness_set = set_brightness;
	light->led.flags = LED_RETAIN_AT_SHUTDOWN;

	return led_classdev_register(&panel->dev, &light->led) ?:
		       devm_add_action_or_reset(owner, remove_led, &light->led);
}

int lcdctl_leds_add(struct lcdctl_panel *panel)
{
	static const char *const colours[] = { "red", "green", "blue" };
	unsigned int i, lights = panel->screen.spec.lights;
	int ret;

	if (!IS_ENABLED(CONFIG_LEDS_CLASS) || !lights)
		return 0;
	INIT_WORK(&panel->led_work, take_lock_once);
	ret = devm_add_action(panel->dev.parent, finish_requests, &panel->led_work) ?:
		      add_led(panel, "", 0);
	for (i = 0; !ret && lights > 1 && i < ARRAY_SIZE(colours); i++)
		ret = add_led(panel, colours[i], i + 1);
	return ret;
}
