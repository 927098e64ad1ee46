# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

PS1='demo:\w\$ '
printf '\033[H\033[J'
echo 'echo 12.34 > /dev/linedisp         shows a text on the first display'
echo 'ls /sys/class/linedisp/linedisp0/  brightness, blink, scrolling and more'
if [ -e /dev/input/linedisp-keys ]; then
	echo 'evtest /dev/input/linedisp-keys    then F1 to F8, Alt-1 to Alt-8, or click'
fi
if [ -e /sys/bus/platform/devices/demo0 ]; then
	echo 'tour                               plays the features'
fi
echo 'exit                               quits, and so do F10 and Ctrl-Q'
