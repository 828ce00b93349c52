"""Write a self-contained wheel to dist/, with the licences of all that it holds, and try it. Run by `make wheel`."""

import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CRATE = ["--manifest-path", "crates/nagell-py/Cargo.toml", "--features", "bundled"]

# Rust's standard library needs this version of glibc, so no wheel can do with an older version.
GLIBC, POLICY = "2.17", "manylinux2014"
# The licences of FLINT and MPFR, and of GMP.
LICENCES_OF_LIBRARIES = ["LGPL-3.0-or-later", "LGPL-3.0-or-later OR GPL-2.0-or-later"]

NOTICE = """This wheel holds, beside nagell:

- FLINT (https://flintlib.org), linked statically. Its source is that in the crate flint3-sys.
- GMP (https://gmplib.org) and MPFR (https://www.mpfr.org), as shared libraries that may be replaced.
- The Rust crates whose directories stand beside this file, each under the licences in its directory.

FLINT, GMP and MPFR are under the GNU Lesser General Public License, version 3 or later: see COPYING.LESSER and
COPYING here. To link nagell with another FLINT, build it from its source with `pip install .` and FLINT_DIR set.
"""


def output(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True).strip()


def old_toolchain() -> dict[str, str]:
    """Installs conda-forge's compiler, GMP and MPFR, which are built for the old glibc. Returns the variables that select them."""
    prefix, machine = Path("target/conda-wheel").resolve(), platform.machine()
    suffix = "64" if machine == "x86_64" else machine
    packages = [f"gcc_linux-{suffix}", f"sysroot_linux-{suffix}={GLIBC}", "gmp", "mpfr"]
    subprocess.run(["scripts/conda.sh", prefix, *packages], check=True)
    compiler, target = str(prefix / f"bin/{machine}-conda-linux-gnu-gcc"), f"{machine}_unknown_linux_gnu".upper()
    return {
        "CC": compiler,
        "CFLAGS": f"-O2 -fPIC -isystem {prefix}/include",
        "CPPFLAGS": f"-isystem {prefix}/include",
        "LDFLAGS": f"-L{prefix}/lib -Wl,-rpath,{prefix}/lib",
        f"CARGO_TARGET_{target}_LINKER": compiler,
        "RUSTFLAGS": f"-L {prefix}/lib -C link-arg=-Wl,-rpath,{prefix}/lib",
    }


def build(scratch: Path) -> Path:
    # Left alone, FLINT tunes itself to this processor, and the wheel would crash on an older one.
    machine = output("cc", "-dumpmachine")
    variables = {"CFLAGS": "-O2 -fPIC", "build_alias": machine, "host_alias": machine}
    options = ["--release", "--strip", "--auditwheel", "repair", "--target-dir", "target/wheel", "--out", str(scratch)]
    if sys.platform == "linux":
        # maturin refuses a wheel that uses any symbol of a later glibc.
        variables, options = variables | old_toolchain(), [*options, "--compatibility", POLICY]
    subprocess.run(["maturin", "build", "--features", "bundled", *options], env=os.environ | variables, check=True)
    return next(scratch.glob("*.whl"))


def add_licences(directory: Path) -> list[str]:
    """Copies the licences of all that the wheel holds beside nagell, and returns their SPDX expressions."""
    tree = output("cargo", "tree", *CRATE, "--edges", "normal,no-proc-macro", "--prefix", "none", "--format", "{p}")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    directory.mkdir(parents=True)
    (directory / "NOTICE").write_text(NOTICE)
    expressions = list(LICENCES_OF_LIBRARIES)
    for package in json.loads(output("cargo", "metadata", *CRATE, "--format-version", "1"))["packages"]:
        if not package["source"] or (package["name"], "v" + package["version"]) not in linked:
            continue
        source, own = Path(package["manifest_path"]).parent, directory / f"{package['name']}-{package['version']}"
        own.mkdir()
        (own / "SPDX").write_text(f"{package['license']}\n")
        # Older crates write a slash for "OR".
        expressions.append(re.sub(r"\s*/\s*", " OR ", package["license"]))
        for file in source.iterdir():
            if file.is_file() and re.match("licen[cs]e|copying|notice", file.name, re.IGNORECASE):
                shutil.copy(file, own)
        for file in source.glob("c_src/mimalloc/*/LICENSE"):
            shutil.copy(file, own / "LICENSE-mimalloc")
        for file in source.glob("flint/COPYING*"):
            shutil.copy(file, directory)
    assert (directory / "COPYING.LESSER").exists()
    return expressions


def all_of(expressions: list[str]) -> str:
    """The SPDX expression that demands each of some expressions, without repeats."""
    tidied = (own if "(" in own else " OR ".join(sorted(own.split(" OR "))) for own in expressions)
    return " AND ".join(f"({own})" if " " in own else own for own in dict.fromkeys(tidied))


def name_licences(information: Path, expressions: list[str]) -> None:
    """Makes the metadata name each licence, and each file that holds the text of a licence (PEP 639)."""
    metadata, folder = information / "METADATA", information / "licenses"
    files = sorted(file.relative_to(folder) for file in (folder / "third-party").rglob("*") if file.is_file())

    def fields(own: re.Match[str]) -> str:
        expression = f"License-Expression: {all_of([own[1], *expressions])}"
        return "\n".join([expression, *(f"License-File: {file}" for file in files)])

    text = metadata.read_text(encoding="utf-8")
    text, count = re.subn(r"^License-Expression: (.*)$", fields, text, count=1, flags=re.MULTILINE)
    assert count == 1
    metadata.write_text(text, encoding="utf-8")


def try_out(wheel: Path, environment: Path) -> None:
    subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    output(environment / "bin/pip", "install", "--quiet", "--no-index", wheel)
    output(environment / "bin/python", "-c", "import nagell; assert nagell.verify(nagell.derive_example('edwards'))")
    licences = "import importlib.metadata as m; print(m.metadata('nagell')['License-Expression'])"
    assert "LGPL-3.0-or-later" in output(environment / "bin/python", "-c", licences)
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
        name_licences(information, add_licences(information / "licenses/third-party"))
        dist.mkdir(exist_ok=True)
        output("wheel", "pack", information.parent, "--dest-dir", dist)
        try_out(dist / built.name, scratch / "environment")
        print("Wrote", dist / built.name)


if __name__ == "__main__":
    main()
