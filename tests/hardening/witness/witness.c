// SPDX-License-Identifier: GPL-2.0-only
/* Notes what a program cannot see: late interrupts, and the moments of suspend and power-off. */
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/suspend.h>

#define PROBE_PERIOD_NS (7 * NSEC_PER_USEC)
#define LAST_WORDS_MS 60000
#define SLEEP_MS 10000

static bool interrupts;
module_param(interrupts, bool, 0);
MODULE_PARM_DESC(interrupts, "Keep an interrupt coming, and note in latest_ns how late it gets");

static unsigned long long latest_ns, suspended_ns, going_down_ns;
module_param(latest_ns, ullong, 0644);
module_param(suspended_ns, ullong, 0444);
module_param(going_down_ns, ullong, 0444);

static struct hrtimer timer;
static struct platform_device *device;

static enum hrtimer_restart on_timer(struct hrtimer *unused)
{
	ktime_t now = ktime_get();

	latest_ns = max_t(u64, latest_ns, ktime_sub(now, hrtimer_get_expires(&timer)));
	hrtimer_set_expires(&timer, ktime_add_ns(now, PROBE_PERIOD_NS));
	return HRTIMER_RESTART;
}

/* The last notifier before devices shut down. It waits, so that the test can look at the glass. */
static int going_down(struct notifier_block *block, unsigned long action, void *command)
{
	going_down_ns = ktime_get_ns();
	msleep(LAST_WORDS_MS);
	return NOTIFY_DONE;
}

static struct notifier_block reboot = { .notifier_call = going_down, .priority = INT_MIN };

/* The debug kernel has no ACPI to cut the power with, but QEMU also ends at a restart. */
static int cut_power(struct sys_off_data *data)
{
	emergency_restart();
	return NOTIFY_DONE;
}

/* An emulated processor has no idle state that stops the clock, so a timer can end the sleep. */
static void wake(struct work_struct *work)
{
	pm_system_wakeup();
}

static DECLARE_DELAYED_WORK(alarm, wake);

/* This device is younger than the panels and their buses, so it is suspended before them. */
static int suspend(struct device *dev)
{
	suspended_ns = ktime_get_ns();
	schedule_delayed_work(&alarm, msecs_to_jiffies(SLEEP_MS));
	return 0;
}

static const struct dev_pm_ops pm_ops = { .suspend = suspend };
static struct platform_driver driver = { .driver = { .name = "witness", .pm = &pm_ops } };

static int __init witness_init(void)
{
	struct pci_dev *virtio = NULL;
	int error;

	/* 9p over virtio does not survive a suspend, and the guest's files are on it. */
	while ((virtio = pci_get_device(PCI_VENDOR_ID_REDHAT_QUMRANET, PCI_ANY_ID, virtio)))
		dev_pm_syscore_device(&virtio->dev, true);

	device = platform_create_bundle(&driver, NULL, NULL, 0, NULL, 0);
	if (IS_ERR(device))
		return PTR_ERR(device);
	error = devm_register_sys_off_handler(&device->dev, SYS_OFF_MODE_POWER_OFF,
					      SYS_OFF_PRIO_LOW, cut_power, NULL);
	if (error) {
		platform_device_unregister(device);
		platform_driver_unregister(&driver);
		return error;
	}
	register_reboot_notifier(&reboot);
	hrtimer_init(&timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	timer.function = on_timer;
	if (interrupts)
		hrtimer_start(&timer, PROBE_PERIOD_NS, HRTIMER_MODE_REL_HARD);
	return 0;
}
module_init(witness_init);

static void __exit witness_exit(void)
{
	cancel_delayed_work_sync(&alarm);
	hrtimer_cancel(&timer);
	unregister_reboot_notifier(&reboot);
	platform_device_unregister(device);
	platform_driver_unregister(&driver);
}
module_exit(witness_exit);

MODULE_DESCRIPTION("Instruments for lcdctl's hardening tests");
MODULE_LICENSE("GPL");
