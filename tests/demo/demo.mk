# SPDX-License-Identifier: GPL-2.0-only

.PHONY: demo picture

export BUILD

# In the environment these may mean anything, so they count only on the command line.
DEMO_VARIABLES := CONFIG DIR PACKAGES NET DURATION RECORD
DEMO_GIVEN := $(foreach name,$(DEMO_VARIABLES),$(if $(findstring command,$(origin $(name))),$(name)))
# make would expand a $ in a file's name to pass it on.
unexport SCRIPT $(DEMO_GIVEN)
demo_word = $(if $(value $(1)),'$(2)$(subst ','\'',$(value $(1)))')

demo: ## Try the drivers on simulated displays; takes CONFIG, DIR, SCRIPT, PACKAGES and more
	@exec tests/python -m demo $(foreach name,$(DEMO_GIVEN),$(call demo_word,$(name),--$(name)=)) \
		-- $(call demo_word,SCRIPT)

picture: ## Draw the README's picture from the simulator's state
	@tests/python -m demo --picture Documentation/auxdisplay/max69xx/displays.svg
