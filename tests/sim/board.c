// SPDX-License-Identifier: GPL-2.0-only
/* A board: one bus controller and the chips that its device-tree node says are fitted. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>

#include "sim.h"

static const struct sim_model *const sim_models[] = {
	&sim_max6950, &sim_max6951, &sim_max6952, &sim_max6953, &sim_max6954, &sim_max6955,
	&sim_max6958, &sim_max6959, &sim_max7219, &sim_max7221,
};

/* "50", or on I2C "50/1" behind a channel of the multiplexer */
static int sim_parse_place(struct sim_chip *chip, const char *text, bool spi)
{
	char extra;

	chip->channel = -1;
	if (!kstrtouint(text, 16, &chip->address))
		return 0;
	if (spi || sscanf(text, "%x/%d%c", &chip->address, &chip->channel, &extra) != 2)
		return -EINVAL;
	return chip->channel == 0 || chip->channel == 1 ? 0 : -EINVAL;
}

static bool sim_same_place(const struct sim_chip *one, const struct sim_chip *other)
{
	return one->address == other->address &&
	       (one->channel == other->channel || one->channel < 0 || other->channel < 0);
}

static int sim_parse_chip(struct sim_chip *chip, const char *text, bool spi)
{
	const struct sim_model *model;
	unsigned int i;
	size_t length;

	for (i = 0; i < ARRAY_SIZE(sim_models); i++) {
		model = sim_models[i];
		length = str_has_prefix(text, model->name);
		if (!length || text[length] != '@' || model->spi != spi)
			continue;
		if (sim_parse_place(chip, text + length + 1, spi) ||
		    chip->address < model->first_address || chip->address > model->last_address)
			return -EINVAL;
		chip->model = model;
		break;
	}
	if (!chip->model)
		return -EINVAL;

	/* Only a chain shares an address, and that is of one kind of chip, which has DOUT. */
	for (i = 0; i < chip->index; i++)
		if (sim_same_place(&chip->board->chips[i], chip) &&
		    (chip->board->chips[i].model != model || !model->dout))
			return -EINVAL;

	chip->digits = model->digits;
	chip->digit_bytes = model->digit_bytes;
	return model->fit ? model->fit(chip) : 0;
}

static int sim_fit_chips(struct sim_board *board, bool spi)
{
	struct device *dev = board->dev;
	int count, i, ret;
	struct sim_chip *chip;
	const char *text;

	count = max(of_property_count_strings(dev->of_node, "sim,chips"), 0);
	if (count > SIM_MAX_CHIPS)
		return dev_err_probe(dev, -EINVAL, "sim,chips: more than %d\n", SIM_MAX_CHIPS);

	board->chips = devm_kcalloc(dev, count, sizeof(*board->chips), GFP_KERNEL);
	if (!board->chips)
		return -ENOMEM;

	for (i = 0; i < count; i++) {
		ret = of_property_read_string_index(dev->of_node, "sim,chips", i, &text);
		if (ret)
			return ret;

		/* EEPROMs give no light, so they are not numbered among the chips. */
		ret = spi ? -ENOENT : sim_eeprom_add(board, text);
		if (ret == -ENOENT) {
			chip = &board->chips[board->num_chips];
			chip->board = board;
			chip->index = board->num_chips++;
			ret = sim_parse_chip(chip, text, spi);
		}
		if (ret)
			return dev_err_probe(dev, ret, "sim,chips: cannot fit %s\n", text);
	}
	return 0;
}

static int sim_start_chips(struct sim_board *board)
{
	struct sim_chip *chip;
	int ret;

	for (chip = board->chips; chip < board->chips + board->num_chips; chip++) {
		ret = sim_keyscan_add(chip);
		if (ret)
			return ret;

		spin_lock_irq(&board->lock);
		sim_chip_forget_sent(chip, SIM_NOT_SENT);
		sim_chip_reset(chip, board->junk);
		/* After a warm reboot, presses from before it are still waiting. */
		if (board->junk && chip->model->keypad) {
			chip->keys.debounced = 0xa5a5a5a5 >> (32 - chip->model->keypad->keys);
			chip->keys.irq = true;
			sim_chip_settle(chip);
		}
		board->changes = 0;
		spin_unlock_irq(&board->lock);
	}
	return 0;
}

static void sim_set_flag(struct sim_board *board, bool *flag, bool value)
{
	spin_lock_irq(&board->lock);
	*flag = value;
	spin_unlock_irq(&board->lock);
}

static void sim_leave(void *data)
{
	struct sim_board *board = data;

	sim_set_flag(board, &board->leaving, true);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool spi = of_device_is_compatible(dev->of_node, "max69xx,sim-spi");
	struct sim_board *board;
	u32 seed = 1, percent = 100;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	platform_set_drvdata(pdev, board);
	board->dev = dev;
	spin_lock_init(&board->lock);
	INIT_LIST_HEAD(&board->eeproms);
	board->powered = true;
	board->clocked = true;
	board->rise_ms = 40;
	board->junk = device_property_read_bool(dev, "sim,junk");
	board->real_time = device_property_read_bool(dev, "sim,real-time");
	device_property_read_u32(dev, "sim,osc-hz", &board->osc_hz);
	device_property_read_u32(dev, "sim,seed", &seed);
	prandom_seed_state(&board->random, seed);
	device_property_read_u32(dev, "sim,supply-rise-ms", &board->rise_ms);
	device_property_read_u32(dev, "sim,blink-percent", &percent);
	if (percent < 50 || percent > 200)
		return dev_err_probe(dev, -EINVAL, "sim,blink-percent is not 50 to 200\n");
	board->blink_cycles = SIM_NOMINAL_HZ / 100 * percent;

	/* The bus comes last and so goes first: its devices use all the rest. */
	ret = sim_fit_chips(board, spi) ?:
	      sim_record_add(board) ?:
	      sim_irq_add(board) ?:
	      sim_start_chips(board) ?:
	      sim_supply_add(board) ?:
	      sim_report_add(board) ?:
	      (spi ? sim_spi_add(board) : sim_i2c_add(board));
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, sim_leave, board);
}

/* The displays have been shut down by now, and no program is left to look at them. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct sim_board *board = platform_get_drvdata(pdev);
	struct sim_chip *chip;

	if (!device_property_read_bool(board->dev, "sim,report-shutdown"))
		return;

	spin_lock_irq(&board->lock);
	for (chip = board->chips; chip < board->chips + board->num_chips; chip++)
		dev_warn(board->dev, "chip %u is left showing %*phN\n", chip->index,
			 chip->digits * chip->digit_bytes, chip->view.leds[0]);
	spin_unlock_irq(&board->lock);
}

static int sim_suspend(struct device *dev)
{
	struct sim_board *board = dev_get_drvdata(dev);

	sim_set_flag(board, &board->suspended, true);
	return 0;
}

static int sim_resume(struct device *dev)
{
	struct sim_board *board = dev_get_drvdata(dev);

	sim_set_flag(board, &board->suspended, false);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_pm_ops, sim_suspend, sim_resume);

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "max69xx,sim-i2c" },
	{ .compatible = "max69xx,sim-spi" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.driver = {
		.name = "max69xx-sim",
		.of_match_table = sim_of_match,
		.pm = pm_sleep_ptr(&sim_pm_ops),
	},
	.probe = sim_probe,
	.shutdown = sim_shutdown,
};

static int __init sim_init(void)
{
	sim_rom_init();
	sim_max6955_rom_init();
	return platform_driver_register(&sim_driver);
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated Maxim LED controllers and their buses");
MODULE_LICENSE("GPL");
