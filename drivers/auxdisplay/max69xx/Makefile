# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_MAX69XX) += max69xx.o
obj-$(CONFIG_MAX69XX) += chips/

max69xx-y := $(addprefix text/, layout.o reader.o stream.o unicode.o utf16.o value.o window.o)

max69xx-y += $(addprefix draw/, fonts/font.o glyphs.o pen.o render.o scene.o upload.o)
max69xx-y += $(addprefix draw/, matrix.o seg7.o starburst.o strip.o)

max69xx-y += $(addprefix core/, board.o core.o defaults.o leds.o power.o probe.o property.o)
max69xx-y += $(addprefix core/, diff.o display.o message.o refresh.o share.o wire.o)
max69xx-y += $(addprefix core/, chardev.o sysfs.o sysfs-glyphs.o sysfs-settings.o sysfs-shapes.o)
max69xx-$(CONFIG_GPIOLIB) += core/ports.o
max69xx-$(if $(CONFIG_INPUT),y) += core/keypad.o core/keyscan.o
max69xx-$(if $(CONFIG_REGMAP_I2C),y) += core/i2c.o
max69xx-$(CONFIG_SPI_MASTER) += core/companions.o core/spi.o core/spi-readback.o

# Registers that two modules have in common
max69xx-y += $(addprefix chips/shared/, max6952-max6953.o max6954-max6955.o)
