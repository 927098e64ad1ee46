# SPDX-License-Identifier: GPL-2.0-only
#
# Out of tree, stand in for Kconfig: build every chip whose bus the kernel has.
# Leave one out with, for example, CONFIG_MAX69XX_MAX6952=n.

# The options of the chips that depend on a bus
max69xx-on = $(shell awk '$$1 == "config" { name = $$2 } /^\tdepends on $(1)$$/ { print name }' \
		     $(src)/drivers/auxdisplay/max69xx/Kconfig)

max69xx-chips := $(if $(CONFIG_SPI_MASTER),$(call max69xx-on,SPI_MASTER))
max69xx-chips += $(if $(CONFIG_REGMAP_I2C),$(call max69xx-on,I2C))

export CONFIG_MAX69XX := m
$(foreach chip,$(max69xx-chips),$(eval export CONFIG_$(chip) ?= m))

subdir-ccflags-y += -I$(src)/include
# As in a kernel tree, keep the build directory out of the modules' warnings.
subdir-ccflags-y += -fmacro-prefix-map=$(src)/=
# No version number tells whether a kernel has this.
subdir-ccflags-y += $(shell grep -qs custom_fb_num $(srctree)/include/linux/fb.h && \
			    echo -DMAX69XX_HAVE_CUSTOM_FB_NUM)

obj-m += drivers/auxdisplay/max69xx/
