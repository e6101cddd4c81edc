// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: registration, suspend and unbinding. */

#include <linux/pm.h>
#include <linux/slab.h>

#include "panel.h"

/* The longest wait for the last text: a cold start and a frame on a slow wire. */
#define FLUSH_MS (LCD_MAX_POWER_ON_MS + 1000)

static void stop_worker(struct lcdctl_panel *panel, bool leaving)
{
	lcdctl_worker_finish(panel, leaving);
	lcdctl_worker_await(panel, msecs_to_jiffies(FLUSH_MS));
	lcdctl_worker_cancel(panel);
}

/* These two run before any device is suspended, and after all have resumed. */
static int panel_prepare(struct device *dev)
{
	stop_worker(to_lcdctl_panel(dev), false);
	return 0;
}

static void panel_complete(struct device *dev)
{
	lcdctl_worker_resume(to_lcdctl_panel(dev));
}

const struct dev_pm_ops lcdctl_pm_ops = {
	.prepare = panel_prepare,
	.complete = panel_complete,
};

static void panel_release(struct device *dev)
{
	kfree(to_lcdctl_panel(dev)->last_words);
	kfree(to_lcdctl_panel(dev));
}

static void panel_put(void *data)
{
	struct lcdctl_panel *panel = data;

	put_device(&panel->dev);
}

static void panel_unbind(void *data)
{
	struct lcdctl_panel *panel = data;

	/* Programs are refused first, so that all that they did write is sent. */
	spin_lock(&panel->lock);
	WRITE_ONCE(panel->gone, true);
	spin_unlock(&panel->lock);
	wake_up_all(&panel->glass_wait);
	wake_up_all(&panel->change_wait);

	stop_worker(panel, true);
	lcdctl_node_remove(panel);
}

static void show_boot_message(struct lcdctl_panel *panel, const char *message)
{
	struct lcd_client client;

	lcd_screen_advance(&panel->screen, ktime_to_ms(ktime_get()));
	lcd_client_open(&client, &panel->screen, LCD_OPEN_WRITE);
	lcd_client_write(&client, (const u8 *)message, strlen(message));
	lcd_client_close(&client);
	panel->boot_changes = panel->screen.changes;
}

static struct lcdctl_panel *panel_create(struct device *dev, struct lcdctl_bus *bus)
{
	struct lcdctl_panel *panel = kzalloc(sizeof(*panel), GFP_KERNEL);

	if (!panel)
		return NULL;
	device_initialize(&panel->dev);
	panel->dev.parent = dev;
	panel->dev.release = panel_release;
	spin_lock_init(&panel->lock);
	init_waitqueue_head(&panel->glass_wait);
	init_waitqueue_head(&panel->change_wait);
	lcd_screen_init(&panel->screen, &bus->spec);
	lcdctl_worker_init(panel, bus);
	return devm_add_action_or_reset(dev, panel_put, panel) ? NULL : panel;
}

int devm_lcdctl_register(struct device *dev, struct lcdctl_bus *bus)
{
	struct lcdctl_options options;
	struct lcdctl_panel *panel;
	int ret;

	ret = lcdctl_read_options(dev, &bus->spec, &options) ?: lcdctl_dimmer_add(dev, bus);
	if (ret)
		return ret;

	panel = panel_create(dev, bus);
	if (!panel)
		return -ENOMEM;
	bus->panel = panel;
	panel->round.schedule.period_ms = options.repair_period_ms;
	if (options.boot_message)
		show_boot_message(panel, options.boot_message);

	ret = lcdctl_prepare_last_words(panel, &options) ?: lcdctl_node_add(panel, &options);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, panel_unbind, panel);
	if (ret)
		return ret;
	ret = lcdctl_leds_add(panel);
	if (ret)
		return ret;

	lcdctl_worker_resume(panel);
	dev_info(dev, "%ux%u panel is /dev/%s\n", bus->spec.geometry.columns,
		 bus->spec.geometry.rows, dev_name(&panel->dev));
	return 0;
}
EXPORT_SYMBOL_GPL(devm_lcdctl_register);
