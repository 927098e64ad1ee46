# SPDX-License-Identifier: GPL-2.0-only
"""The device-tree bindings, and the trees that should and should not fit them."""

import re
import shutil

from harness import tree
from fake_pi import pi
from runner import shards
from runner.checks import check
from runner.memo import once
from testbed import devicetree, host, kernels
from testbed.archive import Archive, refreshing

BINDINGS = host.ROOT / "Documentation/devicetree/bindings/auxdisplay"
WORK = host.BUILD / "bindings"

LED = "leds {{ #address-cells = <2>; #size-cells = <0>; led@0,7 {{ {} }}; }};"
IRQ = "interrupts-extended = <&sim 0 8>;"
GPIO = "gpio-controller; #gpio-cells = <2>;"
SEVEN = "maxim,digit-type = <7>;"
# What only 7-segment digits can have, by name
SEVEN_ONLY = {
    "maxim,segments": "maxim,segments = <6 5 4 3 2 1 0>;",
    "maxim,colons": "maxim,colons = <2 1 7>;",
    "leds": LED.format("reg = <0 7>;"),
}
DIGITS_ONLY = {
    **SEVEN_ONLY,
    "maxim,num-digits": "maxim,num-digits = <8>;",
    "maxim,digit-map": "maxim,digit-map = <1 0>;",
    "maxim,bicolor": "maxim,bicolor;",
    "maxim,reverse-digits": "maxim,reverse-digits;",
}
MATRIX_ONLY = ("maxim,flip-x", "maxim,flip-y", "maxim,swap-xy", "maxim,module-rows = <1>",
               "maxim,reverse-rows", "maxim,snake", "maxim,framebuffer")
MOST_SCANNED = {"max6950": 8, "max6951": 8, "max6952": 4, "max6953": 4, "max6954": 8,
                "max6955": 8, "max6958": 4, "max6959": 4, "max7219": 8, "max7221": 8}
CHIPS = tuple(MOST_SCANNED)


def keycodes(count):
    return f"linux,keycodes = <{' KEY_A' * count}>;"


# chip and properties: the right side of the limits that WRONG oversteps
RIGHT = (
    *((chip, f"rotation = <180>; maxim,scan-digits = <{most}>;")
      for chip, most in MOST_SCANNED.items()),
    ("max6951", "rotation = <0>; maxim,scan-digits = <1>;"),
    # Too fast for DOUT, but such trees are in use: the driver lowers the clock.
    ("max6952", "spi-max-frequency = <26000000>; maxim,num-chips = <64>; maxim,readback;"),
    ("max6952", "maxim,num-chips = <64>; maxim,digit-map = <255 0>;"),
    ("max6954", "maxim,num-chips = <64>; maxim,readback;" + keycodes(32)),
    ("max6954", SEVEN + "maxim,num-chips = <64>; maxim,digit-map = <1023 0>;"),
    ("max6955", "maxim,num-chips = <16>; wakeup-source;" + IRQ + keycodes(32)),
    ("max6955", GPIO + 'gpio-line-names = "a", "b", "c", "d", "e";'),
    ("max6955", "maxim,digit-type = <14>; maxim,num-digits = <8>;"),
    ("max6955", SEVEN + "maxim,num-digits = <16>; maxim,bicolor;"),
    ("max7219", "spi-max-frequency = <10000000>; maxim,num-chips = <128>;"),
    ("max7219", "maxim,num-chips = <128>; maxim,digit-map = <1023 0>;"),
    ("max7219", "maxim,matrix; maxim,num-chips = <128>; maxim,module-rows = <128>;"),
    ("max7221", "maxim,matrix; maxim,reverse-chips;" + ";".join(MATRIX_ONLY) + ";"),
    *(("max6955", SEVEN + text) for text in SEVEN_ONLY.values()),
    *(("max7219", text) for text in DIGITS_ONLY.values()),
)

# chip, properties, and what the complaint must say
WRONG = (
    ("max6950", "maxim,num-digits = <6>;", "maxim,num-digits"),
    ("max6951", "maxim,num-chips = <2>;", "maxim,num-chips"),
    ("max6951", "maxim,segments = <6 5 4 3 2 1 0 8>;", "maxim,segments"),
    ("max6951", "maxim,segments = <6 5 4>;", "maxim,segments"),
    ("max6951", "maxim,colons = <0 4 0>;", "maxim,colons"),
    ("max6951", "maxim,digit-map = <1 0>; maxim,reverse-digits;", "maxim,reverse-digits"),
    ("max6951", "maxim,bicolor; maxim,num-digits = <3>;", "maxim,num-digits"),
    ("max6951", "spi-cpol;", "spi-cpha"),
    ("max6951", LED.format("reg = <0 9>;"), "reg"),
    ("max6951", LED.format("reg = <0 7>; colour = <1>;"), "colour"),
    ("max6952", "spi-max-frequency = <27000000>;", "spi-max-frequency"),
    ("max6952", "maxim,num-chips = <65>;", "maxim,num-chips"),
    ("max6952", "maxim,colons = <2 0 0>;", "maxim,colons"),
    ("max6953", "max-brightness = <17>;", "max-brightness"),
    ("max6953", "maxim,num-digits = <0>;", "maxim,num-digits"),
    ("max6953", "maxim,digit-map = <0 64>;", "maxim,digit-map"),
    ("max6953", "maxim,readback;", "maxim,readback"),
    ("max6958", "linux,keycodes = <KEY_A>;", "does not allow"),
    ("max6959", "linux,keycodes = <1 2 3 4 5 6 7 8 9>;", "linux,keycodes"),
    ("max6959", "linux,keycodes = <KEY_A>; wakeup-source;", "interrupts"),
    ("max6959", IRQ + "wakeup-source;", "linux,keycodes"),
    ("max6959", "maxim,num-digit = <2>;", "maxim,num-digit"),
    ("max6959", GPIO + 'gpio-line-names = "a", "b", "c", "d";', "gpio-line-names"),
    ("max6951", "maxim,num-digits = <9>;", "maxim,num-digits"),
    ("max6952", "maxim,digit-map = <0 256>;", "maxim,digit-map"),
    ("max6951", "rotation = <90>;", "rotation"),
    ("max6951", "maxim,scan-digits = <0>;", "maxim,scan-digits"),
    *((chip, f"maxim,scan-digits = <{most + 1}>;", "maxim,scan-digits")
      for chip, most in MOST_SCANNED.items()),
    ("max6954", "maxim,digit-type = <8>;", "maxim,digit-type"),
    ("max6954", "maxim,num-chips = <65>;", "maxim,num-chips"),
    ("max6954", keycodes(1), "maxim,readback"),
    ("max6955", keycodes(33), "linux,keycodes"),
    ("max6955", keycodes(1) + "wakeup-source;", "interrupts"),
    ("max6955", "maxim,num-chips = <17>;", "maxim,num-chips"),
    ("max6955", "maxim,readback;", "maxim,readback"),
    ("max6955", "spi-max-frequency = <1000000>;", "spi-max-frequency"),
    ("max6955", "max-brightness = <17>;", "max-brightness"),
    ("max6955", "maxim,num-digits = <0>;", "maxim,num-digits"),
    ("max6955", "maxim,digit-type = <14>; maxim,num-digits = <9>;", "maxim,num-digits"),
    ("max6955", SEVEN + "maxim,num-digits = <17>;", "maxim,num-digits"),
    ("max6955", SEVEN + "maxim,segments = <6 5 4 3 2 1 0 8>;", "maxim,segments"),
    ("max6955", GPIO + 'gpio-line-names = "a", "b", "c", "d", "e", "f";', "gpio-line-names"),
    ("max6955", "maxim,matrix;", "maxim,matrix"),
    *(("max6955", kind + text, name) for name, text in SEVEN_ONLY.items()
      for kind in ("", "maxim,digit-type = <14>;")),
    ("max7219", "spi-max-frequency = <10000001>;", "spi-max-frequency"),
    ("max7219", "maxim,num-chips = <129>;", "maxim,num-chips"),
    ("max7219", "maxim,matrix; maxim,module-rows = <0>;", "maxim,module-rows"),
    ("max7219", "maxim,matrix; maxim,module-rows = <129>;", "maxim,module-rows"),
    ("max6952", "maxim,framebuffer;", "maxim,framebuffer"),
    ("max7219", "maxim,num-digits = <9>;", "maxim,num-digits"),
    ("max7219", "maxim,readback;", "maxim,readback"),
    ("max7219", "clocks = <&sim>;", "clocks"),
    ("max7221", keycodes(1), "linux,keycodes"),
    *(("max7219", f"{name};", "maxim,matrix") for name in MATRIX_ONLY),
    *(("max7219", "maxim,matrix;" + text, name) for name, text in DIGITS_ONLY.items()),
)

_kernel = once(kernels.headers)


@once
@refreshing
def _dt_schema():
    """Debian's package, unpacked: Debian 13 has it only among its backports."""
    host.require({f"/usr/lib/python3/dist-packages/{name}": f"python3-{package}"
                  for name, package in (("jsonschema", "jsonschema"), ("libfdt.py", "libfdt"),
                                        ("rfc3987.py", "rfc3987"), ("ruamel/yaml", "ruamel.yaml"))})
    archive = Archive(host.architecture())
    if not archive.records("dt-schema"):
        archive = Archive("arm64", f"{archive.suite}-backports")
    return host.cached("dt-schema/" + host.slug(archive.record("dt-schema")["Version"]),
                       lambda directory: archive.unpack(["dt-schema"], directory))


def tool(name, *words):
    usr = _dt_schema() / "usr"
    return host.run("env", f"PYTHONPATH={usr}/lib/python3/dist-packages",
                    usr / "bin" / name, *words)


@once
def schemas():
    """Ours, and the kernel's that they refer to, as (directory, processed file)."""
    directory = host.fresh(WORK) / "schemas"
    shutil.copytree(BINDINGS, directory / "auxdisplay")
    kernel = kernels.excerpt() / "Documentation/devicetree/bindings"
    # Nothing refers to this one, but it has the types of spi-cpol and spi-cpha.
    (directory / "spi").mkdir()
    shutil.copy(kernel / "spi/spi-controller.yaml", directory / "spi")
    wanted = list(directory.glob("*/*.yaml"))
    for path in wanted:
        for name in re.findall(r"\$ref: \"?([\w/,.-]+\.yaml)", path.read_text()):
            copy = (directory / name.removeprefix("/schemas/") if name.startswith("/")
                    else path.parent / name)
            original = kernel / copy.relative_to(directory)
            if original.exists() and not copy.exists():
                copy.parent.mkdir(parents=True, exist_ok=True)
                wanted.append(shutil.copy(original, copy))
    # It leaves out a faulty schema, which would then accept anything.
    found = tool("dt-mk-schema", "-j", "-o", WORK / "all.json", directory)
    assert not found, found
    return directory, WORK / "all.json"


def compiled(name, source):
    schemas()
    return devicetree.compile_source(_kernel(), source, WORK / f"{name}.dtb")


def boards(name, text):
    return compiled(name, f"/dts-v1/; / {{ #address-cells = <1>; #size-cells = <1>; {text} }};")


def complaints(*trees):
    """What our bindings find wrong. The tools exit 0 either way."""
    return tool("dt-validate", "-s", schemas()[1], "-l", "auxdisplay/maxim,max", *trees)


def fit(*trees):
    found = complaints(*trees)
    if found:
        raise host.Error(found)


@check()
def they_and_their_examples_are_valid():
    directory = schemas()[0]
    found = tool("dt-doc-validate", "-u", directory, directory / "auxdisplay")
    assert not found, found
    examples = [compiled(path.stem, tool("dt-extract-example", path))
                for path in BINDINGS.glob("maxim,max????.yaml")]
    assert len(examples) == 6, examples
    fit(*examples)


@check()
def they_have_the_style_and_licence_that_the_kernel_asks():
    host.require({"yamllint": "yamllint"})
    settings = kernels.excerpt() / "Documentation/devicetree/bindings/.yamllint"
    host.run("yamllint", "--strict", "-c", settings, BINDINGS)
    for path in BINDINGS.iterdir():
        assert "(GPL-2.0-only OR BSD-2-Clause)" in path.read_text().splitlines()[0], path


@check()
def the_test_boards_fit_them():
    valid = shards.valid_boards()
    assert valid
    fit(boards("boards", "".join(board.text for board in valid)))


@check()
def the_overlays_fit_them():
    trees = []
    for chip in CHIPS:
        trees.append(boards(chip, pi.board("max6951", "max6959")))
        host.run("fdtoverlay", "-i", trees[-1], "-o", trees[-1], pi.overlays() / f"{chip}.dtbo")
    fit(*trees)


@check()
def nodes_at_the_limits_fit_them():
    fit(boards("right", "".join(tree(chip, properties).text for chip, properties in RIGHT)))


@check()
def wrong_nodes_are_refused():
    found = complaints(*(boards(f"wrong-{number}", tree(chip, properties).text)
                         for number, (chip, properties, _) in enumerate(WRONG)))
    parts = re.split(r"^\S*wrong-(\d+)\.dtb:", found, flags=re.M)
    for number, (chip, properties, name) in enumerate(WRONG):
        about = "".join(text for key, text in zip(parts[1::2], parts[2::2]) if key == str(number))
        assert name in about, f"{chip} with {properties}\n{about or 'was accepted'}"
