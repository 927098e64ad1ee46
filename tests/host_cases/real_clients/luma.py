# SPDX-License-Identifier: GPL-2.0-only
"""Real clients check the simulated MAX7219, the driver and its framebuffer from outside."""

import json
import re
from pathlib import Path

import real_clients
from host_cases.linedisp_font.real_fonts import by_pillow
from host_cases.linedisp_font.workbench import DEJAVU, PACKAGES, workbench
from real_clients import LUMA_MODULE, clients, debian_fonts, luma_panel, pictures
from runner.checks import check
from testbed import host


def expect_agreement(name, program, **options):
    console = real_clients.guest(name, program.__name__,
                                 {Path(program.__file__), Path(pictures.__file__)},
                                 [case.tree for case in program.CASES], **options).run()
    assert re.findall(r"^AGREED (.*)$", console, re.M) == [case.name for case in program.CASES]


@check(full=True)
def the_leds_show_its_pictures_and_the_driver_lights_the_same():
    expect_agreement("luma", pictures)


@check(full=True)
def it_and_pil_and_ffmpeg_draw_on_the_framebuffer_unchanged():
    expect_agreement("framebuffer clients", clients, packages=clients.FFMPEG)


@check(full=True)
def its_scripts_light_the_same_leds_through_linedisp_luma():
    host.require(PACKAGES)
    expect_agreement("linedisp_luma", luma_panel,
                     files={**LUMA_MODULE, "/src/outlines.ttf": Path(DEJAVU)})


@check(full=True)
def debians_fonts_show_as_pillow_draws_them():
    drawings = {}
    with workbench() as bench:
        for name, source, size, baseline, texts in debian_fonts.FONTS:
            path = f"/usr/share/fonts/{source}"
            bench.run("add", name, path)
            drawings[name] = {text: by_pillow(path, size, text, size, baseline) for text in texts}
        files = {f"/lib/firmware/max69xx/{path.name}": path for path in bench.fonts.iterdir()}
        expect_agreement("Debian's fonts", debian_fonts,
                         files={**files, debian_fonts.DRAWINGS: json.dumps(drawings)})
