// SPDX-License-Identifier: GPL-2.0-only
/* An I2C or SMBus-only controller, and the chips' side of the protocol. */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "sim.h"

#define LAST_REGISTER	0x7f

#define SMBUS_BYTES	(I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA)

struct sim_i2c {
	struct i2c_adapter adapter;
	struct sim_board *board;
	u32 functionality;
	u32 hz;
	ktime_t due;	/* the end of the last bit, so that late wake-ups do not add up */
};

/* Let bit times pass. The lock is open meanwhile, so keys and faults can fall between bytes. */
static void sim_i2c_clock(struct sim_i2c *i2c, unsigned int bits)
{
	struct sim_board *board = i2c->board;
	u64 ns = div_u64((u64)bits * NSEC_PER_SEC, i2c->hz);

	board->wire.wire_ns += ns;
	i2c->due += ns;
	while (board->real_time && ktime_get() < i2c->due) {
		spin_unlock_irq(&board->lock);
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&i2c->due, HRTIMER_MODE_ABS);
		spin_lock_irq(&board->lock);
	}
}

/* The multiplexer has two channels, and the pin of chip 0 chooses between them. */
static bool sim_i2c_connected(const struct sim_chip *chip)
{
	return !chip->absent &&
	       (chip->channel < 0 || chip->channel == sim_keyscan_pin(&chip->board->chips[0]));
}

static struct sim_chip *sim_i2c_address(struct sim_i2c *i2c, const struct i2c_msg *msg)
{
	struct sim_board *board = i2c->board;
	struct sim_chip *chip;

	/* START, eight bits and the acknowledge */
	sim_i2c_clock(i2c, 10);
	board->wire.messages++;
	board->wire.bytes++;
	sim_record_log(board, SIM_LOG_START | i2c_8bit_addr_from_msg(msg));

	if (!sim_supply_up(board))
		return NULL;

	for (chip = board->chips; chip < board->chips + board->num_chips; chip++) {
		if (chip->address != msg->addr || !sim_i2c_connected(chip))
			continue;
		if (i2c->hz > I2C_MAX_FAST_MODE_FREQ)
			sim_violation(board, chip, "I2C clock of %u Hz is over 400 kHz", i2c->hz);
		return chip;
	}
	return NULL;
}

static void sim_i2c_data(struct sim_chip *chip, struct i2c_msg *msg, unsigned int i)
{
	u8 reg = chip->pointer;

	if (msg->flags & I2C_M_RD) {
		msg->buf[i] = chip->model->read(chip, reg);
	} else if (i) {
		sim_chip_write(chip, reg, msg->buf[i]);
	} else {
		chip->pointer = msg->buf[0] & chip->model->register_mask;
		return;
	}

	if (reg < LAST_REGISTER && !(reg < SIM_CONTROLS && (chip->model->pointer_stays & BIT(reg))))
		chip->pointer++;
}

static int sim_i2c_message(struct sim_i2c *i2c, struct i2c_msg *msg, unsigned int *budget)
{
	struct sim_board *board = i2c->board;
	struct sim_eeprom *eeprom;
	struct sim_chip *chip;
	unsigned int i;

	chip = sim_i2c_address(i2c, msg);
	eeprom = chip ? NULL : sim_eeprom_find(board, msg->addr);
	--*budget;
	if (!chip && !eeprom)
		return -ENXIO;

	for (i = 0; i < msg->len && *budget; i++, --*budget) {
		sim_i2c_clock(i2c, 9);
		if (chip)
			sim_i2c_data(chip, msg, i);
		else
			sim_eeprom_data(eeprom, msg, i);
		board->wire.bytes++;
		sim_record_log(board, msg->buf[i]);
	}
	return 0;
}

static int sim_i2c_run(struct sim_i2c *i2c, struct i2c_msg *msgs, int count, ktime_t entered)
{
	struct sim_board *board = i2c->board;
	int i, fault, ret = 0;
	unsigned int budget;

	spin_lock_irq(&board->lock);
	i2c->due = entered;
	sim_begin_message(board, entered);
	fault = sim_begin_transfer(board, &budget);
	for (i = 0; i < count && budget && !ret; i++)
		ret = sim_i2c_message(i2c, &msgs[i], &budget);
	/* STOP */
	if (i)
		sim_i2c_clock(i2c, 1);
	if (fault || ret)
		sim_stall(board, fault ? board->fault.takes_us : board->nack_us);
	sim_end_message(board);
	spin_unlock_irq(&board->lock);

	ret = fault ?: ret;

	/* What a failed transfer has read is not to be trusted. */
	for (i = 0; ret && i < count; i++)
		if (msgs[i].flags & I2C_M_RD)
			memset(msgs[i].buf, 0xff, msgs[i].len);
	return ret;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	ktime_t entered = ktime_get();

	return sim_i2c_run(i2c_get_adapdata(adapter), msgs, count, entered) ?: count;
}

static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	ktime_t entered = ktime_get();
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	bool read = read_write == I2C_SMBUS_READ;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = addr, .len = 1, .buf = out },
		{ .addr = addr, .len = 1, .buf = out, .flags = I2C_M_RD },
	};

	switch (size) {
	case I2C_SMBUS_QUICK:
		msgs[read].len = 0;
		return sim_i2c_run(i2c, &msgs[read], 1, entered);
	case I2C_SMBUS_BYTE:
		if (read)
			msgs[1].buf = &data->byte;
		return sim_i2c_run(i2c, &msgs[read], 1, entered);
	case I2C_SMBUS_BYTE_DATA:
		msgs[1].buf = &data->byte;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (!(i2c->functionality & I2C_FUNC_SMBUS_I2C_BLOCK))
			return -EOPNOTSUPP;
		if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		msgs[1].buf = &data->block[1];
		msgs[1].len = data->block[0];
		break;
	default:
		return -EOPNOTSUPP;
	}

	if (read)
		return sim_i2c_run(i2c, msgs, 2, entered);

	memcpy(out + 1, msgs[1].buf, msgs[1].len);
	msgs[0].len += msgs[1].len;
	return sim_i2c_run(i2c, msgs, 1, entered);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);

	return i2c->functionality;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_i2c_functionality,
};

int sim_i2c_add(struct sim_board *board)
{
	struct device *dev = board->dev;
	struct sim_i2c *i2c;
	const char *smbus;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->board = board;
	i2c->hz = I2C_MAX_STANDARD_MODE_FREQ;
	device_property_read_u32(dev, "clock-frequency", &i2c->hz);
	if (!i2c->hz)
		return dev_err_probe(dev, -EINVAL, "clock-frequency is 0\n");

	i2c->adapter.algo = &sim_smbus_algorithm;
	if (device_property_read_string(dev, "sim,smbus", &smbus)) {
		i2c->adapter.algo = &sim_i2c_algorithm;
		i2c->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	} else if (!strcmp(smbus, "block")) {
		i2c->functionality = SMBUS_BYTES | I2C_FUNC_SMBUS_I2C_BLOCK;
	} else if (!strcmp(smbus, "byte")) {
		i2c->functionality = SMBUS_BYTES;
	} else {
		return dev_err_probe(dev, -EINVAL, "sim,smbus is neither block nor byte\n");
	}

	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.dev.parent = dev;
	device_set_node(&i2c->adapter.dev, dev_fwnode(dev));
	strscpy(i2c->adapter.name, dev_name(dev), sizeof(i2c->adapter.name));
	i2c_set_adapdata(&i2c->adapter, i2c);

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}
