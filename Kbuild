# SPDX-License-Identifier: GPL-2.0-only
#
# Out of tree, stand in for Kconfig: build every chip whose bus the kernel has.
# Leave one out with, for example, CONFIG_MAX69XX_MAX6952=n.

# The options of the chips that depend on a bus
max69xx-on = $(shell awk '$$1 == "config" { name = $$2 } /^\tdepends on $(1)$$/ { print name }' \
		     $(src)/drivers/auxdisplay/max69xx/Kconfig)

max69xx-chips := $(if $(CONFIG_SPI_MASTER),$(call max69xx-on,SPI_MASTER))
max69xx-chips += $(if $(CONFIG_I2C),$(call max69xx-on,I2C))

export CONFIG_MAX69XX := m
$(foreach chip,$(max69xx-chips),$(eval export CONFIG_$(chip) ?= m))

subdir-ccflags-y += -I$(src)/include
# As in a kernel tree, keep the build directory out of the modules' warnings.
subdir-ccflags-y += -fmacro-prefix-map=$(src)/=
# No version number tells whether a kernel has this.
subdir-ccflags-y += $(shell grep -qs custom_fb_num $(srctree)/include/linux/fb.h && \
			    echo -DMAX69XX_HAVE_CUSTOM_FB_NUM)

obj-m += drivers/auxdisplay/max69xx/

# What is left out for want of each of these options. Kconfig would have shown it.
max69xx-lacks-SPI_MASTER := the MAX6950 to MAX6952, MAX6954, MAX7219 and MAX7221
max69xx-lacks-I2C := the MAX6953, MAX6955, MAX6958 and MAX6959
max69xx-lacks-SYSFS := all settings
max69xx-lacks-INPUT := keys
max69xx-lacks-LEDS_CLASS := discrete LEDs
max69xx-lacks-GPIOLIB := GPIO lines
max69xx-lacks-FB_DEFERRED_IO := the framebuffer
max69xx-lacks-FW_LOADER := installed fonts
max69xx-lacks-CRC32 := installed fonts
max69xx-options := $(sort $(patsubst max69xx-lacks-%,%,$(filter max69xx-lacks-%,$(.VARIABLES))))

# A rule, since kbuild may read this file several times in one build
always-y += left-out
$(obj)/left-out: FORCE
	@$(foreach option,$(max69xx-options),$(if $(CONFIG_$(option)),,echo >&2 \
		"max69xx: the kernel lacks CONFIG_$(option): leaving out $(max69xx-lacks-$(option))";)) :
