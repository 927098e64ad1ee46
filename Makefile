# SPDX-License-Identifier: GPL-2.0-only

KERNELRELEASE_RUNNING := $(shell uname -r)
# KERNEL_SRC is Yocto's name for it.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(KERNELRELEASE_RUNNING)/build)
BUILD ?= build

.PHONY: modules modules_install clean help

# Variables given to make (ARCH, CROSS_COMPILE, O, W, C, ...) reach kbuild by themselves.
define run_kbuild
@test -f "$(KDIR)/Makefile" || { \
	echo "No kernel headers in $(KDIR):" \
	     "install linux-headers-$(KERNELRELEASE_RUNNING), or set KDIR." >&2; \
	exit 1; }
+$(MAKE) -C "$(KDIR)" M="$(CURDIR)" $@
endef

modules: ## Build the drivers for the running kernel, or for KDIR=...
	$(run_kbuild)

# Under make -j too, it comes after the build that was asked for with it.
modules_install: $(filter modules,$(MAKECMDGOALS)) ## Copy what was built to INSTALL_MOD_PATH=...
	$(run_kbuild)

clean: ## Remove what was built; cached kernels stay
	rm -rf "$(BUILD)" Module.symvers modules.order .*.cmd .module-common.o
	find drivers -type f \( -name '*.o' -o -name '*.o.d' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name modules.order \) -delete

help: ## List the targets
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 18

# A DKMS tree holds only the drivers, so these may be absent.
-include dts/overlays.mk scripts/install.mk tests/tests.mk tests/*/*.mk
