"""The command `sstep`. It lies outside the package, so that it starts without importing NumPy."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

_HERE = Path(__file__).resolve().parent

# The wheel's package is laid out as `make install` lays out a prefix.
_PREFIX = _HERE / "sstep"


def launcher() -> Path:
    """The shell script that starts Java: the wheel's, or else the clone's."""
    installed = _PREFIX / "bin" / "sstep"
    return installed if installed.exists() else _HERE.parents[1] / "sstep"


def java() -> str | None:
    """The program `java` that the launcher would start."""
    home = os.environ.get("JAVA_HOME")
    return shutil.which("java", path=os.path.join(home, "bin") if home else None)


def options_and_jar() -> tuple[list[str], str]:
    """The JVM's options for the solver, and the jar. The launcher alone knows them."""
    if os.name == "nt":  # There is no shell, so Java gets only what it cannot do without.
        return ["--add-modules=jdk.incubator.vector"], str(_PREFIX / "share/sstep/sstep.jar")
    asked = subprocess.run(
        ["/bin/sh", launcher(), "--jvm-options"], capture_output=True, text=True, check=False
    )
    if asked.returncode != 0:
        raise RuntimeError(asked.stderr.strip().removeprefix("sstep: "))
    jar, *options = asked.stdout.splitlines()
    return options, jar


def main() -> int:
    if os.name != "nt":
        os.execv("/bin/sh", ["sh", str(launcher()), *sys.argv[1:]])
    options, jar = options_and_jar()
    return subprocess.call([java() or "java", *options, "-jar", jar, *sys.argv[1:]])
