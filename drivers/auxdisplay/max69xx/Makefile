# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_MAX69XX) += max69xx.o
obj-$(CONFIG_MAX69XX) += chips/

max69xx-y := $(addprefix text/, areas.o layout.o reader.o stream.o unicode.o utf16.o value.o)
max69xx-y += text/window.o

max69xx-y += $(addprefix draw/, canvas.o cells.o glyph-file.o glyphs.o pen.o render.o shape.o)
max69xx-y += $(addprefix draw/, fonts/font.o matrix.o seg7.o starburst.o)
max69xx-y += $(addprefix draw/, panel.o panel-font.o panel-layout.o)

max69xx-y += $(addprefix wire/, diff.o limiter.o refresh.o wire.o)

max69xx-y += $(addprefix core/, display.o fonts.o life.o queue.o zone.o)

max69xx-y += $(addprefix user/, chardev.o device.o sysfs.o zones.o)
max69xx-y += $(addprefix user/sysfs-, display.o font.o glyphs.o settings.o shapes.o text.o)

max69xx-y += $(addprefix probe/, board.o defaults.o keys.o leds.o panel.o property.o)
max69xx-y += $(addprefix probe/, legacy.o lifecycle.o power.o probe.o)

max69xx-$(if $(CONFIG_CRC32),y) += draw/font-file.o
max69xx-$(CONFIG_FB_DEFERRED_IO) += user/console.o user/framebuffer.o
max69xx-$(CONFIG_GPIOLIB) += wire/ports.o user/gpio.o
max69xx-$(if $(CONFIG_INPUT),y) += user/keypad.o user/keyscan.o
max69xx-$(if $(CONFIG_LEDS_CLASS),y) += user/leds.o
max69xx-$(if $(CONFIG_I2C),y) += wire/i2c.o probe/i2c.o
max69xx-$(CONFIG_SPI_MASTER) += wire/spi.o probe/companions.o probe/spi.o probe/spi-readback.o

# Registers that two modules have in common
max69xx-y += $(addprefix chips/shared/, max6952-max6953.o max6954-max6955.o)
