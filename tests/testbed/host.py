# SPDX-License-Identifier: GPL-2.0-only
"""Paths, commands, progress, the cache and the host's own packages."""

import contextlib
import fcntl
import functools
import hashlib
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("BUILD", "build")
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "max69xx"
JOBS = len(os.sched_getaffinity(0))

# depmod is in sbin. The options and variables of an outer make are not meant for kbuild.
os.environ["PATH"] += ":/usr/sbin:/sbin"
for _name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES"):
    os.environ.pop(_name, None)


class Error(Exception):
    """A failure whose message says enough without a traceback."""


def say(text):
    sys.stderr.write(text + "\n")
    sys.stderr.flush()


@contextlib.contextmanager
def step(what, quiet_for=0):
    """Announce a long step, unless it ends within quiet_for seconds, and show that it goes on."""
    done = threading.Event()
    start = time.monotonic()

    def tick():
        if quiet_for and not done.wait(quiet_for):
            say(f"{what} ...")
        while not done.wait(20):
            say(f"{what} ... {time.monotonic() - start:.0f} s")

    if not quiet_for:
        say(f"{what} ...")
    threading.Thread(target=tick, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def run(*argv, stdin="", **options):
    """Run a command and return all that it printed. A failure raises Error with that text."""
    argv = [str(word) for word in argv]
    done = subprocess.run(argv, input=stdin, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", errors="replace", **options)
    if done.returncode:
        raise Error(f"{done.stdout}exit status {done.returncode}: {shlex.join(argv)[:300]}")
    return done.stdout


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def digest_files(*paths):
    """Of the names and contents of these files, and of all that is in these folders"""
    files = [each for path in paths for each in (path, *sorted(path.rglob("*")))
             if each.is_file() and each.suffix != ".pyc"]
    return digest(repr([(each.name, hashlib.sha256(each.read_bytes()).digest()) for each in files]))


def slug(text):
    """A file name that make and the shell take as it is."""
    return re.sub(r"[^\w.]+", "-", text, flags=re.ASCII)


@contextlib.contextmanager
def locked(path):
    """Keep other threads and processes away from path."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        with step(f"Waiting for {path.name}", quiet_for=30):
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name, fill):
    """The directory CACHE/name, which fill(directory) makes if it is not complete."""
    path = CACHE / name
    if not (path / ".complete").exists():
        with locked(path):
            if not (path / ".complete").exists():
                fill(fresh(path))
                (path / ".complete").touch()
    return path


def fresh(path):
    """An empty directory."""
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    return path


@functools.cache
def debian_release():
    """The host's Debian code name, or None on another system."""
    try:
        release = platform.freedesktop_os_release()
    except (AttributeError, OSError):
        return None
    return release.get("VERSION_CODENAME") if release.get("ID") == "debian" else None


@functools.cache
def architecture():
    return run("dpkg", "--print-architecture").strip()


def require(needs):
    """Install what is missing of {command or absolute path: Debian package}."""
    def missing():
        return sorted({package for need, package in needs.items()
                       if not (os.path.exists(need) if need[0] == "/" else shutil.which(need))})

    if not missing():
        return
    if not debian_release():
        raise Error("The test machine needs Debian 12 or 13. Missing here, by Debian's names: "
                    + " ".join(missing()))
    with locked(CACHE / "host-packages"):
        if missing():
            _install(missing())


@functools.cache
def _update(*apt):
    """What went wrong, if anything: an unreachable third-party source need not stop an install."""
    try:
        run(*apt, "update")
    except Error as error:
        return f"{error}\n"
    return ""


def _install(packages):
    names = " ".join(packages)
    sudo = ["sudo"] if os.geteuid() else []
    if sudo and not shutil.which("sudo"):
        raise Error(f"Packages are missing and there is no sudo. As root: apt install {names}")
    apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive",
           "apt-get", "-q", "-o", "DPkg::Lock::Timeout=600"]
    say(f"Installing {names}")
    update = _update(*apt)
    try:
        with step("Installing", quiet_for=30):
            run(*apt, "install", "-y", "--no-install-recommends", *packages)
    except Error as error:
        raise Error(f"{update}{error}\nCould not install {names}") from None
