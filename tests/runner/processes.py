# SPDX-License-Identifier: GPL-2.0-only
"""Give each check a process of its own, so that no two share the state of a library.

A fork of the runner would inherit the locks that its threads hold. So servers are forked
before the first thread starts, with the checks imported, and they fork the checks' processes.
"""

import contextlib
import ctypes
import dataclasses
import faulthandler
import functools
import gc
import json
import multiprocessing
import os
import queue
import select
import signal
import sys
import tempfile
import threading
import time
import traceback

PR_SET_PDEATHSIG = 1
_prctl = ctypes.CDLL(None).prctl


def _fork(function, *arguments):
    """Run function in a process that ends with this one, however that ends. Returns its id."""
    parent = os.getpid()
    sys.stdout.flush()
    sys.stderr.flush()
    if pid := os.fork():
        return pid
    try:
        _prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() == parent:
            function(*arguments)
            os._exit(0)
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(1)


def _perform(check, output, result, crash):
    for stream in (sys.stdout, sys.stderr):
        os.dup2(output, stream.fileno())
        stream.reconfigure(line_buffering=True)
    faulthandler.enable(crash)
    json.dump(check.outcome(), result)
    for stream in (result, sys.stdout, sys.stderr):
        stream.flush()


def _relay(output, pid, send):
    """Pass on what a process prints, in whole lines, until it ends. Returns its exit code."""
    pending, ended, status = b"", 0, 0
    # A program that it left behind may keep the pipe open.
    while not ended:
        select.select([output], [], [], 0.2)
        ended, status = os.waitpid(pid, os.WNOHANG)
        if select.select([output], [], [], 0)[0]:
            data = os.read(output, 1 << 20)
            lines, newline, pending = (pending + data).rpartition(b"\n")
            if newline:
                send(lines.decode(errors="replace"))
            if not data and not ended:
                ended, status = os.waitpid(pid, 0)
    if pending:
        send(pending.decode(errors="replace"))
    return os.waitstatus_to_exitcode(status)


def _attend(check, send):
    """(status, detail) of a check, even if its process dies."""
    near, far = os.pipe()
    with tempfile.TemporaryFile("w+") as result, tempfile.TemporaryFile() as crash:
        pid = _fork(_perform, check, far, result, crash)
        os.close(far)
        code = _relay(near, pid, send)
        os.close(near)
        result.seek(0)
        crash.seek(0)
        if not code and (text := result.read()):
            return json.loads(text)
        how = f"signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exit status {code}"
        return "fail", f"{crash.read().decode(errors='replace')}its process died: {how}"


def _serve(checks, connection):
    # Ctrl-C ends the runner, and so us. Programs that we start would inherit SIG_IGN.
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda *_: None)
    # A collection would make each process copy all of our memory.
    gc.freeze()
    while True:
        connection.send(_attend(checks[connection.recv()], connection.send))


@dataclasses.dataclass
class Job:
    name: str
    full: bool
    run: object     # takes the report


@contextlib.contextmanager
def isolated(checks, workers):
    """The checks as jobs, of which so many can run at a time, from any thread."""
    assert threading.active_count() == 1, "too late to fork"
    idle, servers = queue.SimpleQueue(), []

    def run(number, report):
        server, start = idle.get(), time.monotonic()
        try:
            server.send(number)
            while isinstance(message := server.recv(), str):
                report.say(message)
        finally:
            idle.put(server)
        report.add(checks[number].name, *message, time.monotonic() - start)

    try:
        for _ in range(min(workers, len(checks))):
            near, far = multiprocessing.Pipe()
            with far:
                servers.append(_fork(_serve, checks, far))
            idle.put(near)
        yield [Job(check.name, check.full, functools.partial(run, number))
               for number, check in enumerate(checks)]
    except KeyboardInterrupt:
        # They end with the runner. Any sooner, and its threads would report their deaths.
        servers.clear()
        raise
    finally:
        for pid in servers:
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
