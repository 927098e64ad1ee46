# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

PS1='demo:\w\$ '
scene
printf '\033[H\033[J'
cat <<'END'
echo 12.34 > /dev/linedisp0        shows a text; likewise linedisp1 to 8
ls /sys/class/linedisp/linedisp0/  brightness, blink, scrolling and more
evtest /dev/input/event0           then F1 to F8, Alt-1 to Alt-8, or click
tour                               plays the features
exit                               quits, and so do F10 and Ctrl-Q
END
