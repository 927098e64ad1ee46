# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-font: turn fonts and pictures into the one kind of file that the drivers read."""
