// SPDX-License-Identifier: GPL-2.0-only
/* The chips' supply and clock. */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/regulator/consumer.h>

#include "power.h"

#define MAX69XX_MIN_CLOCK_HZ	1000000
#define MAX69XX_MAX_CLOCK_HZ	8000000
/* A chip hears nothing while its supply rises, and few regulators say how long that is. */
#define MAX69XX_SUPPLY_RISE_MS	50

int max69xx_power_on(struct max69xx_power *power)
{
	int ret;

	if (power->on)
		return 0;

	if (power->vcc) {
		ret = regulator_enable(power->vcc);
		if (ret)
			return ret;
		msleep(MAX69XX_SUPPLY_RISE_MS);
	}

	ret = clk_prepare_enable(power->clk);
	if (ret && power->vcc)
		regulator_disable(power->vcc);
	power->on = !ret;

	return ret;
}

void max69xx_power_off(struct max69xx_power *power)
{
	if (!power->on)
		return;

	clk_disable_unprepare(power->clk);
	if (power->vcc)
		regulator_disable(power->vcc);
	power->on = false;
}

static void max69xx_power_release(void *power)
{
	max69xx_power_off(power);
}

/* Gets and enables whatever the node of @dev names. */
int devm_max69xx_power(struct device *dev, struct max69xx_power *power)
{
	unsigned long hz;
	int ret;

	power->vcc = devm_regulator_get_optional(dev, "vcc");
	if (PTR_ERR(power->vcc) == -ENODEV)
		power->vcc = NULL;
	if (IS_ERR(power->vcc))
		return dev_err_probe(dev, PTR_ERR(power->vcc), "vcc-supply: not available\n");

	power->clk = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(power->clk))
		return dev_err_probe(dev, PTR_ERR(power->clk), "clocks: not available\n");

	ret = max69xx_power_on(power);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable vcc-supply or clocks\n");

	ret = devm_add_action_or_reset(dev, max69xx_power_release, power);
	if (ret || !power->clk)
		return ret;

	hz = clk_get_rate(power->clk);
	if (hz < MAX69XX_MIN_CLOCK_HZ || hz > MAX69XX_MAX_CLOCK_HZ)
		return dev_err_probe(dev, -EINVAL, "clocks: %lu Hz is not within 1 to 8 MHz\n", hz);

	return 0;
}
