# SPDX-License-Identifier: GPL-2.0-only
"""Random operations and faults; after each, the LEDs are what reference.py predicts."""

import itertools

import viewer
from harness import FAMILIES, test, tree
from model_run import ALIGNMENTS, Run
from reference_cells import LETTERS
from setups import GROUPS, MAX7219_54_55, ONE_ROW, panel


def clock(name, chip, cells, colons, points):
    face = viewer.Face(cells, colons, points)
    return tree(chip, face.properties(), name=f"{chip}, {name}"), face


CLOCKS = (
    clock("a colon and no points", "max6951", 4, [(2, 4, 0), (2, 4, 1)], points=False),
    # An odd number of cells apart, as the manual does not choose between equally near places.
    clock("colons off centre and no points", "max7219", 6, [(1, 6, 0), (4, 6, 1)], points=False),
    clock("a colon and points", "max6959", 4, [(2, 1, 7)], points=True),
    clock("a colon off centre and points", "max6951", 4, [(1, 4, 0)], points=True))

# Each order of the chain, with each type of module twice: (modules, rows, type)
_PANELS = zip([(6, 2, "fc16"), (4, 2, "generic"), (4, 2, "parola"), (3, 3, "icstation"),
               (4, 2, "icstation"), (4, 2, "parola"), (6, 3, "generic"), (4, 2, "fc16")],
              itertools.product((True, False), (False, True), (False, True)))
PANELS = [panel(chips, rows, "maxim,framebuffer;", module=module, reverse_chips=reverse_chips,
                reverse_rows=reverse_rows, snake=snake,
                name=f"{rows} rows of {module}" + ", reversed chips" * reverse_chips
                + ", reversed rows" * reverse_rows + ", snake" * snake)
          for (chips, rows, module), (reverse_chips, reverse_rows, snake) in _PANELS]


@test(*FAMILIES, *MAX7219_54_55, GROUPS[1], GROUPS[3], *GROUPS[5:7], *CLOCKS, PANELS[0], soak=True)
@test(*PANELS[1:], soak=True, full=True)
def the_leds_match_the_reference(board, face=None):
    run = Run(board, face)
    operations = [*[run.change] * 18, *[run.scroll] * 6, *[run.bus_error] * 3,
                  run.reset, run.corruption, run.refusal, run.expiry, run.blink_restart] * 2
    operations += [run.two_lines, run.blink_change, *[run.transition] * 6 * run.pixels]
    alone = len(board.sim.models) == 1 or board.suffix == ONE_ROW.suffix
    least = board.count(120, 10000) if alone else board.count(60, 1000)
    # By chance a short run may have no bus error that strikes, and then goes on until one does.
    for count in range(least + 1000):
        if count >= least and run.struck:
            break
        with run.telling(count + 1):
            board.random.choice(operations)()
            run.judge.check()
    assert run.struck


def texts_with_colons(characters):
    """Each start of the characters, with one or two colons in every possible place."""
    for length, colons in itertools.product(range(len(characters) + 1), (1, 2)):
        for places in itertools.combinations(range(length + 1), colons):
            yield "".join(":" * (at in places) + char
                          for at, char in enumerate([*characters[:length], ""]))


@test(*CLOCKS)
def colons_in_every_place_match_the_reference_either_way_up(board, face):
    run = Run(board, face)
    for rotate in (0, 180):
        run.set("rotate", rotate)
        characters = board.random.sample(list(LETTERS), face.cells + 1)
        for count, text in enumerate(texts_with_colons(characters), 1):
            run.set_in(run.model.own, "align", board.random.choice(ALIGNMENTS))
            run.show(run.model.own, text)
            run.check(count)


@test("max6959", *MAX7219_54_55[2:])
def each_letter_and_spelling_matches_the_reference_either_way_up(board):
    run = Run(board)
    for count, (rotate, char) in enumerate(itertools.product((0, 180), run.letters), 1):
        run.set("rotate", rotate)
        run.show(run.model.own, char + ".1")
        run.check(count)
