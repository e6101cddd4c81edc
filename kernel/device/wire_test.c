// SPDX-License-Identifier: GPL-2.0-only
/* LCDCTL_IOC_TEST_WIRE: hands a program's accesses to the worker, and waits for them. */

#include <linux/slab.h>
#include <linux/uaccess.h>

#include "panel.h"

struct exchange {
	struct lcdctl_wire_test request;
	struct lcd_wire_test test;
};

static bool is_over(struct lcdctl_panel *panel, const struct lcd_wire_test *test)
{
	bool over;

	spin_lock(&panel->lock);
	over = panel->round.test != test;
	spin_unlock(&panel->lock);
	return over;
}

/* Returns false if the worker has begun it. */
static bool withdraw(struct lcdctl_panel *panel, const struct lcd_wire_test *test)
{
	bool waiting;

	spin_lock(&panel->lock);
	waiting = panel->round.test == test && !panel->round.testing;
	if (waiting)
		panel->round.test = NULL;
	spin_unlock(&panel->lock);
	return waiting;
}

static int run(struct lcdctl_panel *panel, struct lcd_wire_test *test)
{
	int ret = lcdctl_lock(panel);

	if (ret)
		return ret;
	if (panel->round.trust.state == LCD_READ_UNWIRED)
		ret = -EOPNOTSUPP;
	else if (panel->round.test)
		ret = -EBUSY;
	else
		panel->round.test = test;
	lcdctl_unlock(panel);
	if (ret)
		return ret;

	ret = wait_event_interruptible(panel->glass_wait,
				       is_over(panel, test) || READ_ONCE(panel->gone));
	if (withdraw(panel, test))
		return ret ?: -ENODEV;
	/* The worker writes to @test until its round ends. */
	wait_event(panel->glass_wait, is_over(panel, test));
	return test->error;
}

int lcdctl_test_wire(struct lcdctl_panel *panel, void __user *argument)
{
	struct exchange *exchange = kzalloc(sizeof(*exchange), GFP_KERNEL_ACCOUNT);
	int ret = -EFAULT;

	if (!exchange)
		return -ENOMEM;
	if (!copy_from_user(&exchange->request, argument, sizeof(exchange->request)))
		ret = lcd_wire_test_init(&exchange->test, &panel->screen.spec, &exchange->request);
	if (!ret)
		ret = run(panel, &exchange->test);
	if (!ret) {
		lcd_wire_test_report(&exchange->test, &exchange->request);
		if (copy_to_user(argument, &exchange->request, sizeof(exchange->request)))
			ret = -EFAULT;
	}
	kfree(exchange);
	return ret;
}
