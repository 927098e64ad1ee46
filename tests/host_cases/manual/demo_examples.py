# SPDX-License-Identifier: GPL-2.0-only
"""The example programs in the demo that their page names, judged by what the LEDs show."""

import collections
import re
import shlex

from demo.trial import make_demo
from pages import ROOT, block
from runner.checks import check
from viewer import NARROW

PAGE = "Documentation/auxdisplay/max69xx/examples.rst"

# "see NAME [COUNT PAUSE]" looks at the display $seen, and "note NAME WORDS" reports anything else.
PRELUDE = r"""
cd /root/examples
seen=0
note() { echo "@$1=${*:2}"; }
see() {
    for ((n = 0; n < ${2:-1}; n++)); do
        look=$(leds $seen)
        note $1 "${look//$'\n'/ }"
        sleep ${3:-0}
    done
}
"""


def variables(words):
    """Those of the one demo command on the page that has these words"""
    [command] = {found for found in re.findall(r"make demo ([^`\n]+)", (ROOT / PAGE).read_text())
                 if found.endswith(words)}
    return dict(word.split("=", 1) for word in shlex.split(command))


class Run:
    """One boot. It reports every fault, since several examples share it."""

    def __init__(self, script, **options):
        self.done = make_demo(PRELUDE + script + "\nnote end yes", **options)
        self.notes, self.faults = collections.defaultdict(set), []
        for name, value in re.findall(r"^@(\w+)=(.*)", self.done.stdout, re.M):
            self.notes[name].add(value.rstrip())

    def expect(self, **wanted):
        for name, values in wanted.items():
            values = values if isinstance(values, set) else {values}
            if self.notes[name] != values:
                self.faults.append(f"{name}: {self.notes[name]}, wanted {values}")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.expect(end="yes")
        assert not self.faults, "\n".join([*self.faults, self.done.stdout, self.done.stderr])


# Neither board repeats a key. Three looks see both halves of a fast blink.
TIMER = """
timer {device} & sleep 0.2
see minutes 3 0.25
for _ in 4 3 2 1; do key {down}; done; key {enter}; key {up}
see seconds 3 0.25
key {enter}; sleep 2
see running
sleep 60
see ringing 3 0.25
key {enter}; key {up} 2; sleep 2; key {enter}; key {enter}
see held
kill $!; wait $!
echo left >/sys/class/linedisp/$(basename $(realpath /dev/linedisp{label}))/align
"""
MENU = """
menu {options} 11 22 33 >/tmp/choice & sleep 2
key {down}
see menu
key {enter}; wait $!
note choice $(</tmp/choice)
"""


def expect_timer_and_menu(run):
    run.expect(minutes={" 5:00", "  :00"}, seconds={" 1:01", " 1:"}, running=" 0:59",
               ringing={" 0:00", ""}, menu="22", choice="22")
    # One step at the press, and one about every 0.1 s from 0.5 s on. The chip's scan blurs that.
    if not run.notes["held"] & {f"{minutes}:01" for minutes in range(13, 19)}:
        run.expect(held="16:01")


ALARM = """
seen=0
cd /sys/class/linedisp/linedisp0
settings() { note $1 $(cat scroll_mode hold_ms expire_ms); }
echo dashes >scroll_mode; echo 3000 >hold_ms; echo 1 >expire_ms
echo 1 >/dev/linedisp
alarm 110
see raised
echo 2 >/dev/linedisp &
alarm 112; sleep 60
see lasting
alarm off
see notice
settings restored
alarm off
see undisturbed
sleep 3
see after
echo through >scroll_mode; echo 0 >hold_ms; echo 0 >expire_ms
alarm 110; sleep 20
see standing
alarm off; sleep 1
see ended
settings restored_again
"""


@check(full=True)
def the_timer_the_menu_and_the_alarm_work_in_the_plain_demo():
    keys = {"up": "up", "down": "down", "enter": "enter"}
    with Run("seen=clock" + TIMER.format(device="/dev/linedisp-clock", label="-clock", **keys)
             + MENU.format(options="--display /dev/linedisp-clock", **keys) + ALARM) as run:
        expect_timer_and_menu(run)
        run.expect(raised="110", lasting="112", notice="2", restored="dashes 3000 1",
                   undisturbed="2", after="", standing="110", ended="",
                   restored_again="through 0 0")


# Without job control, the first subscriber's children would outlive kill and hide a fault.
MQTT_FIRST = """
echo 0 >/sys/class/linedisp/linedisp0/hold_ms
echo >/dev/linedisp
set -m
"""
MQTT = r"""
sleep 6
see recipe
kill %?mqtt
broker() { mosquitto 2>/dev/null & broker=$!; sleep 7; }
send() { mosquitto_pub -t linedisp/text "$@"; sleep 0.5; }
kill %mosquitto; sleep 1

install -D -t /usr/local/lib/linedisp mqtt
$(sed -n 's/^ExecStart=//p' linedisp-mqtt.service) & sleep 1
broker; send -m 1
see late_broker
kill $broker; sleep 3
broker; send -m $'-2\r\n'
see restarted_broker
send -m $'3\n4'
see two_lines
send -n
see emptied
echo 0 >/sys/class/linedisp/linedisp0/scroll_step_ms
send -m "$(printf '5%.0s' {1..5000})"
see long
send -m $'%s\\n $(touch /tmp/ran) * \e[5m'
note payload "$(</sys/class/linedisp/linedisp0/message)" $(ls /tmp/ran 2>/dev/null)
"""
NODE = """
see node
echo 1000 >/sys/class/linedisp/linedisp0/hold_ms
alarm 112
mkfifo /tmp/read
node --input-type=module -e '
    import { writeFile } from "node:fs/promises";
    import { show } from "./linedisp.mjs";
    for (const text of [1, 2, "3\\n3", 4, 5]) show(text);
    setTimeout(() => writeFile("/tmp/read", "yes"), 500);' &
note file_access $(timeout 20 cat /tmp/read)
see during_alarm
alarm off; sleep 0.3
for turn in 1 2 3 4 5; do sleep 1 & see turn$turn; wait $!; done
"""


@check(full=True)
def the_timer_the_menu_mqtt_and_node_work_on_the_pages_board():
    keys = {"up": "channelup", "down": "channeldown", "enter": "ok"}
    packages = " ".join(variables(words)["PACKAGES"] for words in ('-clients"', "nodejs"))
    with Run(TIMER.format(device="", label="", **keys) + MENU.format(options="", **keys)
             + block(PAGE, "node -e") + NODE + MQTT_FIRST + block(PAGE, "mosquitto_pub") + MQTT,
             **variables("colon0_bit=7"), PACKAGES=packages) as run:
        expect_timer_and_menu(run)
        run.expect(node="21.5°", file_access="yes", during_alarm="112",
                   turn1="1", turn2="2", turn3="3 3", turn4="4", turn5="5")
        run.expect(recipe="21.5°", late_broker="1", restarted_broker="-2", two_lines="3 4",
                   emptied="", long="5555", payload=r"%s\n $(touch /tmp/ran) *  [5m")


WEATHER = """
mkdir /tmp/www
report() { echo '{"current": {"temperature_2m": '$1', "weather_code": '$2'}}' >/tmp/www/now; }
# The icon has the first two of every six seconds.
at() { sleep $(((($1 + 5 - EPOCHSECONDS % 6) % 6) + 1)); }
both() { at 1; see $1_icon; at 4; see $1; }
report -11.6 73
busybox httpd -f -p 127.0.0.1:8000 -h /tmp/www & server=$!
date -s 12:34:00 >/dev/null
weather --every 4 http://127.0.0.1:8000/now & weather=$!
sleep 5
both cold
report null 0; sleep 14
see nonsense
report 21.4 61; sleep 5
both wet
date -s 12:34:00 >/dev/null
kill -STOP $server; sleep 14
see hung
kill -CONT $server; sleep 1; at 4
see back
kill $server; sleep 14
see dead
kill $weather; sleep 4
see killed
"""
SNOW, UMBRELLA = "226b142a146b22", "0c4e8f7f0f0e0c"


def columns(look):
    return bytes(sum((dot == "#") << y for y, dot in enumerate(column))
                 for column in zip(*look.split()))


def halves(look):
    """Each half of the panel as narrow digits, with any other shape in hex"""
    digits = {shape: character for character, shape in NARROW.items()}
    return tuple(" ".join(digits.get(shape, shape.hex()) for shape in half.split(b"\0") if shape)
                 for half in (columns(look)[:18], columns(look)[18:]))


@check(full=True)
def the_weather_clock_drops_a_dead_report_and_the_rule_divides_the_panel():
    by_hand = f"""echo >/sys/class/linedisp/linedisp0/zones
        echo ° >/sys/class/linedisp/linedisp0/glyphs
        date -s 12:34:00 >/dev/null
        {block(PAGE, "udevadm trigger")}
        sleep 2; see shared 3 0.6"""
    with Run(WEATHER + by_hand, **variables("chips=4")) as run:
        for name in set(run.notes) - {"end"}:
            run.notes[name] = set(map(halves, run.notes[name]))
        time, minus, degree = "1 2 : 3 4", "080808", "0303"
        run.expect(cold=(time, f"{minus} 1 2 {degree}"), cold_icon=(time, SNOW),
                   wet=(time, f"2 1 {degree}"), wet_icon=(time, UMBRELLA),
                   back=(time, f"2 1 {degree}"), nonsense=(time, ""), hung=(time, ""),
                   dead=(time, ""), killed=("", ""),
                   shared={(time, "4 8 020502"), ("1 2 3 4", "4 8 020502")})
