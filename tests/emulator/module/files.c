// SPDX-License-Identifier: GPL-2.0-only
/* The emulator's files in debugfs. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "sim.h"

#define MAX_LINE 512

/* The codes that both ROMs draw as ASCII does, but for A00's yen sign. */
#define FIRST_ASCII 0x20
#define LAST_ASCII 0x7d

static int run_command(struct sim_device *sim, const char *line)
{
	struct sim_text rest = sim_text_of(line);
	struct sim_text verb = sim_next_word(&rest);
	unsigned long flags;
	int ret;

	if (IS_ENABLED(CONFIG_GPIOLIB) && sim_text_is(verb, "bind"))
		return sim_bind(sim, sim_next_word(&rest));
	if (IS_ENABLED(CONFIG_GPIOLIB) && sim_text_is(verb, "unbind")) {
		sim_unbind(sim);
		return 0;
	}

	raw_spin_lock_irqsave(&sim->lock, flags);
	ret = sim_board_command(&sim->board, sim_text_of(line), ktime_get_ns());
	raw_spin_unlock_irqrestore(&sim->lock, flags);
	if (!ret && sim->front->commanded)
		sim->front->commanded(sim);
	return ret;
}

static int control(struct sim_device *sim, const char *line)
{
	int ret;

	mutex_lock(&sim->control);
	ret = run_command(sim, line);
	mutex_unlock(&sim->control);
	if (ret == -EINVAL)
		pr_err("%s: wrong command: %*pE\n", sim->name, (int)strlen(line), line);
	return ret;
}

/* The files "new" and "delete" have no panel, and are told apart by their names. */
static ssize_t line_write(struct file *file, const char __user *data, size_t size, loff_t *offset)
{
	struct sim_device *sim = file->private_data;
	char *line;
	int ret;

	if (size > MAX_LINE)
		return -EINVAL;
	line = memdup_user_nul(data, size);
	if (IS_ERR(line))
		return PTR_ERR(line);
	if (sim)
		ret = control(sim, strim(line));
	else if (strcmp(file_dentry(file)->d_name.name, "new") == 0)
		ret = sim_create(line);
	else
		ret = sim_delete(line);
	kfree(line);
	return ret ?: size;
}

static const struct file_operations line_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = line_write,
};

static int show_with(struct seq_file *out,
		     void (*print)(struct seq_file *, const struct sim_view *))
{
	struct sim_view *view = kmalloc(sizeof(*view), GFP_KERNEL);
	struct sim_device *sim = out->private;
	unsigned long flags;

	if (!view)
		return -ENOMEM;
	raw_spin_lock_irqsave(&sim->lock, flags);
	sim_board_view(&sim->board, view, ktime_get_ns());
	raw_spin_unlock_irqrestore(&sim->lock, flags);
	print(out, view);
	kfree(view);
	return 0;
}

static void print_view(struct seq_file *out, const struct sim_view *view)
{
	seq_write(out, view, sizeof(*view));
}

static void print_glass(struct seq_file *out, const struct sim_view *view)
{
	int row, column;

	for (row = 0; row < view->rows; row++) {
		for (column = 0; column < view->columns; column++) {
			u8 code = view->code[row][column];

			seq_putc(out, code >= FIRST_ASCII && code <= LAST_ASCII ? code : '?');
		}
		seq_putc(out, '\n');
	}
}

static void print_cursor(struct seq_file *out, const struct sim_view *view)
{
	const struct sim_chip_view *chip = &view->chip[view->chip[0].cursor_row == SIM_NOWHERE];

	if (chip->cursor_row == SIM_NOWHERE)
		seq_puts(out, "cursor none\n");
	else
		seq_printf(out, "cursor %u %u\n", chip->cursor_row, chip->cursor_column);
}

#define NAME_OF(field) #field

static const char *const breach_names[] = { SIM_BREACHES(NAME_OF) };
static const char *const counter_names[] = { SIM_COUNTERS(NAME_OF) };

static u64 print_numbers(struct seq_file *out, const char *prefix, const char *const *names,
			 const void *numbers, size_t count)
{
	const u64 *number = numbers;
	u64 total = 0;

	for (; count--; names++, number++) {
		seq_printf(out, "%s%s %llu\n", prefix, *names, *number);
		total += *number;
	}
	return total;
}

static void print_state(struct seq_file *out, const struct sim_view *view)
{
	u64 breaches;
	int i;

	seq_printf(out, "levels %u %u %u\n", view->level[0], view->level[1], view->level[2]);
	seq_printf(out, "size %ux%u\npresent %u\nlights %u\ncontrast %u\ndisplay %u\n",
		   view->columns, view->rows, view->present, view->lights, view->contrast,
		   !!(view->chip[0].display & SIM_DISPLAY_D));
	seq_printf(out, "function %u\n", view->chip[0].function);
	print_cursor(out, view);
	for (i = 0; i < view->rows; i++)
		seq_printf(out, "codes%d %*phN\n", i, view->columns, view->code[i]);
	for (i = 0; i < view->chips; i++)
		seq_printf(out, "cgram%d %*phN\n", i, SIM_CGRAM_ROWS, view->chip[i].cgram);
	seq_printf(out, "now_ns %llu\nchanged_ns %llu\nmarked_ns %llu\n", view->now_ns,
		   view->changed_ns, view->marked_ns);
	breaches = print_numbers(out, "breach_", breach_names, &view->breaches,
				 ARRAY_SIZE(breach_names));
	seq_printf(out, "breaches %llu\n", breaches);
	print_numbers(out, "", counter_names, &view->counters, ARRAY_SIZE(counter_names));
}

static int view_show(struct seq_file *out, void *unused)
{
	return show_with(out, print_view);
}
DEFINE_SHOW_ATTRIBUTE(view);

static int glass_show(struct seq_file *out, void *unused)
{
	return show_with(out, print_glass);
}
DEFINE_SHOW_ATTRIBUTE(glass);

static int state_show(struct seq_file *out, void *unused)
{
	return show_with(out, print_state);
}
DEFINE_SHOW_ATTRIBUTE(state);

static int i2c_bus_show(struct seq_file *out, void *unused)
{
	if (IS_REACHABLE(CONFIG_I2C))
		seq_printf(out, "%d\n", sim_adapter_of(out->private)->nr);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(i2c_bus);

static int address_show(struct seq_file *out, void *unused)
{
	seq_printf(out, "0x%02x\n", sim_config_of(out->private)->address);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(address);

void sim_add_files(struct sim_device *sim, struct dentry *root)
{
	sim->directory = debugfs_create_dir(sim->name, root);
	debugfs_create_file("control", 0200, sim->directory, sim, &line_fops);
	debugfs_create_file("view", 0444, sim->directory, sim, &view_fops);
	debugfs_create_file("glass", 0444, sim->directory, sim, &glass_fops);
	debugfs_create_file("state", 0444, sim->directory, sim, &state_fops);
	if (sim_config_on_i2c(sim_config_of(sim))) {
		debugfs_create_file("i2c-bus", 0444, sim->directory, sim, &i2c_bus_fops);
		debugfs_create_file("address", 0444, sim->directory, sim, &address_fops);
	}
}

struct dentry *sim_add_root_files(void)
{
	struct dentry *root = debugfs_create_dir("lcdctl-sim", NULL);

	debugfs_create_file("new", 0200, root, NULL, &line_fops);
	debugfs_create_file("delete", 0200, root, NULL, &line_fops);
	return root;
}
