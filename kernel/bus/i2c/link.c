// SPDX-License-Identifier: GPL-2.0-only
/* Carries bytes to and from a chip, within what the adapter can do and the bus can spare. */

#include <linux/math64.h>
#include <linux/property.h>

#include "i2c.h"

#define CLOCKS_PER_BYTE 9
#define MIN_FREQUENCY 1000
#define MAX_FREQUENCY I2C_MAX_HIGH_SPEED_MODE_FREQ

/* How long other devices on the bus may be kept waiting. */
#define TRANSFER_NS (10 * NSEC_PER_MSEC)

/* A register's number and its value: what every adapter of any use can write. */
#define SHORTEST_LIMIT 2

/* What every adapter that is known to hide its limit can write. */
#define USUAL_LIMIT 16

/* How long a lowered limit stands before the declared one is tried again. */
#define DISTRUST_MS 10000

/* Beside a write that should last this long, the adapter's overhead cannot hide a fast clock. */
#define PROOF_NS (1500 * NSEC_PER_USEC)

static_assert(CLOCKS_PER_BYTE * (NSEC_PER_SEC / MAX_FREQUENCY) >= LCD_PORT_MIN_BYTE_NS);

/* Too high a guess only costs time, so the last resort is the faster usual speed. */
static u32 inherited_frequency(struct device *dev)
{
	u32 frequency;

	while ((dev = dev->parent)) {
		if (!device_property_read_u32(dev, "clock-frequency", &frequency) &&
		    frequency >= MIN_FREQUENCY && frequency <= MAX_FREQUENCY)
			return frequency;
	}
	return I2C_MAX_FAST_MODE_FREQ;
}

static bool can(const struct i2c_link *link, u32 functionality)
{
	return i2c_check_functionality(link->client->adapter, functionality);
}

static size_t declared_limit(const struct i2c_link *link)
{
	const struct i2c_adapter_quirks *quirks = link->client->adapter->quirks;
	size_t limit = 0;

	if (can(link, I2C_FUNC_I2C))
		limit = LCD_I2C_MAX_WRITE;
	else if (can(link, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		limit = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (can(link, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		limit = 2;
	else if (can(link, I2C_FUNC_SMBUS_WRITE_BYTE))
		limit = 1;

	if (quirks && quirks->max_write_len)
		limit = min_t(size_t, limit, quirks->max_write_len);
	return limit;
}

/* A Raspberry Pi's bus follows its core clock, and has been seen at 1.6 times its rate. */
static void allow_for_fast_clock(struct i2c_link *link)
{
	link->i2c.byte_ns = max_t(u32, link->declared_ns / 8 * 5, LCD_PORT_MIN_BYTE_NS);
}

/*
 * To the chip an SMBus command is just the first byte. The SMBus block write
 * is no use, because its count would reach the chip as well.
 */
static int write_as_smbus(const struct i2c_link *link, const u8 *bytes, size_t length)
{
	/* A lone byte is a value for a PCF8574, and to repeat that changes nothing. */
	const u8 *rest = length > 1 ? bytes + 1 : bytes;

	if (length == 1 && can(link, I2C_FUNC_SMBUS_WRITE_BYTE))
		return i2c_smbus_write_byte(link->client, bytes[0]);
	if (length <= 2 && can(link, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return i2c_smbus_write_byte_data(link->client, bytes[0], rest[0]);
	return i2c_smbus_write_i2c_block_data(link->client, bytes[0], bytes + length - rest, rest);
}

/* Some adapters, hid-cp2112 among them, have a limit that they do not declare. */
static bool refused_for_length(int error)
{
	return error == -EINVAL || error == -EOPNOTSUPP || error == -EMSGSIZE || error == -E2BIG;
}

/* The documented code is ENXIO, but both of the Raspberry Pi's adapters give EREMOTEIO. */
static bool is_missing_ack(int error)
{
	return error == -ENXIO || error == -EREMOTEIO;
}

static void lower_limit(struct i2c_link *link, size_t limit, bool for_good)
{
	link->i2c.max_write = max_t(size_t, limit, SHORTEST_LIMIT);
	link->retry_at = for_good ? KTIME_MAX : ktime_add_ms(ktime_get(), DISTRUST_MS);
}

/*
 * Others, such as the CH341's, fail a long write just as noise does. Each such
 * failure costs a new start of the panel, so after two in a row the lower limit stays.
 */
static void suspect_length(struct i2c_link *link, size_t length)
{
	if (!link->proven || length <= link->proven)
		return;
	lower_limit(link, max(link->proven, min_t(size_t, length / 2, USUAL_LIMIT)), link->failed);
	link->failed = length;
}

/* A bus may be slower than its stated or guessed clock, and its speed may change. */
static void learn_budget(struct i2c_link *link, size_t length, u64 took_ns)
{
	/* One of the bytes that fit is the address, and in a slow write not even that does. */
	u64 fitting = (div64_u64((u64)TRANSFER_NS * (length + 1), took_ns ?: 1) ?: 1) - 1;
	size_t most = min_t(size_t, TRANSFER_NS / link->declared_ns, LCD_I2C_MAX_WRITE);

	/* A short write looks slow for its overhead alone. */
	if (fitting > link->i2c.budget || took_ns > TRANSFER_NS + TRANSFER_NS / 32)
		link->i2c.budget = max_t(size_t, min_t(u64, fitting, most), LCD_PORT_MIN_ROOM);
}

/* Delays only make a write look slow. So one quick write proves a fast clock, for good. */
static int learn_pace(struct i2c_link *link, size_t length, u64 took_ns)
{
	u64 expected_ns = (u64)link->declared_ns * (length + 1);
	u32 assumed_ns = link->i2c.byte_ns;

	if (took_ns < expected_ns - (expected_ns >> 5)) {
		link->seen_fast = true;
		allow_for_fast_clock(link);
	} else if (!link->seen_fast && expected_ns >= PROOF_NS) {
		link->i2c.byte_ns = link->declared_ns;
	}
	return link->i2c.byte_ns < assumed_ns ? -ERESTART : 0;
}

static int write_bytes(const struct i2c_link *link, const u8 *bytes, size_t length)
{
	int result;

	if (!can(link, I2C_FUNC_I2C))
		return write_as_smbus(link, bytes, length);
	result = i2c_master_send(link->client, (const char *)bytes, length);
	if (result < 0)
		return result;
	return (size_t)result == length ? 0 : -EIO;
}

static int link_write(struct lcd_i2c *i2c, const u8 *bytes, size_t length)
{
	struct i2c_link *link = container_of(i2c, struct i2c_link, i2c);
	ktime_t start = ktime_get();
	int error = write_bytes(link, bytes, length);
	u64 took_ns;

	if (refused_for_length(error) && length > SHORTEST_LIMIT) {
		lower_limit(link, length * 3 / 4, false);
		return LCD_I2C_TOO_LONG;
	}
	link->i2c.idle_since = ktime_get();
	if (error) {
		if (!is_missing_ack(error))
			suspect_length(link, length);
		return error;
	}

	link->proven = max(link->proven, length);
	if (length >= link->failed)
		link->failed = 0;
	if (ktime_after(start, link->retry_at)) {
		link->i2c.max_write = declared_limit(link);
		link->retry_at = KTIME_MAX;
	}
	took_ns = ktime_to_ns(ktime_sub(link->i2c.idle_since, start));
	learn_budget(link, length, took_ns);
	return learn_pace(link, length, took_ns);
}

static int link_read(struct lcd_i2c *i2c, int reg)
{
	const struct i2c_link *link = container_of(i2c, struct i2c_link, i2c);

	if (reg == LCD_I2C_NO_REGISTER && can(link, I2C_FUNC_SMBUS_READ_BYTE))
		return i2c_smbus_read_byte(link->client);
	if (reg != LCD_I2C_NO_REGISTER && can(link, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return i2c_smbus_read_byte_data(link->client, reg);
	return -EOPNOTSUPP;
}

static u64 link_wait_until(struct lcd_i2c *i2c, u64 ns)
{
	if (ns)
		lcdctl_sleep_until(ns_to_ktime(ns));
	return ktime_get_ns();
}

int i2c_link_init(struct i2c_link *link, struct i2c_client *client, size_t shortest)
{
	u32 frequency = lcdctl_setting_number(&client->dev, SETTING_BUS_FREQUENCY,
					      inherited_frequency(&client->dev));

	link->i2c.write = link_write;
	link->i2c.read = link_read;
	link->i2c.wait_until = link_wait_until;
	link->client = client;
	link->declared_ns = div_u64((u64)CLOCKS_PER_BYTE * NSEC_PER_SEC, frequency);
	allow_for_fast_clock(link);
	link->retry_at = KTIME_MAX;
	link->i2c.budget = LCD_PORT_MIN_ROOM;
	link->i2c.max_write = declared_limit(link);
	if (link->i2c.max_write < shortest)
		return lcdctl_refuse(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write %zu bytes in one go\n", shortest);
	return 0;
}
