// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has which adapter. These chips have the ids of every FTDI serial cable, and
 * USB has no driver_override, so an adapter is taken only when a panel names it.
 *
 * Locks nest in this order: the USB device, the list of panels, a panel.
 */

#include <linux/notifier.h>
#include <linux/pm_runtime.h>
#include <linux/string.h>

#include "ftdi.h"

#define FTDI_VENDOR 0x0403
#define FT232R_PRODUCT 0x6001

static LIST_HEAD(panels);
static DEFINE_MUTEX(panels_lock);
static struct usb_driver adapter_driver;

/* No MODULE_DEVICE_TABLE: a serial cable must not load this module. */
static const struct usb_device_id adapter_ids[] = { { USB_DEVICE(FTDI_VENDOR, FT232R_PRODUCT) },
						    {} };

static bool same(const char *a, const char *b)
{
	return a && b && !strcmp(a, b);
}

static bool is_adapter_of(const struct ftdi_panel *panel, struct usb_device *udev)
{
	return le16_to_cpu(udev->descriptor.idVendor) == FTDI_VENDOR &&
	       le16_to_cpu(udev->descriptor.idProduct) == FT232R_PRODUCT &&
	       (!panel->serial || same(panel->serial, udev->serial)) &&
	       (!panel->usb_port || same(panel->usb_port, dev_name(&udev->dev)));
}

static void report_change(struct ftdi_panel *panel)
{
	lockdep_assert_held(&panels_lock);
	if (panel->registered)
		lcdctl_bus_changed(&panel->bus);
}

static void set_interface(struct ftdi_panel *panel, struct usb_interface *interface,
			  unsigned int pipe)
{
	lockdep_assert_held(&panels_lock);
	mutex_lock(&panel->lock);
	panel->interface = interface;
	panel->pipe = pipe;
	panel->in_bitbang = false;
	mutex_unlock(&panel->lock);
}

static int adopt(struct ftdi_panel *panel, struct usb_interface *interface)
{
	struct usb_endpoint_descriptor *out;

	if (panel->interface)
		return -EBUSY;
	if (usb_find_bulk_out_endpoint(interface->cur_altsetting, &out))
		return -ENODEV;

	set_interface(panel, interface,
		      usb_sndbulkpipe(interface_to_usbdev(interface), usb_endpoint_num(out)));
	return 0;
}

static int adapter_probe(struct usb_interface *interface, const struct usb_device_id *id)
{
	struct ftdi_panel *panel;
	int error = -ENODEV;

	mutex_lock(&panels_lock);
	list_for_each_entry(panel, &panels, node) {
		if (is_adapter_of(panel, interface_to_usbdev(interface)) &&
		    !adopt(panel, interface)) {
			usb_set_intfdata(interface, panel);
			report_change(panel);
			error = 0;
			break;
		}
	}
	mutex_unlock(&panels_lock);
	return error;
}

/* Keeps the adapter if @stays, but forgets how it was set up. */
static void start_again(struct usb_interface *interface, bool stays)
{
	struct ftdi_panel *panel = usb_get_intfdata(interface);

	mutex_lock(&panels_lock);
	set_interface(panel, stays ? interface : NULL, panel->pipe);
	report_change(panel);
	mutex_unlock(&panels_lock);
}

static void adapter_disconnect(struct usb_interface *interface)
{
	start_again(interface, false);
}

/* lcdctl.ko has stopped sending by now. Without this method we would be unbound. */
static int adapter_suspend(struct usb_interface *interface, pm_message_t message)
{
	return 0;
}

static int adapter_resume(struct usb_interface *interface)
{
	start_again(interface, true);
	return 0;
}

static struct usb_driver adapter_driver = {
	.name = "lcdctl-ftdi",
	.id_table = adapter_ids,
	.probe = adapter_probe,
	.disconnect = adapter_disconnect,
	.suspend = adapter_suspend,
	.resume = adapter_resume,
	.reset_resume = adapter_resume,
	.no_dynamic_id = 1,
};

/* With the device locked, so that no other driver can bind in between. */
static int claim(struct ftdi_panel *panel, struct usb_device *udev)
{
	struct usb_interface *interface = usb_ifnum_to_if(udev, 0);
	struct device_driver *holder;
	int error;

	if (!interface || udev->state == USB_STATE_NOTATTACHED)
		return -ENODEV;

	/* A program that has it through usbfs keeps it, and so does another panel. */
	holder = interface->dev.driver;
	if (holder && strcmp(holder->name, "ftdi_sio"))
		return -EBUSY;

	mutex_lock(&panels_lock);
	error = adopt(panel, interface);
	mutex_unlock(&panels_lock);
	if (error)
		return error;

	/* A claim, unlike a probe, does not wake a device that has suspended itself. */
	error = pm_runtime_get_sync(&udev->dev);
	if (error >= 0) {
		if (holder)
			usb_driver_release_interface(to_usb_driver(holder), interface);
		error = usb_driver_claim_interface(&adapter_driver, interface, panel);
	}
	pm_runtime_put(&udev->dev);

	if (error) {
		mutex_lock(&panels_lock);
		set_interface(panel, NULL, 0);
		mutex_unlock(&panels_lock);
	}
	return error;
}

/* The panel's adapter, counted, or NULL. */
static struct usb_device *get_adapter(struct ftdi_panel *panel)
{
	struct usb_device *udev = NULL;

	mutex_lock(&panels_lock);
	if (panel->interface)
		udev = usb_get_dev(interface_to_usbdev(panel->interface));
	mutex_unlock(&panels_lock);
	return udev;
}

static bool has_adapter(struct ftdi_panel *panel)
{
	bool has;

	mutex_lock(&panel->lock);
	has = panel->interface;
	mutex_unlock(&panel->lock);
	return has;
}

struct search {
	struct ftdi_panel *panel;
	int error;
};

static int claim_if_named(struct usb_device *udev, void *data)
{
	struct search *search = data;

	if (!is_adapter_of(search->panel, udev))
		return 0;

	usb_lock_device(udev);
	search->error = claim(search->panel, udev);
	usb_unlock_device(udev);
	return !search->error;
}

int ftdi_take_adapter(struct ftdi_panel *panel)
{
	struct search search = { .panel = panel, .error = -ENODEV };

	if (has_adapter(panel))
		return 0;

	/* The probe may get there first. */
	usb_for_each_dev(&search, claim_if_named);
	return has_adapter(panel) ? 0 : search.error;
}

static void give_back(struct ftdi_panel *panel, struct usb_device *udev)
{
	struct usb_interface *interface = panel->interface;

	/* It may have been unplugged while we waited for its lock. */
	if (!interface)
		return;

	ftdi_set_serial(udev);
	usb_driver_release_interface(&adapter_driver, interface);
	if (device_attach(&interface->dev) < 0)
		dev_warn(&interface->dev, "cannot give the adapter back to ftdi_sio\n");
}

static void end_reservation(void *data)
{
	struct ftdi_panel *panel = data;
	struct usb_device *udev;

	mutex_lock(&panels_lock);
	list_del(&panel->node);
	mutex_unlock(&panels_lock);

	udev = get_adapter(panel);
	if (!udev)
		return;

	usb_lock_device(udev);
	give_back(panel, udev);
	usb_unlock_device(udev);
	usb_put_dev(udev);
}

/* Clones share serial numbers, so two panels may name one if their ports differ. */
static const char *find_clash(const struct ftdi_panel *panel)
{
	const struct ftdi_panel *other;

	list_for_each_entry(other, &panels, node) {
		if (same(panel->usb_port, other->usb_port))
			return "lcdctl,usb-port";
		if (same(panel->serial, other->serial) && !(panel->usb_port && other->usb_port))
			return "lcdctl,usb-serial";
	}
	return NULL;
}

int devm_ftdi_reserve_adapter(struct ftdi_panel *panel)
{
	const char *clash;

	mutex_lock(&panels_lock);
	clash = find_clash(panel);
	if (!clash)
		list_add_tail(&panel->node, &panels);
	mutex_unlock(&panels_lock);

	if (clash)
		return lcdctl_refuse(panel->dev, -EBUSY, "%s: another panel has that adapter\n",
				     clash);
	return devm_add_action_or_reset(panel->dev, end_reservation, panel);
}

static void set_registered(struct ftdi_panel *panel, bool registered)
{
	mutex_lock(&panels_lock);
	panel->registered = registered;
	mutex_unlock(&panels_lock);
}

static void stop_watching(void *panel)
{
	set_registered(panel, false);
}

int devm_ftdi_watch_adapter(struct ftdi_panel *panel)
{
	set_registered(panel, true);
	return devm_add_action_or_reset(panel->dev, stop_watching, panel);
}

/* ftdi_sio may have bound a new adapter before our probe was asked. */
static int device_added(struct notifier_block *block, unsigned long event, void *udev)
{
	struct ftdi_panel *panel;

	if (event != USB_DEVICE_ADD)
		return NOTIFY_DONE;

	mutex_lock(&panels_lock);
	list_for_each_entry(panel, &panels, node) {
		if (!panel->interface && is_adapter_of(panel, udev))
			report_change(panel);
	}
	mutex_unlock(&panels_lock);
	return NOTIFY_OK;
}

static struct notifier_block device_notifier = {
	.notifier_call = device_added,
};

int ftdi_adapters_init(void)
{
	int error = usb_register(&adapter_driver);

	if (!error)
		usb_register_notify(&device_notifier);
	return error;
}

void ftdi_adapters_exit(void)
{
	usb_unregister_notify(&device_notifier);
	usb_deregister(&adapter_driver);
}
