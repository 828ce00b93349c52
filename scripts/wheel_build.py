"""Write a self-contained wheel to dist/, with the licences of all that it holds, and try it. Run by `make wheel`."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CRATE = ["--manifest-path", "crates/nagell-py/Cargo.toml", "--features", "bundled"]

NOTICE = """This wheel holds, beside nagell:

- FLINT (https://flintlib.org), linked statically. Its source is that in the crate flint3-sys.
- GMP (https://gmplib.org) and MPFR (https://www.mpfr.org), as shared libraries that may be replaced.
- The Rust crates whose directories stand beside this file, each under the licences in its directory.

FLINT, GMP and MPFR are under the GNU Lesser General Public License, version 3 or later: see COPYING.LESSER and
COPYING here. To link nagell with another FLINT, build it from its source with `pip install .` and FLINT_DIR set.
"""


def output(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True).strip()


def build(scratch: Path) -> Path:
    # Left alone, FLINT tunes itself to this processor, and the wheel would crash on an older one.
    machine = output("cc", "-dumpmachine")
    generic = {"CFLAGS": "-O2 -fPIC", "build_alias": machine, "host_alias": machine}
    options = ["--release", "--strip", "--auditwheel", "repair", "--target-dir", "target/wheel", "--out", str(scratch)]
    subprocess.run(["maturin", "build", "--features", "bundled", *options], env=os.environ | generic, check=True)
    return next(scratch.glob("*.whl"))


def add_licences(directory: Path) -> None:
    tree = output("cargo", "tree", *CRATE, "--edges", "normal,no-proc-macro", "--prefix", "none", "--format", "{p}")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    directory.mkdir(parents=True)
    (directory / "NOTICE").write_text(NOTICE)
    for package in json.loads(output("cargo", "metadata", *CRATE, "--format-version", "1"))["packages"]:
        if not package["source"] or (package["name"], "v" + package["version"]) not in linked:
            continue
        source, own = Path(package["manifest_path"]).parent, directory / f"{package['name']}-{package['version']}"
        own.mkdir()
        (own / "SPDX").write_text(f"{package['license']}\n")
        for file in source.iterdir():
            if file.is_file() and re.match("licen[cs]e|copying|notice", file.name, re.IGNORECASE):
                shutil.copy(file, own)
        for file in source.glob("flint/COPYING*"):
            shutil.copy(file, directory)
    assert (directory / "COPYING.LESSER").exists()


def try_out(wheel: Path, environment: Path) -> None:
    subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    output(environment / "bin/pip", "install", "--quiet", "--no-index", wheel)
    output(environment / "bin/python", "-c", "import nagell; assert nagell.verify(nagell.derive_example('edwards'))")
    if sys.platform == "linux":
        needed = output("ldd", next(environment.rglob("_native*.so"))).splitlines()
        borrowed = [line for line in needed if re.search("flint|gmp|mpfr|ntl", line) and str(environment) not in line]
        assert not borrowed, borrowed


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, dist = Path(name), Path("dist")
        built = build(scratch)
        output("wheel", "unpack", built, "--dest", scratch / "unpacked")
        information = next(scratch.glob("unpacked/*/*.dist-info"))
        add_licences(information / "licenses/third-party")
        dist.mkdir(exist_ok=True)
        output("wheel", "pack", information.parent, "--dest-dir", dist)
        try_out(dist / built.name, scratch / "environment")
        print("Wrote", dist / built.name)


if __name__ == "__main__":
    main()
