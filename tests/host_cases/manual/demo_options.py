# SPDX-License-Identifier: GPL-2.0-only
"""make demo with a user's own board, folder and packages, as demo.rst describes it."""

import contextlib
import http.server
import os
import re
import signal
import ssl
import subprocess
import tempfile
import threading
import time
from pathlib import Path

from demo import film
from demo.trial import command, make_demo
from fake_pi import firmware
from linedisp_check import overlay
from runner.checks import check
from testbed import host

FOUR = "dtoverlay=max7219,fc16,chips=4"
CONFIG_TXT = """\ufeff# A whole file, from Windows
dtparam=audio=on
dtoverlay=vc4-kms-v3d,noaudio
[pi5]
dtoverlay=max7219,label=elsewhere
[pi4]
dtoverlay=spi1-3cs,cs1_pin=5
dtoverlay=i2c3,pins_2_3
dtoverlay=i2c-gpio,bus=7
[all]
dtoverlay=max7219:fc16
dtparam=label=dots,rotate=180
dtparam=spi=on
dtoverlay=max6951,spi1-0,chips=2,label=wide,rotate=180
dtoverlay=max6959,label=door,key0=28,key5=402,irq_gpio=17
dtparam=colon0_after=2,colon0_digit=1,colon0_bit=7
dtoverlay=max7219,din=25,clk=26,cs=4,label=pins
dtoverlay=max6952,din=12,clk=13,cs=6,dout=27,readback,label=read
include more.txt
dtoverlay=mine
dtoverlay=not-ours
""".replace("\n", "\r\n")
MORE_TXT = """dtoverlay=max6955,i2c3,type=14,key9=2,label=fourteen
dtoverlay=max6955,i2c3,addr=0x61,label=sixteen,rotate=180
dtoverlay=max6953,i2c-path=/i2c@7,bicolor,chips=2,label=colors
"""
MINE = """fragment@0 { target = <&spi0>; __overlay__ {
    display@1 { compatible = "maxim,max6952"; reg = <1>; label = "mine"; rotation = <180>; };
}; };"""
ON_MY_BOARDS = r"""
set -e
echo 80 01 03 > /sys/class/linedisp/linedisp0/raw; leds dots
for pair in wide:123456789.0 door:12:34 'fourteen:Kiwi 2.5' sixteen:HELLO mine:Café \
        pins:3.14 read:Pins; do
    echo "${pair#*:}" > "/dev/linedisp-${pair%%:*}"; leds "${pair%%:*}"
done
printf '\e[31mO\e[32;41mK\n' > /dev/linedisp7; leds 7
(sleep 1; key enter; key channelup; key fourteen:9; key door:0) &
for label in door fourteen; do
    timeout 3 evtest /dev/input/linedisp-keys-$label > /tmp/$label || : &
done
wait; grep -ho '(KEY_\w*), value 1' /tmp/door /tmp/fourteen
linedisp-check | grep -c ' works: '
echo $(ls /sys/class/net)
"""


@contextlib.contextmanager
def folder():
    with tempfile.TemporaryDirectory() as parent:
        yield host.fresh(Path(parent, "a user's \"folder\", $(false)"))


@contextlib.contextmanager
def started(**variables):
    with subprocess.Popen(command(**variables), cwd=host.ROOT, stdin=subprocess.DEVNULL, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          start_new_session=True) as make:
        try:
            yield make
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(make.pid, signal.SIGTERM)


def printed(done):
    """Without the last drawing"""
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.partition("\n\n/dev/linedisp0 ")[0].splitlines()


@check(full=True)
def a_whole_config_txt_gives_its_displays_and_keys():
    with folder() as boot:
        (boot / "config.txt").write_bytes(CONFIG_TXT.encode())
        (boot / "more.txt").write_text(MORE_TXT)
        (boot / "overlays").mkdir()
        (boot / "overlays/mine.dtbo").write_bytes(firmware.compile_source(MINE, plugin=True))
        (boot / "overlays/not-ours.dtbo").write_bytes(firmware.compile_source(
            "fragment@0 { target = <&no_such_label>; __overlay__ { }; };", plugin=True))
        done = make_demo(ON_MY_BOARDS, CONFIG=boot / "config.txt")
    assert printed(done) == [
        ".##.....", "..#.....", *["........"] * 5, "#.......",
        "123456789.0", "12:34", "KIWI 2.5", "HELLO", "Café", "3.14", "Pins", "OK",
        *(f"(KEY_{name}), value 1" for name in ("ENTER", "CHANNELUP", "ENTER", "1")),
        "9", "dummy0 lo"]


PROGRAM = """#!/usr/bin/python3\r
import os, pathlib, sqlite3, ssl, subprocess, time, zoneinfo, helper\r
print(os.getcwd(), helper.WORD, zoneinfo.ZoneInfo("Asia/Tokyo"))\r
start = time.monotonic()\r
for _ in range(50):\r
    pathlib.Path("made").write_text("there")\r
print("files take no time:", time.monotonic() - start < 1)\r
subprocess.run("echo bar > /sys/class/linedisp/linedisp0/font; echo AA > /dev/linedisp;"\r
               "leds 0 | sort -u; echo spoilt > link; echo spoilt > ../outside", shell=True)\r
print("waiting", flush=True)\r
while pathlib.Path("edited").read_text() != "new":\r
    time.sleep(0.1)\r
raise SystemExit(7)\r
"""


@check(full=True)
def a_folder_is_live_and_nothing_else_is_writable_and_two_demos_run_at_once():
    with folder() as app:
        outside = app.with_name("outside")
        outside.write_text("sound")
        (app / "link").symlink_to(outside)
        (app / "run").write_bytes(PROGRAM.encode())
        (app / "helper.py").write_text("WORD = 'found'\n")
        (app / "edited").write_text("old")
        # A console font whose every character is its two outer columns
        (app / "bar.psf").write_bytes(b"\x36\x04\x00\x08" + b"\x81" * 2048)
        host.run(host.ROOT / "tools/linedisp-font", "add", "--dir", app / "fonts", "bar",
                 app / "bar.psf")
        with started(CONFIG=FOUR, DIR=app, SCRIPT=app / "run") as make:
            lines = []
            for line in make.stdout:
                lines.append(line.strip())
                if line == "waiting\n":
                    break
            assert printed(make_demo("echo 5 > /dev/linedisp; leds", CONFIG="dtoverlay=max6951",
                                     DURATION=60)) == ["5"]
            (app / "edited").write_text("new")
            make.communicate(timeout=600)
        assert lines[:2] == ["/app found Asia/Tokyo", "files take no time: True"]
        assert re.fullmatch(r"(#\.{6}#\.?){2}\.+", lines[2]), lines
        assert make.returncode and lines[-1] == "waiting"
        assert (app / "made").read_text() == "there" and outside.read_text() == "sound"
        assert (app / "run").read_bytes() == PROGRAM.encode()


@check(full=True)
def duration_ends_a_script_and_record_keeps_its_pace():
    film.prepare()
    from PIL import Image, ImageSequence

    with folder() as place:
        done = make_demo("for n in 1 8 1; do echo $n > /dev/linedisp; sleep 2; done; sleep 99; no",
                         CONFIG="dtoverlay=max7219", DURATION=7.5, RECORD=place / "it's.gif")
        assert done.returncode == 0, done.stderr
        with Image.open(place / "it's.gif") as gif:
            frames = [(frame.info["duration"],
                       sum(red > 2 * green + 40
                           for red, green, _ in frame.convert("RGB").getdata()))
                      for frame in ImageSequence.Iterator(gif)]
    (_, one), (_, eight), (_, last) = lit = [frame for frame in frames if frame[1]]
    assert [round(length, -2) for length, _ in lit] == [2000, 2000, 3500]
    # Two segments, and all seven
    assert one == last and 3 < eight / one < 4


@check(full=True)
def the_network_has_certificates_and_packages_come_with_what_they_need():
    host.require({"openssl": "openssl"})
    with folder() as site:
        (site / "page").write_text("21.5")
        host.run("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=host",
                 "-addext", "subjectAltName=DNS:host", "-keyout", "key", "-out", "trusted",
                 cwd=site)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(site / "trusted", site / "key")

        class Handler(http.server.SimpleHTTPRequestHandler):
            def __init__(self, *arguments):
                super().__init__(*arguments, directory=site)

            def log_message(self, *arguments):
                pass

        with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
            server.socket = context.wrap_socket(server.socket, server_side=True)
            threading.Thread(target=server.serve_forever, daemon=True).start()
            os.environ["SSL_CERT_FILE"] = str(site / "trusted")
            # awk is a link that only gawk's installation makes. libz1 is a virtual package.
            done = make_demo(f"""python3 -c 'import urllib.request as web
print(web.urlopen("https://host:{server.server_port}/page").read().decode())' > /dev/linedisp
leds; awk --version | head -c 7; echo; sudo jq -Mn 1+1""",
                             CONFIG="dtoverlay=max7219", NET=1, PACKAGES="gawk jq libz1")
            server.shutdown()
    assert printed(done) == ["21.5", "GNU Awk", "2"]


@check(full=True, cases={"Ctrl-C": signal.SIGINT, "kill -9": signal.SIGKILL})
def no_qemu_is_left_behind(ending):
    host.require({"pgrep": "procps"})
    with folder() as app:
        (app / "run").write_text("echo up; while :; do :; done")
        with started(CONFIG=FOUR, SCRIPT=app / "run") as make:
            assert make.stdout.readline() == "up\n"

            def members(*options):
                return subprocess.run(["pgrep", "-g", str(make.pid), "-r", "DRS", *options],
                                      capture_output=True, text=True).stdout.split()

            assert members("qemu")
            [demo] = members("python3")
            os.kill(int(demo), ending)
            assert make.wait(60)
            deadline = time.monotonic() + 60
            while members():
                assert time.monotonic() < deadline
                time.sleep(0.1)


def refused(says, config_txt=None, **variables):
    with folder() as place:
        if config_txt:
            (place / "config.txt").write_bytes(config_txt)
            variables["CONFIG"] = place / "config.txt"
        done = make_demo(**variables)
    *progress, line, _ = done.stderr.splitlines()
    assert done.returncode and not done.stdout and says in line, done.stderr
    assert all(re.search(r" \.\.\.( \d+ s)?$|^Installing ", each) for each in progress), done.stderr
    return "Booting Linux ..." in progress


@check(full=True, cases={
    "parameter": ("no parameter chps; did you mean chips?", {"CONFIG": "dtoverlay=max7219,chps=4"}),
    "value": ("chips=four is wrong", {"CONFIG": "dtoverlay=max7219,chips=four"}),
    "address": ("from 0x38 to 0x39", {"CONFIG": "dtoverlay=max6959,addr=0x70"}),
    "bus": ("dtoverlay=spi1-3cs", {"CONFIG": "dtoverlay=max7219,spi1-0"}),
    "overlay": ("names no display", {"CONFIG": "dtoverlay=max7218"}),
    "file": ("CONFIG=no such.txt is neither", {"CONFIG": "no such.txt"}),
    "section": ("under [pi5]", {"config_txt": b"[pi5]\ndtoverlay=max7219\n"}),
    "UTF-16": ("UTF-16", {"config_txt": "dtoverlay=max7219\n".encode("utf-16")}),
    "twins": ("Line 2 of", {"config_txt": b"dtoverlay=max7219\ndtoverlay=max7219\n"}),
    "overlap": ("same address", {
        "config_txt": b"dtoverlay=max6953,chips=2\ndtoverlay=max6953,addr=0x51\n"}),
    "chip select": ("no chip select 0", {"config_txt": b"dtoverlay=spi0-0cs\ndtoverlay=max7219\n"}),
    "pin of spi0": ("GPIO 10 also belongs to spi0", {
        "config_txt": b"dtparam=spi=on\ndtoverlay=max7219,cs=22,clk=27\n"}),
    "shared pin": ("GPIO 11 also belongs to", {
        "config_txt": b"dtoverlay=max7219,cs=5,din=17\ndtoverlay=max7219,cs=6,din=27\n"}),
    "pin twice": ("GPIO 10 for two signals", {"CONFIG": "dtoverlay=max7219,cs=10"}),
    "no such pin": ("no GPIO 58", {"CONFIG": "dtoverlay=max7219,cs=58"}),
    "no dout": ("readback needs dout", {"CONFIG": "dtoverlay=max6952,cs=5,readback"}),
    "two chips on pins": ("no chip select 1", {"CONFIG": "dtoverlay=max6951,cs=5,chips=2"}),
    "folder": ("DIR=no such is not a folder", {"DIR": "no such"}),
    "script": ("Cannot read the script no such", {"SCRIPT": "no such"}),
    "package": ("has no package pithon3", {"PACKAGES": "jq pithon3"}),
    "option for apt": ("has no package --purge", {"PACKAGES": "--purge"}),
    "recording": ("Cannot write the recording no/such.gif", {"RECORD": "no/such.gif"}),
    "duration": ("number of seconds", {"DURATION": "1; reboot"}),
    "switch": ("1 or 0", {"NET": "maybe"}),
})
def bad_input_gets_one_line_before_the_boot(says, variables):
    assert not refused(says, **variables)


@check(full=True)
def a_line_that_the_driver_refuses_gets_its_reason():
    assert refused("4 chips do not divide into 3", CONFIG=f"{FOUR},rows=3")


@check()
def variables_of_the_environment_do_not_count():
    recipe = host.run("make", "-n", "demo", "NET=1", cwd=host.ROOT,
                      env={**os.environ, "DIR": "/etc", "CONFIG": "release"})
    assert re.findall(r"--\w+=\w*", recipe) == ["--NET=1"]


@check(cases={"on": ("on", [2]), "off": ("off", [1])})
def a_parameter_can_switch_a_fragment_off(value, wanted):
    base = firmware.compile_tree("")
    loading = overlay.Overlay(firmware.compile_source("""
        fragment@1 { target-path = "/"; __overlay__ { chosen = <1>; }; };
        fragment@2 { target-path = "/"; __dormant__ { chosen = <2>; }; };
        __overrides__ { second = <0>, "!1=2"; };""", plugin=True), base)
    loading.set("second", value)
    assert [body.number("chosen") for body, _ in loading.fragments()] == wanted
