// SPDX-License-Identifier: GPL-2.0-only
/* What the panels do when the machine goes down. */

#include <linux/reboot.h>
#include <linux/slab.h>

#include "panel.h"

/* For all panels together. With a tick to spare, so that a shutdown loses under a second. */
#define SHUTDOWN_MS 950

/* Of that, for a controller that has just lost power: enough for a WS0010, the slowest. */
#define MOST_POWER_ON_MS 550

/**
 * struct lcdctl_last_words - what a panel is left with
 * @options: the messages, which last as long as the panel is bound
 * @client: writes one
 * @layer: above all other layers, and the alerts
 */
struct lcdctl_last_words {
	struct lcdctl_options options;
	struct lcd_client client;
	struct lcd_layer layer;
};

int lcdctl_prepare_last_words(struct lcdctl_panel *panel, const struct lcdctl_options *options)
{
	if (!options->shutdown_message && !options->reboot_message && !options->shutdown_dark)
		return 0;
	panel->last_words = kzalloc(sizeof(*panel->last_words), GFP_KERNEL);
	if (!panel->last_words)
		return -ENOMEM;
	panel->last_words->options = *options;
	return 0;
}

static void say(struct lcd_screen *screen, struct lcdctl_last_words *words, const char *message)
{
	const struct lcdctl_layer whole = { .priority = LCD_SHUTDOWN_PRIORITY };

	lcd_client_open(&words->client, screen, LCD_OPEN_WRITE);
	words->client.layer = &words->layer;
	lcd_client_become_layer(&words->client, &whole);
	lcd_screen_set_display(screen, LCDCTL_DISPLAY_ON, true);
	lcd_client_write(&words->client, (const u8 *)message, strlen(message));
	lcd_screen_end_hold(words->client.screen);
}

static void go_dark(struct lcd_screen *screen)
{
	struct lcd_layer *layer;

	lcd_for_each_layer(layer, screen)
		layer->flags &= ~LCDCTL_LAYER_LIT;
	screen->flash_until_ms = LCD_NEVER;
	lcd_screen_set_backlight(screen, false);
}

/* No later repair will come, so the message goes out with a start, which trusts nothing. */
static void distrust_glass(struct lcdctl_panel *panel)
{
	struct lcd_timing *timing = &panel->screen.spec.timing;

	WRITE_ONCE(timing->power_on_ms, min_t(u16, timing->power_on_ms, MOST_POWER_ON_MS));
	lcd_round_restart(&panel->round);
}

static void finish(struct lcdctl_panel *panel, void *action)
{
	struct lcdctl_last_words *words = panel->last_words;
	bool rebooting = *(unsigned long *)action == SYS_RESTART;

	if (words && !lcdctl_lock(panel)) {
		const char *message = rebooting ? words->options.reboot_message :
						  words->options.shutdown_message;

		if (message && !words->client.screen) {
			say(&panel->screen, words, message);
			distrust_glass(panel);
		}
		if (words->options.shutdown_dark && !rebooting)
			go_dark(&panel->screen);
		lcdctl_unlock(panel);
	}
	lcdctl_worker_finish(panel, true);
}

static void await(struct lcdctl_panel *panel, void *data)
{
	long *timeout = data;

	*timeout = lcdctl_worker_await(panel, *timeout);
}

/* A notifier, since the wiring's own devices may be shut down before ours. */
static int on_reboot(struct notifier_block *block, unsigned long action, void *command)
{
	long timeout = msecs_to_jiffies(SHUTDOWN_MS);

	lcdctl_visit_panels(finish, &action);
	lcdctl_visit_panels(await, &timeout);
	return NOTIFY_DONE;
}

struct notifier_block lcdctl_reboot_notifier = { .notifier_call = on_reboot };
