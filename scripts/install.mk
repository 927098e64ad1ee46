# SPDX-License-Identifier: GPL-2.0-only

.PHONY: install uninstall deb test-install

# Through sh, since a copy that came by way of Windows has lost its modes
install: ## Install the drivers through DKMS, the overlays and the tools (as root)
	@sh scripts/install install

uninstall: ## Undo make install (as root)
	@sh scripts/install uninstall

deb: ## Build the package max69xx-dkms in the build directory
	@sh scripts/make-deb "$(BUILD)"

test-install: ## Install, boot, upgrade and remove both ways, in a clean Debian root
	@$(RUN_TESTS) --full 'install: '
