# SPDX-License-Identifier: GPL-2.0-only
"""Real clients check the simulated MAX7219, the driver and its framebuffer from outside."""

import re
from pathlib import Path

import real_clients
from runner.checks import check
from testbed import host
from real_clients import clients, pictures


def expect_agreement(name, program, **options):
    console = real_clients.guest(name, program.__name__, [Path(program.__file__)],
                                 [case.tree for case in program.CASES], **options).run()
    assert re.findall(r"^AGREED (.*)$", console, re.M) == [case.name for case in program.CASES]


@check(full=True)
def the_leds_show_its_pictures_and_the_driver_lights_the_same():
    expect_agreement("luma", pictures)


@check(full=True)
def it_and_pil_and_ffmpeg_draw_on_the_framebuffer_unchanged():
    page = host.ROOT / "Documentation/auxdisplay/max69xx/panels.rst"
    expect_agreement("framebuffer clients", clients, packages=clients.FFMPEG, megabytes=1280,
                     files={clients.PAGE: page})
