# SPDX-License-Identifier: GPL-2.0-only
"""The tools of a whole run, to install with one call of apt.

This only saves time: each check still asks for what it needs with host.require().
"""

from host_cases.linedisp_font import workbench
from testbed import devicetree, guest, host, kernels

PYTHON = "/usr/lib/python3/dist-packages"

QUICK = {
    **guest.QEMU, **devicetree.TOOLS,
    "depmod": "kmod", "xz": "xz-utils", "cpp": "cpp", "perl": "perl", "sparse": "sparse",
    "shellcheck": "shellcheck", "/usr/bin/flake8": "flake8", "/usr/bin/mypy": "mypy",
    "yamllint": "yamllint", "cc": "gcc", "/usr/include/stdlib.h": "libc6-dev",
    "/usr/share/unicode/UnicodeData.txt": "unicode-data",
    f"{PYTHON}/jsonschema": "python3-jsonschema", f"{PYTHON}/libfdt.py": "python3-libfdt",
    f"{PYTHON}/rfc3987.py": "python3-rfc3987", f"{PYTHON}/ruamel/yaml": "python3-ruamel.yaml",
    f"{PYTHON}/docutils": "python3-docutils",
    **workbench.PACKAGES,
}
FULL = {
    **kernels.KERNEL_BUILD_TOOLS,
    "/usr/include/libelf.h": "libelf-dev", "clang": "clang", "git": "git",
    "mmdebstrap": "mmdebstrap", "lintian": "lintian", "dh": "debhelper", "dh_dkms": "dh-dkms",
    "/usr/share/build-essential": "build-essential",
}


def install(full):
    needs = {**QUICK, **(FULL if full else {})}
    for arch in kernels.TARGETS if full else ["arm64"]:
        needs.update(kernels.compiler_packages(arch))
    try:
        host.require(needs)
    except host.Error as error:
        # Those checks can still run whose own tools are to be had.
        host.say(str(error))
