# SPDX-License-Identifier: GPL-2.0-only

KERNELRELEASE_RUNNING := $(shell uname -r)
KDIR ?= /lib/modules/$(KERNELRELEASE_RUNNING)/build
BUILD ?= build

.PHONY: modules clean help

# Variables given to make (ARCH, CROSS_COMPILE, W, C, ...) reach kbuild by themselves.
modules: ## Build the drivers for the running kernel, or for KDIR=...
	@test -f "$(KDIR)/Makefile" || { \
		echo "No kernel headers in $(KDIR):" \
		     "install linux-headers-$(KERNELRELEASE_RUNNING), or set KDIR." >&2; \
		exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

clean: ## Remove what was built; cached kernels stay
	rm -rf "$(BUILD)" Module.symvers modules.order .*.cmd .module-common.o
	find drivers -type f \( -name '*.o' -o -name '*.o.d' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name modules.order \) -delete

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 16

# A DKMS tree holds only the drivers, so these may be absent.
-include dts/overlays.mk scripts/install.mk tests/tests.mk tests/*/*.mk
