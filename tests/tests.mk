# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test test-list test-kernels lint soak

export BUILD KERNEL_SOURCE
SEED ?= 1
RUN_TESTS = tests/python -m runner --seed $(SEED) $(if $(filter-out 0,$(NO_SKIPS)),--no-skips)
TEST_OPTIONS = $(if $(filter-out 0,$(FULL)),--full) -- '$(subst ','\'',$(value T))'

test: ## Run the linters and tests; T=text picks by name, FULL=1 adds sanitizers and slow checks
	@$(RUN_TESTS) $(TEST_OPTIONS)

test-list: ## List the tests' names
	@$(RUN_TESTS) --list $(TEST_OPTIONS)

test-kernels: ## Compile for the other kernels and configurations, and boot Linux 6.1
	@$(RUN_TESTS) --full 'kernels: ' '(on 6.1)'

lint: ## Run only the linters
	@$(RUN_TESTS) 'lint: '

soak: ## Run the robustness tests with their full counts; SEED=n varies them
	@$(RUN_TESTS) --soak $(TEST_OPTIONS)
