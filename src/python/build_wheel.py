"""Packs the package, the library and the programs into a wheel.

`make wheel` runs this with the build folder and the version. pip uses it as a PEP 517 backend,
which calls `make wheel`.
"""

import base64
import hashlib
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NAME = "contact_graph_compiler"
METADATA = """\
Metadata-Version: 2.1
Name: contact-graph-compiler
Version: {version}
Summary: Temporal contact networks from scenarios and data, with outbreaks, paths and statistics
License: MIT
Requires-Python: >=3.10
Requires-Dist: numpy
Requires-Dist: pandas>=1.5
Provides-Extra: networkx
Requires-Dist: networkx; extra == "networkx"
Description-Content-Type: text/markdown

"""


def stripped(program: Path) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "copy")
        subprocess.run(["strip", "--strip-unneeded", "-o", copy, program], check=True)
        return copy.read_bytes()


def record_of(path: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{path},sha256={digest},{len(content)}\n"


def pack(build: Path, version: str) -> None:
    # ctypes loads the library, so any Python of this platform will do.
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    info, scripts = f"{NAME}-{version}.dist-info", f"{NAME}-{version}.data/scripts"
    files = {f"cgc/{path.name}": path.read_bytes() for path in sorted(HERE.glob("cgc/*.py"))}
    files["cgc/libcgc.so.0"] = stripped(build / "libcgc.so.0")
    for program in "cgc", "cgc-plot":
        if program == "cgc" or (build / program).exists():
            files[f"{scripts}/{program}"] = stripped(build / program)
    files["cgc/py.typed"] = b""
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = (
        METADATA.format(version=version).encode() + (ROOT / "doc/python.md").read_bytes()
    )
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(record_of(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    with zipfile.ZipFile(build / f"{NAME}-{version}-{tag}.whl", "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if path.startswith(scripts) else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    with tempfile.TemporaryDirectory() as build:
        make = ["make", f"--jobs={os.cpu_count() or 1}", f"BUILD={build}", "wheel"]
        environment = {"CFLAGS": "-O2", **os.environ, "PYTHON": sys.executable, "MAKEFLAGS": ""}
        if subprocess.run(make, cwd=ROOT, env=environment).returncode:
            sys.exit("cgc could not be built; `make deps` in a clone installs all that it needs")
        (wheel,) = Path(build).glob("*.whl")
        shutil.copy(wheel, wheel_directory)
    return wheel.name


class UnsupportedOperation(Exception):
    """By this name, PEP 517 lets a backend decline."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("`make dist` packs the source")


if __name__ == "__main__":
    pack(Path(sys.argv[1]), sys.argv[2])
