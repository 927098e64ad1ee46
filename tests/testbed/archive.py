# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages of any architecture and release, unpacked without root or installation."""

import contextlib
import functools
import os
import re
import subprocess
import tempfile
from pathlib import Path

from . import host

# Everything else, proxies and keys among it, stays as the host has it.
APT_CONF = """
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear APT::Architectures;
#clear APT::Default-Release;
APT::Architecture "{arch}";
APT::Architectures {{ "{arch}"; }};
APT::Update::Error-Mode "any";
Acquire::Languages "none";
Acquire::Retries "3";
Dir::State::lists "{state}/lists";
Dir::State::status "/dev/null";
Dir::Cache "{state}";
Dir::Cache::pkgcache "pkgcache.bin";
Dir::Cache::srcpkgcache "";
Dir::Etc::sourcelist "{state}/sources.list";
Dir::Etc::sourceparts "-";
Dir::Etc::preferences "-";
Dir::Etc::preferencesparts "-";
"""
PACKAGE_NAME = r"[a-z0-9][a-z0-9.+-]+"


class Stale(host.Error):
    """The package lists and the archive disagree."""


def refreshing(function):
    """Run function again with new package lists if the archive has moved on.

    Lists are otherwise never renewed, so a filled cache needs no network and
    a new Debian kernel does not cost a rebuild in the middle of someone's work.
    """
    @functools.wraps(function)
    def wrapper(*args, **options):
        try:
            return function(*args, **options)
        except Stale:
            for stamp in host.CACHE.glob("apt/*/.complete"):
                stamp.unlink(missing_ok=True)
            return function(*args, **options)
    return wrapper


@functools.cache
def mirrors():
    """The addresses that the host's apt has for Debian's archive and its security updates."""
    release = host.debian_release()
    listing = host.run("apt-get", "indextargets", "--no-release-info", "--format",
                       "$(RELEASE) $(REPO_URI)", "Identifier: Packages", "Component: main")
    sources = [line.split() for line in listing.splitlines() if len(line.split()) == 2]
    # Other vendors name their suites after Debian's too.
    own = host.run("apt-get", "indextargets", "--format", "$(REPO_URI)", "Origin: Debian").split()
    sources.sort(key=lambda source: source[1] not in own)

    def find(suffix):
        suites = [name + suffix for name in (release, "stable", "oldstable")]
        return next((uri for suite, uri in sources if suite in suites), None)

    if not find(""):
        raise host.Error(f"apt has no source for Debian {release}, component main")
    return find(""), find("-security")


class Archive:
    """One suite for one architecture, seen through an apt state of our own."""

    def __init__(self, arch, suite=None):
        if not host.debian_release():
            raise host.Error("The test machine needs Debian 12 or 13: it takes its kernels and"
                             " programs from the Debian mirror that the host's apt uses.")
        self.arch = arch
        self.suite = suite or host.debian_release()
        self.state = host.cached(f"apt/{self.suite}-{arch}", self._update)

    def _update(self, state):
        main, security = mirrors()
        sources = f"deb {main} {self.suite} main\n"
        if security and "-" not in self.suite:
            sources += f"deb {security} {self.suite}-security main\n"
        (state / "sources.list").write_text(sources)
        (state / "apt.conf").write_text(APT_CONF.format(arch=self.arch, state=state))
        (state / "lists/partial").mkdir(parents=True)
        with host.step(f"Reading Debian's package lists ({self.suite}, {self.arch})"):
            host.run("apt-get", "-c", state / "apt.conf", "-q", "update")

    def _query(self, *words):
        return subprocess.run(["apt-cache", "-c", self.state / "apt.conf", *words],
                              capture_output=True, encoding="utf-8").stdout

    def names(self, prefix):
        return self._query("pkgnames", prefix).split()

    def records(self, *names):
        """{name: {field: value}} for those of the packages that exist."""
        stanzas = self._query("show", "--no-all-versions", *names).split("\n\n") if names else []
        records = [dict(re.findall(r"^([\w-]+): (.*)", text, re.M)) for text in stanzas]
        return {record["Package"]: record for record in records if record.get("Package") in names}

    def record(self, *alternatives):
        """The record of the first of these packages that exists."""
        found = self.records(*alternatives)
        for name in alternatives:
            if name in found:
                return found[name]
        raise Stale(f"Debian {self.suite} has no {' or '.join(alternatives)} for {self.arch}")

    def resolve(self, packages, present=()):
        """The packages that apt would install for these, if it had those that are present."""
        for name in packages:
            if not re.fullmatch(PACKAGE_NAME, name) or not self._query("showpkg", name).startswith(
                    f"Package: {name}\n"):
                raise host.Error(f"Debian {self.suite} has no package {name} for {self.arch}")
        # Without their dependencies, which are thus left out too.
        fields = ("Package", "Version", "Architecture", "Multi-Arch", "Provides")
        with tempfile.NamedTemporaryFile("w") as status:
            for record in self.records(*present).values():
                print(*(f"{field}: {record[field]}" for field in fields if field in record),
                      "Status: install ok installed\n", sep="\n", file=status, flush=True)
            try:
                plan = host.run("apt-get", "-c", self.state / "apt.conf", "--simulate",
                                "-o", f"Dir::State::status={status.name}",
                                "-o", "Dir::Cache::pkgcache=", "--no-install-recommends",
                                "--no-upgrade", "install", *packages,
                                env={**os.environ, "LC_ALL": "C"})
            except host.Error as error:
                raise host.Error(f"apt cannot install {' '.join(packages)}: " + " ".join(
                    re.findall(r"^E: (.*)", str(error), re.M))) from None
        return sorted(set(re.findall(r"^Inst (\S+)", plan, re.M)) - set(present))

    @contextlib.contextmanager
    def downloaded(self, names):
        """The .deb files of these packages, for as long as the block lasts."""
        with tempfile.TemporaryDirectory(prefix="max69xx-") as downloads:
            try:
                if names:
                    host.run("apt-get", "-c", self.state / "apt.conf", "-q", "download", *names,
                             cwd=downloads)
            except host.Error as error:
                raise Stale(str(error)) from None
            yield sorted(Path(downloads).glob("*.deb"))

    def unpack(self, names, target):
        with self.downloaded(names) as debs:
            for deb in debs:
                extract(deb, target)


def extract(deb, target):
    # dpkg-deb -x would replace the links of a merged /usr with directories.
    host.run("bash", "-o", "pipefail", "-c", 'dpkg-deb --fsys-tarfile "$1" |'
             ' tar -x --keep-directory-symlink -C "$2"', "unpack", deb, target)


def dependencies(record):
    """The names that a package depends on; of alternatives, the first."""
    fields = f"{record.get('Pre-Depends', '')},{record.get('Depends', '')}"
    return re.findall(r"(?:^|,)\s*([a-z0-9][a-z0-9.+-]*)", fields)
