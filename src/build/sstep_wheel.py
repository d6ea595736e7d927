"""The build backend: a wheel of the Python package, the jar and the launcher.

It needs no package of its own, so a wheel can be built wherever Maven runs, also without an index.
"""

import base64
import hashlib
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The package is also a prefix, as `make install` fills one.
CONTENTS = {
    "src/python": "",
    "sstep": "sstep/bin/sstep",
    "target/sstep.jar": "sstep/share/sstep/sstep.jar",
    "experiments": "sstep/share/sstep/experiments",
    "results/reference": "sstep/share/sstep/reference",
}


class UnsupportedOperation(Exception):
    """The name by which pip and build know that there is no source distribution."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("install from the repository's git URL, or build a wheel")


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    # The launcher builds the jar if that is missing or stale, and says what it lacks.
    subprocess.run(["sh", ROOT / "sstep", "--version"], check=True, stdout=subprocess.DEVNULL)
    version = re.findall(r"(?m)^  <version>(.*)</version>", (ROOT / "pom.xml").read_text("utf-8"))[
        0
    ]
    info = f"sstep-{version}.dist-info"
    files = _contents() | {f"{info}/{name}": text.encode() for name, text in _info(version).items()}
    record = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    wheel = Path(wheel_directory, f"sstep-{version}-py3-none-any.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name == CONTENTS["sstep"] else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel.name


def _contents() -> dict[str, bytes]:
    files = {}
    for source, target in CONTENTS.items():
        path = ROOT / source
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            # The reference's figures are large, and `check` reads only its tables.
            if not file.is_dir() and file.suffix not in (".pyc", ".png"):
                files[Path(target, file.relative_to(path)).as_posix()] = file.read_bytes()
    return files


def _info(version: str) -> dict[str, str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    fields = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in project["dependencies"]),
    ]
    scripts = [f"{name} = {function}\n" for name, function in project["scripts"].items()]
    return {
        "METADATA": "\n".join(fields) + "\n",
        "WHEEL": "Wheel-Version: 1.0\nGenerator: sstep\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": "".join(["[console_scripts]\n", *scripts]),
    }


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
