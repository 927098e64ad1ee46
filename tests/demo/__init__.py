# SPDX-License-Identifier: GPL-2.0-only
"""The demo: Debian's kernel in QEMU, with one simulated display of each family."""
