# SPDX-License-Identifier: GPL-2.0-only
#
# Out of tree, stand in for Kconfig: build every chip whose bus the kernel has.
# Leave one out with, for example, CONFIG_MAX69XX_MAX6952=n.

export CONFIG_MAX69XX := m
export CONFIG_MAX69XX_MAX6951 ?= $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_MAX69XX_MAX6952 ?= $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_MAX69XX_MAX6953 ?= $(if $(CONFIG_REGMAP_I2C),m)
export CONFIG_MAX69XX_MAX6959 ?= $(if $(CONFIG_REGMAP_I2C),m)

subdir-ccflags-y += -I$(src)/include
# As in a kernel tree, keep the build directory out of the modules' warnings.
subdir-ccflags-y += -fmacro-prefix-map=$(src)/=

obj-m += drivers/auxdisplay/max69xx/
