# SPDX-License-Identifier: GPL-2.0-only
"""A guest with Debian's luma.led_matrix, a library that is known to work on real MAX7219."""

from runner import shards
from testbed import bytecode, host, initramfs, kernels, modules
from testbed.archive import Archive, dependencies, refreshing
from testbed.guest import Guest

# These are unpacked without their dependencies, which include Perl and drivers for USB adapters.
PYTHON_PACKAGES = ("python3-luma.led-matrix", "python3-luma.core", "python3-pil")
SITE = "usr/lib/python3/dist-packages"
LUMA_MODULE = {f"/{SITE}/linedisp_luma.py": host.ROOT / "tools/linedisp_luma.py"}


@refreshing
def _luma():
    """(its files for a guest, the Debian packages that they cannot do without)"""
    def fill(directory):
        archive = Archive("arm64")
        with host.step("Fetching luma.led_matrix"):
            archive.unpack(PYTHON_PACKAGES, directory)
            initramfs.compile_python(directory)
        needs = dependencies(archive.record("python3-pil"))
        (directory / "libraries").write_text(" ".join(n for n in needs if n.startswith("lib")))

    root = host.cached(f"luma/{host.debian_release()}-{host.digest(repr(PYTHON_PACKAGES))}", fill)
    files = {f"/{path.relative_to(root)}": path for path in (root / SITE).rglob("*")
             if path.is_file()}
    libraries = (root / "libraries").read_text().split()
    return files, (*initramfs.SHELL, "python3", "python3-spidev", *libraries)


def with_luma(program, sources, files):
    """(the command, the files and the packages) of any machine that runs program.main()"""
    tests = host.ROOT / "tests"
    luma, packages = _luma()
    files = {**luma, **dict(files), **bytecode.files(shards.HELPERS.glob("*.py"), "/tests")}
    for source in (tests / "real_clients/handover.py", tests / "real_clients/cases.py", *sources):
        files.update(bytecode.files([source], f"/tests/{source.parent.relative_to(tests)}"))
    return f"PYTHONPATH=/tests python3 -c 'import {program}; {program}.main()'", files, packages


def guest(name, program, sources, trees, files=(), packages=(), **options):
    """A machine in virtual time, with our drivers and luma, that runs program.main().

    program  a module's name, such as "real_clients.pictures"
    sources  the Python files under tests/ that it needs besides the guest helpers
    trees    its boards, which stay unbound
    files    more of them, as for Guest; likewise packages and the other options
    """
    kernel = kernels.stock()
    command, files, needed = with_luma(program, sources, files)
    trees = {tree.text: tree for tree in trees}.values()
    return Guest(name, kernel,
                 modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR),
                 command=command, boards="".join(tree.text for tree in trees), files=files,
                 held=[node for tree in trees for node in tree.controllers], virtual_time=True,
                 packages=(*needed, *packages), **options)
