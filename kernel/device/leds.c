// SPDX-License-Identifier: GPL-2.0-only
/* The backlight as LED class devices: one for all of it, and one a colour. */

#include <linux/leds.h>

#include "panel.h"

/* @colour is one LCDCTL_COLOUR_* bit, or 0 for the backlight as a whole. */
struct backlight_led {
	struct led_classdev led;
	struct lcdctl_panel *panel;
	u8 colour;
	char name[sizeof("lcd63:green:backlight")];
};

static enum led_brightness get_brightness(struct led_classdev *led)
{
	struct backlight_led *light = container_of(led, struct backlight_led, led);
	const struct lcd_screen *screen = &light->panel->screen;
	bool on;

	if (lcdctl_lock(light->panel))
		return LED_OFF;
	on = screen->backlight && (!light->colour || (screen->colour & light->colour));
	lcdctl_unlock(light->panel);
	return on ? LED_ON : LED_OFF;
}

static int set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct backlight_led *light = container_of(led, struct backlight_led, led);
	struct lcd_screen *screen = &light->panel->screen;
	int ret = lcdctl_lock(light->panel);
	u8 lit;

	if (ret)
		return ret;
	lit = screen->backlight ? screen->colour : 0;
	if (!light->colour)
		lit = brightness ? screen->colour : 0;
	else if (brightness)
		lit |= light->colour;
	else
		lit &= ~light->colour;
	/* Going dark keeps the last colour for the next time. */
	lcd_screen_set_backlight(screen, lit, lit ?: screen->colour);
	lcdctl_unlock(light->panel);
	return 0;
}

static void remove_led(void *led)
{
	led_classdev_unregister(led);
}

static int add_led(struct lcdctl_panel *panel, const char *colour_name, u8 colour)
{
	struct device *owner = panel->dev.parent;
	struct backlight_led *light = devm_kzalloc(owner, sizeof(*light), GFP_KERNEL);
	int ret;

	if (!light)
		return -ENOMEM;
	snprintf(light->name, sizeof(light->name), "%s:%s:backlight", dev_name(&panel->dev),
		 colour_name);
	light->panel = panel;
	light->colour = colour;
	light->led.name = light->name;
	light->led.max_brightness = LED_ON;
	light->led.brightness_get = get_brightness;
	light->led.brightness_set_blocking = set_brightness;
	light->led.flags = LED_RETAIN_AT_SHUTDOWN;

	ret = led_classdev_register(&panel->dev, &light->led);
	return ret ?: devm_add_action_or_reset(owner, remove_led, &light->led);
}

int lcdctl_leds_add(struct lcdctl_panel *panel)
{
	static const char *const colours[] = { "red", "green", "blue" };
	unsigned int i, lights = panel->screen.spec.lights;
	int ret;

	if (!IS_ENABLED(CONFIG_LEDS_CLASS) || !lights)
		return 0;
	ret = add_led(panel, "", 0);
	for (i = 0; !ret && lights > 1 && i < ARRAY_SIZE(colours); i++)
		ret = add_led(panel, colours[i], BIT(i));
	return ret;
}
