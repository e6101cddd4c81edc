// SPDX-License-Identifier: GPL-2.0-only
/* The backlight as LED class devices: one for all of it, and one a colour. */

#include <linux/leds.h>

#include "panel.h"

/* In &lcdctl_panel.led_requests each LED has two bits: it has been set, and to what. */
#define REQUESTED(number) (2U << 2 * (number))
#define REQUESTED_ON(number) (1U << 2 * (number))

/* @number is 0 for the backlight as a whole, and then 1 to 3 for red, green and blue. */
struct backlight_led {
	struct led_classdev led;
	struct lcdctl_panel *panel;
	struct work_struct work;
	unsigned int number;
	char name[sizeof("lcd63:green:backlight")];
};

static u8 colours_of(const struct lcd_screen *screen, unsigned int number)
{
	return number ? BIT(number - 1) : screen->colour;
}

static u8 lit_colours(const struct lcd_screen *screen)
{
	return screen->backlight ? screen->colour : 0;
}

static enum led_brightness get_brightness(struct led_classdev *led)
{
	struct backlight_led *light = container_of(led, struct backlight_led, led);
	const struct lcd_screen *screen = &light->panel->screen;
	bool on;

	if (lcdctl_lock(light->panel))
		return LED_OFF;
	on = lit_colours(screen) & colours_of(screen, light->number);
	lcdctl_unlock(light->panel);
	return on ? LED_ON : LED_OFF;
}

/*
 * A trigger calls this from any context, so it only leaves a request for whoever
 * takes the panel's lock next. The LED core's own deferral would let a program
 * read back the old brightness.
 */
static void set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct backlight_led *light = container_of(led, struct backlight_led, led);
	unsigned int number = light->number;
	int old = atomic_read(&light->panel->led_requests), new;

	do {
		new = (number ? old & ~REQUESTED_ON(number) : 0) | REQUESTED(number) |
		      (brightness ? REQUESTED_ON(number) : 0);
	} while (!atomic_try_cmpxchg(&light->panel->led_requests, &old, new));
	schedule_work(&light->work);
}

static void take_lock_once(struct work_struct *work)
{
	struct lcdctl_panel *panel = container_of(work, struct backlight_led, work)->panel;

	if (!lcdctl_lock(panel))
		lcdctl_unlock(panel);
}

void lcdctl_leds_apply(struct lcdctl_panel *panel)
{
	unsigned int number, requests = atomic_xchg(&panel->led_requests, 0);
	struct lcd_screen *screen = &panel->screen;

	for (number = 0; number <= LCD_MAX_LIGHTS; number++) {
		u8 lit = lit_colours(screen);

		if (!(requests & REQUESTED(number)))
			continue;
		if (requests & REQUESTED_ON(number))
			lit |= colours_of(screen, number);
		else
			lit &= ~colours_of(screen, number);
		/* Going dark keeps the last colour for the next time. */
		lcd_screen_set_backlight(screen, lit, lit ?: screen->colour);
	}
}

static void remove_led(void *data)
{
	struct backlight_led *light = data;

	led_classdev_unregister(&light->led);
	flush_work(&light->work);
}

static int add_led(struct lcdctl_panel *panel, const char *colour_name, unsigned int number)
{
	struct device *owner = panel->dev.parent;
	struct backlight_led *light = devm_kzalloc(owner, sizeof(*light), GFP_KERNEL);
	int ret;

	if (!light)
		return -ENOMEM;
	snprintf(light->name, sizeof(light->name), "%s:%s:backlight", dev_name(&panel->dev),
		 colour_name);
	light->panel = panel;
	light->number = number;
	INIT_WORK(&light->work, take_lock_once);
	light->led.name = light->name;
	light->led.max_brightness = LED_ON;
	light->led.brightness_get = get_brightness;
	light->led.brightness_set = set_brightness;
	light->led.flags = LED_RETAIN_AT_SHUTDOWN;

	ret = led_classdev_register(&panel->dev, &light->led);
	return ret ?: devm_add_action_or_reset(owner, remove_led, light);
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
		ret = add_led(panel, colours[i], i + 1);
	return ret;
}
