# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Save files and folders, and put them back. Both functions take the folder for the
# copies, and read the paths that exist at that moment, one on each line.

save() {
	mkdir "$1"
	cat >"$1/list"
	while read -r path; do
		mkdir -p "$1${path%/*}"
		cp -aT "$path" "$1$path"
	done <"$1/list"
}

# The disk may be full, so this deletes all that is new before it moves anything back.
# What is unchanged may be read-only, and is left alone.
restore() {
	restored=yes
	while read -r path; do
		diff -rq --no-dereference "$path" "$1$path" >/dev/null 2>&1 ||
			rm -rf "$path" || restored=
	done
	while read -r path; do
		[ -e "$path" ] || { mkdir -p "${path%/*}" && mv "$1$path" "$path"; } || restored=
	done <"$1/list"
	sync
	[ -n "$restored" ]
}
