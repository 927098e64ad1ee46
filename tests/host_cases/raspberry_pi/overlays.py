# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi overlays, as lines of config.txt load them."""

import itertools
import json
import re

from fake_pi import firmware, pi, pi4
from linedisp_check.config import Entry
from runner.checks import check
from testbed import host, kernels, modules
from testbed.guest import Guest

SPI = ("max6950", "max6951", "max6952", "max6954", "max7219", "max7221")
I2C = {"max6953": 0x50, "max6955": 0x60, "max6958": 0x38, "max6959": 0x38}
OVERLAYS = sorted((*SPI, *I2C))

MODULE = "maxim,matrix; maxim,reverse-chips;"
# What a line gives the display's node, beside its compatible, address and clock
PROPERTIES = {
    "max7219": "maxim,reverse-digits;",
    "max7221,reverse=off": "",
    "max7219,fc16,chips=4": MODULE + "maxim,num-chips = <4>;",
    "max7219,generic": MODULE + "maxim,flip-x; maxim,swap-xy;",
    "max7219,parola": MODULE + "maxim,flip-x;",
    "max7221,icstation": MODULE + "maxim,flip-x; maxim,flip-y;",
    "max7219,fc16,reverse_chips=off": "maxim,matrix;",
    "max7219,generic=off": "maxim,reverse-digits;",
    "max7219,matrix,flip_y,swap_xy": "maxim,matrix; maxim,flip-y; maxim,swap-xy;",
    "max7219,matrix,flip_x": "maxim,matrix; maxim,flip-x;",
    "max7219,fc16,chips=8,rows=2,fb":
        MODULE + "maxim,num-chips = <8>; maxim,module-rows = <2>; maxim,framebuffer;",
    "max7221,snake,rows=4,matrix,chips=128":
        "maxim,matrix; maxim,num-chips = <128>; maxim,module-rows = <4>; maxim,snake;",
    "max7219,fc16,reverse_rows,snake=off,fb=off": MODULE + "maxim,reverse-rows;",
    "max7219,cell1=0,cell0=3": "maxim,digit-map = <3 0>;",
    "max6954,type=14,chips=2,readback":
        "maxim,digit-type = <14>; maxim,num-chips = <2>; maxim,readback;",
    "max6952,chips=64,readback,bicolor": "maxim,num-chips = <64>; maxim,readback; maxim,bicolor;",
    "max6959,key1=28,poll=50,repeat": "linux,keycodes = <0 28>; poll-interval = <50>; autorepeat;",
    "max6955" + "".join(f"\ndtparam=key{n}={100 + n}" for n in range(32)):
        f"linux,keycodes = <{' '.join(str(100 + n) for n in range(32))}>;",
    "max6953" + "".join(f"\ndtparam=cell{n}={31 - n}" for n in range(32)):
        f"maxim,digit-map = <{' '.join(str(31 - n) for n in range(32))}>;",
    "max6958,seg_a=1,seg_b=2,seg_c=3,seg_d=4,seg_e=5,seg_f=6,seg_g=0,seg_dp=7":
        "maxim,segments = <1 2 3 4 5 6 0 7>;",
    "max6951" + "".join(f"\ndtparam=colon{n}_after={n + 1},colon{n}_digit={n + 4},colon{n}_bit={n}"
                        for n in range(4)): "maxim,colons = <1 4 0 2 5 1 3 6 2 4 7 3>;",
    **{f"{chip},rotate=180,max_brightness=9,scan=3,brightness=2\n"
       "dtparam=label=a b,text=12:34,digits=2,reverse,reverse_chips":
       'rotation = <180>; max-brightness = <9>; maxim,scan-digits = <3>; label = "a b";'
       'default-brightness = <2>; maxim,default-message = "12:34"; maxim,num-digits = <2>;'
       "maxim,reverse-digits; maxim,reverse-chips;" for chip in OVERLAYS},
}

# Where a line puts its chips
PLACES = {
    "max6951,chips=2": ["/pi-spi 0", "/pi-spi 1"],
    "max6950,spi1-2,chips=3": ["/pi-spi1 0", "/pi-spi1 1", "/pi-spi1 2"],
    "max7219,spi0-1,chips=8": ["/pi-spi 1"],
    "max6954,spi1-1": ["/pi-spi1 1"],
    "max6955,addr=0x65,i2c3": ["/pi-i2c3 65"],
    "max6953,i2c0": ["/pi-i2c0mux/first 50"],
    "max6958,i2c_csi_dsi": ["/pi-i2c0mux/second 38"],
    "max6959,i2c_csi_dsi0": ["/pi-i2c0mux/first 38"],
    "max6959,i2c-path=/pi-i2c5,addr=0x39": ["/pi-i2c5 39"],
    **{chip: ["/pi-spi 0"] for chip in SPI},
    **{chip: [f"/pi-i2c {address:x}"] for chip, address in I2C.items()},
}


def loaded(line, directory, pi5=False):
    """The tree with this overlay, and the nodes of its chips."""
    root = firmware.load(firmware.compile_tree(pi.header(pi5=pi5)), f"dtoverlay={line}", directory)
    return root, [node for node in root.walk() if node.string("compatible").startswith("maxim,")]


@check()
def parameters_set_their_properties():
    directory = pi.overlays()
    for line, properties in PROPERTIES.items():
        _, [node] = loaded(line, directory)
        assert node.string("compatible") == f"maxim,{line[:7]}", line
        found = {name: value for name, value in node.properties.items()
                 if name not in ("compatible", "reg", "spi-max-frequency", "phandle")}
        assert found == firmware.compile_tree(properties).properties, (line, found)


@check()
def a_parameter_overrules_the_kind_of_module_before_or_after_it():
    directory = pi.overlays()
    switches = {name: "maxim," + name.replace("_", "-")
                for name in ("reverse_chips", "flip_x", "flip_y", "swap_xy")}

    def properties(*words):
        return set(loaded(",".join(("max7219", *words)), directory)[1][0].properties)

    for kind in ("fc16", "generic", "parola", "icstation"):
        usual = properties(kind)
        for name, sets in switches.items():
            for word, wanted in ((name, usual | {sets}), (f"{name}=off", usual - {sets})):
                assert properties(kind, word) == properties(word, kind) == wanted, (kind, word)


@check()
def a_display_goes_on_its_bus_and_displaces_only_its_own_spidev():
    directory = pi.overlays()
    for line, places in PLACES.items():
        root, nodes = loaded(line, directory)
        found = sorted(f"{node.parent.path} {node.number('reg'):x}" for node in nodes)
        assert found == places, (line, found)
        assert all(node.parent.enabled for node in nodes), line
        displaced = [f"{node.parent.path} {node.number('reg')}" for node in root.walk()
                     if node.name.startswith("spidev") and not node.enabled]
        assert displaced == (places if line[:7] in SPI else []), (line, displaced)


@check()
def the_clock_is_the_chips_default_or_the_one_asked_for():
    directory = pi.overlays()
    for chip in SPI:
        _, [node] = loaded(chip, directory)
        assert node.number("spi-max-frequency") == (1e6 if chip.startswith("max72") else 4e6), chip
        _, nodes = loaded(f"{chip},chips=2,speed=500000,mode3", directory)
        for node in nodes:
            assert node.number("spi-max-frequency") == 500000, chip
            assert {"spi-cpol", "spi-cpha"} <= set(node.properties), chip


def on_a_pi_4(*lines):
    """The tree after these dtoverlay lines, of which some may be the Pi's own for a bus"""
    root, directory = firmware.compile_tree(pi4.nodes()), pi.overlays()
    for line in lines:
        if source := pi4.bus_overlay(line):
            firmware.apply(root, Entry(line, None, []), firmware.compile_source(source, True))
        else:
            firmware.load(root, f"dtoverlay={line}", directory)
    return root, [node for node in root.walk() if node.string("compatible").startswith("maxim,")]


@check()
def a_display_goes_on_a_further_spi_bus_after_the_pis_overlay_for_it():
    for bus, select in itertools.product(range(2, 7), (0, 1)):
        count = 3 if bus == 2 else 2
        for line, selects in ((f"max7219,spi{bus}-{select}", {select}),
                              (f"max6951,chips=2,spi{bus}-{select}",
                               {select, (select + 1) % count})):
            root, nodes = on_a_pi_4(f"spi{bus}-{count}cs", line)
            displaced = [node for node in root.walk()
                         if node.name.startswith("spidev") and not node.enabled]
            for found in (nodes, displaced):
                assert {(node.parent.name, node.number("reg")) for node in found} == {
                    (f"pi-spi{bus}", each) for each in selects}, line


def pins(node):
    """DIN, CLK, CS and DOUT of a display on any pins"""
    assert node.parent.string("compatible") == "spi-gpio" and node.number("reg") == 0
    return [number for signal in ("mosi", "sck", "cs", "miso")
            for number in node.parent.numbers(f"{signal}-gpios")[1:2]]


@check()
def any_pin_makes_a_bus_of_its_own_and_leaves_spi0_alone():
    directory = pi.overlays()
    untouched = firmware.source(firmware.compile_tree(pi.header()).find("spi0"))
    for line, wanted in {"max7219,din=17": [17, 11, 8], "max7221,clk=0": [10, 0, 8],
                         "max6950,cs=22": [10, 11, 22], "max6951,spi0-1,cs=5": [10, 11, 5],
                         "max6952,dout=6,cs=5,readback": [10, 11, 5, 6],
                         "max6954,cs=5,clk=27,din=17": [17, 27, 5]}.items():
        root, [node] = loaded(line, directory)
        assert pins(node) == wanted, line
        assert node.number("spi-max-frequency") == 1e6, line
        assert firmware.source(root.find("spi0")) == untouched, line
    root, _ = loaded("max6951,cs=5,chips=3", directory)
    assert firmware.source(root.find("spi0")) == untouched


@check()
def other_parameters_mean_the_same_on_any_pins_in_any_order():
    directory = pi.overlays()
    for chip, *words in (("max7219", "generic", "flip_x=off", "speed=2000000"),
                         ("max6954", "irq_gpio=17", "speed=200000"),
                         ("max6951", "speed=4000000", "mode3")):
        _, [usual] = loaded(",".join((chip, *words)), directory)
        for order in itertools.permutations((*words, "cs=5")):
            _, [node] = loaded(",".join((chip, *order)), directory)
            assert pins(node) == [10, 11, 5] and node.properties == usual.properties, order


@check()
def a_bus_that_is_named_after_the_pins_takes_their_place():
    directory = pi.overlays()
    for chip in SPI:
        assert (firmware.source(loaded(f"{chip},cs=5,spi0-1", directory)[0])
                == firmware.source(loaded(f"{chip},spi0-1", directory)[0])), chip


@check()
def irq_gpio_gives_an_interrupt_on_a_pin_with_its_pull_up():
    directory = pi.overlays()
    for chip in ("max6954", "max6955", "max6959"):
        root, [node] = loaded(f"{chip},irq_gpio=17", directory)
        pin = root.with_phandle(node.number("pinctrl-0"))
        assert node.numbers("interrupts") == [17, 8], chip
        assert root.with_phandle(node.number("interrupt-parent")) is root.labelled("gpio"), chip
        assert (pin.parent.name, pin.number("brcm,pins"), pin.number("brcm,pull")) == (
            "pi-gpio", 17, 2), chip


@check()
def those_for_a_pi_5_know_its_first_camera_connector():
    directory = pi.overlays() / "pi5"
    for chip in I2C:
        _, [node] = loaded(f"{chip},i2c_csi_dsi0", directory, pi5=True)
        assert node.parent.path == "/pi-i2c6", chip


def documented(entry):
    """The parameters of one entry of the README. "key<n> ... (n is 0-7" stands for eight."""
    names = set()
    for name, text in re.findall(r"^(?:Params: | {8})(\S+)(.*(?:\n {32}.*)*)",
                                 entry[entry.index("Params:"):], re.M):
        values = [""]
        if "<n>" in name:
            first, last = re.search(r"\(n is (\w+)-(\w+)", text).groups()
            values = (range(int(first), int(last) + 1) if first.isdigit()
                      else map(chr, range(ord(first), ord(last) + 1)))
        names |= {name.replace("<n>", str(value)) for value in values}
    return names


@check()
def the_readme_lists_exactly_their_parameters():
    entries = (host.ROOT / "dts/README").read_text().split("\nName:   ")[1:]
    listed = {entry.split()[0]: documented(entry) for entry in entries}
    directory = pi.overlays()
    assert sorted(listed) == OVERLAYS, sorted(listed)
    for chip in OVERLAYS:
        real = set(host.run("fdtget", "-p", directory / f"{chip}.dtbo", "/__overrides__").split())
        assert listed[chip] == real, f"{chip}: {listed[chip] ^ real}"


# For each boot, the chips that are fitted and the displays. A display is its lines, its device,
# its bus and its chips' numbers there, a text to write, and what each chip's digits then show.
BOOTS = {
    "home-made boards": (
        dict(spi0="max6951@0 max6952@1 max6952@1", spi1="max6950@0 max6950@1",
             i2c1="max6958@38 max6953@50", i2c3="max6959@38 max6959@39"),
        [("max6951,cell0=2,cell1=0,cell2=3,cell3=1,colon0_after=2,colon0_digit=4,colon0_bit=6\n"
          "dtparam=seg_a=0,seg_b=1,seg_c=2,seg_d=3,seg_e=4,seg_f=5,seg_g=6",
          "spi0.0", "pi-spi", [0], "17:41", "efg ef ef abef a - - -"),
         ("max6952,spi0-1,chips=2,reverse_chips", "spi0.1", "pi-spi", [1, 2], "Pi 5 yes",
          " yes|Pi 5"),
         ("max6950,spi1-0,chips=2,digits=2,reverse", "spi1.0", "pi-spi1", [0, 1], "12.34",
          "abdeg. bc - - -|bcfg abcdg - - -"),
         ("max6958", "1-0038", "pi-i2c", [0], "12.34", "bc abdeg. abcdg bcfg"),
         ("max6953,text=boot", "1-0050", "pi-i2c", [1], None, "boot"),
         ("max6959,i2c3,chips=2,key0=28", "3-0038", "pi-i2c3", [0, 1], "1234.7",
          "bc abdeg abcdg bcfg.|abc - - -")]),
    "modules and starbursts": (
        dict(nodes={"i2c2": "sim,digit-type = <14>;", "i2c3": "sim,digit-type = <7>;"},
             spi0="max7219@0 max7219@1 max7219@1", spi1="max7221@0 max7221@1 max6954@2",
             i2c1="max6955@60", i2c2="max6955@65", i2c3="max6955@60"),
        [("max7219", "spi0.0", "pi-spi", [0], "12.34", "- - - - bcfg abcdg abdeg. bc"),
         # An L: on FC-16 modules digits are rows, and the left one is the far one.
         ("max7219,spi0-1,fc16,chips=2", "spi0.1", "pi-spi", [1, 2], "L",
          "0 0 0 0 0 0 0 0|80 80 80 80 80 80 f8 0"),
         ("max7221,spi1-0,generic", "spi1.0", "pi-spi1", [0], "L", "0 0 0 2 2 2 2 fe"),
         ("max7221,spi1-1,reverse=off,rotate=180,scan=8,max_brightness=3,digits=4", "spi1.1",
          "pi-spi1", [1], "17", "- - def ef - - - -"),
         ("max6954,spi1-2,digits=2,reverse", "spi1.2", "pi-spi1", [2], "L.",
          "- d1,d2,e,f,. - - - - - -"),
         ("max6955", "1-0060", "pi-i2c", [0], "T", "a1,a2,i,l - - - - - - -"),
         ("max6955,i2c2,addr=0x65,type=14,key31=28", "2-0065", "pi-i2c2", [0], "T",
          "a,i,l - - - - - - -"),
         ("max6955,i2c3,type=7,cell0=8,cell1=0", "3-0060", "pi-i2c3", [0], "17",
          "abc - - - - - - - bc - - - - - - -")]),
}


@check(full=True, cases=BOOTS)
def lines_of_config_txt_make_working_displays(fitted, displays):
    kernel = kernels.stock()
    built = modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR)
    config_txt = "".join(f"dtoverlay={lines}\n" for lines, *_ in displays)
    plan = json.dumps([rest for _, *rest in displays])
    Guest("overlays-" + host.digest(plan), kernel, built,
          boards=firmware.boards(pi.header(**fitted), config_txt, pi.overlays()),
          files={**pi.guest_files(), "/test/plan": plan},
          command=pi.run_script("displays /test/plan"), virtual_time=True).run()
