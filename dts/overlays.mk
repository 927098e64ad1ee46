# SPDX-License-Identifier: GPL-2.0-only

DTC ?= dtc
OVERLAYS := $(patsubst dts/%-overlay.dts,$(BUILD)/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

.PHONY: overlays

overlays: $(OVERLAYS) ## Build the Raspberry Pi overlay of each chip

# These checks mistake a parameter for a property, or need the Pi's own tree.
OVERLAY_QUIET := -Wno-label_is_string -Wno-unit_address_vs_reg -Wno-interrupts_property

$(BUILD)/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi) dts/overlays.mk
	@command -v $(DTC) >/dev/null || { echo "No $(DTC): install device-tree-compiler." >&2; exit 1; }
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp -o $@.dts $<
	$(DTC) -@ $(OVERLAY_QUIET) -I dts -O dtb -o $@ $@.dts
	@rm $@.dts
