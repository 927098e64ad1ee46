# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_MAX69XX) += max69xx.o

# Pure stages, from bytes to register writes
max69xx-y := reader.o stream.o layout.o window.o render.o shape.o matrix.o diff.o
max69xx-y += glyphs.o value.o font.o unicode.o
max69xx-y += core.o board.o property.o display.o wire.o
max69xx-y += chardev.o sysfs.o sysfs-shapes.o
max69xx-$(if $(CONFIG_LEDS_CLASS),y) += leds.o
max69xx-$(if $(CONFIG_REGMAP_I2C),y) += i2c.o
max69xx-$(CONFIG_SPI_MASTER) += spi.o

obj-$(CONFIG_MAX69XX_MAX6951) += max6951.o
obj-$(CONFIG_MAX69XX_MAX6952) += max6952.o
obj-$(CONFIG_MAX69XX_MAX6953) += max6953.o
obj-$(CONFIG_MAX69XX_MAX6959) += max6959.o

max6959-y := max6959-core.o
max6959-$(if $(CONFIG_INPUT),y) += max6959-keys.o
max6959-$(CONFIG_GPIOLIB) += max6959-gpio.o
