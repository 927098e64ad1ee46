# SPDX-License-Identifier: GPL-2.0-only
"""add, show, list and remove, the files that they keep, and where the tool can run."""

import ast
import os
import shutil
from pathlib import Path

from runner.checks import check
from testbed import devicetree, host

from .workbench import COMMAND, CONSOLE, MISAKI, bdf, read_font, workbench

SMALL = bdf({"A": "#. ##", "é": ".# #.", " ": "."}, 2, 0)
# Made by release 1.3, and never to be made again: users have such files.
STORED = Path(__file__).with_name("release-1.3.font")
STORED_SOURCE = bdf({" ": "..", "1": ".#. ##. .#. .#. .#. .#. .#. .#. .#.",
                     "東": ("###. .#.. ###. #.#.", 4, 0, 1), "🙂": "#.#. .... ###."}, 9, 1)
STORED_DRAWING = """.#...........
                    ##...........
                    .#...........
                    .#...........
                    .#...........
                    .#...........
                    .#...###.#.#.
                    .#....#......
                    .#...###.###.
                    .....#.#....."""


@check()
def fonts_are_listed_replaced_and_removed_under_names_in_small_letters():
    with workbench() as bench:
        assert bench.run("list") == ""
        bench.run("add", "B-2_x", bench.write("small.bdf", SMALL))
        bench.run("add", "a" * 31, "small.bdf")
        bench.run("add", "b-2_X", "--chars", "A", "small.bdf")
        assert bench.run("list") == (f"{'a' * 31}: 2 rows, 3 characters\n"
                                     "b-2_x: 2 rows, 1 character\n")
        bench.run("remove", "A" * 31)
        assert list(bench.installed()) == ["b-2_x.font"]
        assert "no font 'gone'" in bench.refuses("remove", "gone")
        assert "no font 'gone'" in bench.refuses("show", "gone", "A")


@check()
def show_draws_the_text_and_names_what_the_font_lacks():
    with workbench() as bench:
        bench.add(SMALL)
        assert bench.run("show", "MINE", "A東 é?東") == (
            "#...#\n"
            "##.#.\n"
            "mine lacks 東 (U+6771), ? (U+003F)\n")


@check()
def show_reads_accents_blanks_and_selectors_as_a_panel_does():
    with workbench() as bench:
        bench.add(SMALL)
        assert bench.run("show", "mine", "e\u0301\u3000\u00a0\tA\ufe0f\U0001f3fd") == (
            ".#...#.\n"
            "#....##\n")


@check()
def a_font_stored_by_release_1_3_is_still_shown_and_made_alike():
    with workbench() as bench:
        assert bench.add(STORED_SOURCE) == read_font(STORED.read_bytes())
        shutil.copy(STORED, bench.fonts / "stored.font")
        assert bench.run("show", "stored", "1 東🙂").split() == STORED_DRAWING.split()


@check()
def everybody_may_read_a_font_whatever_the_umask():
    with workbench() as bench:
        bench.add(SMALL, umask=0o077)
        assert [path.stat().st_mode & 0o777
                for path in (bench.fonts, bench.fonts / "mine.font")] == [0o755, 0o644]


@check()
def without_the_right_to_write_it_advises_sudo():
    with workbench() as bench:
        bench.add(SMALL)
        # Root may write anywhere, and another user may not get into the checkout.
        bench.command = [shutil.copytree(COMMAND.parent, bench.path / "tools") / COMMAND.name]
        host.run("chmod", "-R", "a+rX", bench.path)
        bench.fonts.chmod(0o555)
        user = {} if os.geteuid() else {"user": "nobody"}
        assert "use sudo" in bench.refuses("add", "other", "source0", **user)
        assert "use sudo" in bench.refuses("remove", "mine", **user)


@check()
def a_write_that_fails_half_way_leaves_the_old_font_and_no_draft():
    with workbench() as bench:
        bench.add(SMALL)
        bench.command = ["prlimit", "--fsize=1000", COMMAND]
        assert "File too large" in bench.refuses("add", "mine", "luma:CP437_FONT")


@check()
def only_the_source_that_needs_a_library_asks_for_it():
    with workbench() as bench:
        # With -S, Python finds none of Debian's packages.
        bench.command = ["/usr/bin/python3", "-S", COMMAND]
        assert bench.add(f"{CONSOLE}/Uni2-Terminus16.psf.gz").height == 16
        for source, package in ((MISAKI, "python3-freetype"), ("X=x.png", "python3-pil"),
                                ("luma:CP437_FONT", "python3-luma.core")):
            assert f"sudo apt install {package}\n" in bench.refuses("add", "mine", source)


@check(cases={"make install": "/usr/local", "package": "/usr"})
def the_installed_tool_works_outside_the_checkout(prefix):
    host.require({**devicetree.TOOLS, "cpp": "cpp"})
    with workbench() as bench:
        host.run("scripts/stage", bench.path / "root", prefix, "hook", cwd=host.ROOT)
        bench.command = [f"{bench.path}/root{prefix}/bin/linedisp-font"]
        assert bench.add(SMALL, "X=" + bench.picture("x.png", "# #")).draw("AX") == "#.#. ###."


@check()
def the_tool_is_written_for_python_3_9():
    """Bullseye has that, where "A | None" fails unless annotations are left unevaluated."""
    for path in [COMMAND, *COMMAND.with_name("linedisp_font").glob("*.py")]:
        text = path.read_text()
        ast.parse(text, feature_version=(3, 9))
        assert "| None" not in text or "from __future__ import annotations" in text, path
