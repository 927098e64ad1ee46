# SPDX-License-Identifier: GPL-2.0-only

.PHONY: demo picture recording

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

# It begins just before a full minute, so that a digit rolls.
recording: ## Record the README's first example in the demo
	@mkdir -p "$(BUILD)"
	@sed -n '1s/.*/date -s 12:39:58 >\/dev\/null/p; /^```sh/,/^```$$/!d; /^```$$/{s/.*/wait/p; q}; /^```/!p' \
		README.md >"$(BUILD)/readme-example"
	@tests/python -m demo --CONFIG=dtoverlay=max7219,fc16,chips=4 --DURATION=5 \
		--RECORD=Documentation/auxdisplay/max69xx/example.gif "$(BUILD)/readme-example"
