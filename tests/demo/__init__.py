# SPDX-License-Identifier: GPL-2.0-only
"""The demo: the machine of fake_pi/, with simulated displays that the user chooses."""
