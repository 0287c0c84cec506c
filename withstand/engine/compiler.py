"""Runs the C compiler, for the engine at build time and for a defined family at run time."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from platform import libc_ver

from withstand.common.errors import DefinitionError
from withstand.common.files import replace
from withstand.engine.folders import scratch_folder
from withstand.engine.platforms import HOST, Platform

ENGINE = Path(__file__).resolve().parent
# Installed, generated/ lies inside the package, and in a checkout beside it.
GENERATED = next(each / "generated" for each in ENGINE.parents[:2] if (each / "generated").is_dir())
INCLUDES = [f"-I{ENGINE}", f"-I{GENERATED}"]

# Never -ffast-math, which breaks the tails, nor -march=native, which breaks a wheel on another processor.
FLAGS = [
    "-std=gnu11",
    "-O2",
    "-fPIC",
    "-fno-math-errno",
    "-fno-trapping-math",
    "-ffp-contract=fast",
    "-Wall",
    "-Wextra",
]

# The Clang in the ziglang package, which is the extra `compiler`. It brings every system's headers and linker.
ZIG = [sys.executable, "-P", "-m", "ziglang", "cc"]
# The oldest systems that what it compiles will run on: manylinux2014, and the first macOS for ARM.
LEAST_GLIBC, LEAST_MACOS = "2.17", "11.0"
ZIG_SYSTEMS = {"linux": f"linux-gnu.{LEAST_GLIBC}", "darwin": f"macos.{LEAST_MACOS}", "win32": "windows-gnu"}


def system_compiler() -> list[str] | None:
    """The command in $CC, else the first of the usual ones that works."""
    if given := os.environ.get("CC", "").strip():
        return _named_compiler(given)
    # Microsoft's compiler has no vector types, and GCC for Windows misaligns them on the stack.
    usual = [] if HOST.system == "win32" else ["cc", "gcc", "clang"]
    return next(([name] for name in usual if (path := shutil.which(name)) and _works(path)), None)


def find_compiler() -> list[str]:
    """The system's compiler, else that of the extra."""
    if command := system_compiler():
        return command
    if find_spec("ziglang") is None:
        raise DefinitionError(f"No C compiler was found. {_how_to_get_one()}")
    if HOST.system == "linux" and libc_ver()[0] != "glibc":
        return [*ZIG, "-target", f"{HOST.machine}-linux-musl", "-g0"]
    return cross_compiler(HOST)


def cross_compiler(platform: Platform) -> list[str]:
    """Without a target, zig would compile for this very processor."""
    if platform.system not in ZIG_SYSTEMS or platform.machine not in ("x86_64", "aarch64"):
        return [*ZIG, "-mcpu=baseline", "-g0"]
    # Clang would join a sine and a cosine into a call of sincos, which Windows' own C library lacks.
    apart = ["-fno-builtin-sin"] if platform.system == "win32" else []
    return [*ZIG, "-target", f"{platform.machine}-{ZIG_SYSTEMS[platform.system]}", "-g0", *apart]


def _how_to_get_one() -> str:
    others = {
        "linux": ", or install GCC: `apt install gcc` on Debian or Ubuntu, `dnf install gcc` on Fedora",
        "darwin": " on macOS 13 or later, or install Apple's with `xcode-select --install`",
    }
    return f'Get one with `pip install "withstand[compiler]"`{others.get(HOST.system, "")}.'


def _named_compiler(given: str) -> list[str]:
    # A path may hold spaces, and on Windows a backslash escapes nothing.
    escaped = given.replace("\\", "\\\\") if HOST.system == "win32" else given
    with suppress(ValueError):
        command = [given] if shutil.which(given) else shlex.split(escaped)
        if shutil.which(command[0]):
            return command
    raise DefinitionError(f"No C compiler was found: CC is {given!r}. Correct it or unset it. {_how_to_get_one()}")


@cache
def _works(path: str) -> bool:
    """A compiler may lack the C library's headers, and macOS has stubs that only offer to install one."""
    try:
        if HOST.system == "darwin" and path.startswith("/usr/bin/"):
            run(["/usr/bin/xcode-select", "--print-path"])
        run([path, "-fsyntax-only", "-x", "c", str(ENGINE / "math" / "lanes.h")])
    except DefinitionError:
        return False
    return True


@cache
def compiler_version(*compiler: str) -> str:
    """Without the folder that it is installed in, which is a new one in each build by an installer."""
    # Given a target, zig leaves an empty a.o in the working folder.
    asked = ZIG if list(compiler[: len(ZIG)]) == ZIG else compiler
    return re.sub(r"InstalledDir: .*\n", "", run([*asked, "--version"]))


def compile_command(instruction_set: str, platform: Platform | None = None) -> list[str]:
    """The compiler and its flags, without inputs, outputs or include folders. A platform asks for a cross-build."""
    compiler = cross_compiler(platform) if platform else find_compiler()
    return [*compiler, *FLAGS, *(platform or HOST).instruction_sets[instruction_set]]


def run(command: list[str]) -> str:
    """Runs a compiler and returns what it printed. A failure carries the command and the compiler's own words."""
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL)
    except OSError as error:
        raise DefinitionError(f"The C compiler {command[0]} cannot be started: {error.strerror}.") from None
    if done.returncode:
        raise DefinitionError(f"The C compiler failed.\n$ {shlex.join(command)}\n{done.stderr}")
    return done.stdout + done.stderr


def compile_source(command: list[str], source: Path, output: Path) -> str:
    """Makes an object file, and returns the compiler's warnings."""
    return run([*command, *INCLUDES, "-c", str(source), "-o", str(output)])


def link(
    command: list[str], inputs: list[Path], output: Path, exports: Sequence[str] = (), platform: Platform = HOST
) -> None:
    """Makes a shared library of sources or objects, which offers `exports` or else all. It appears whole."""
    is_zig = command[: len(ZIG)] == ZIG
    inputs = [path.resolve() for path in inputs]
    with scratch_folder(output.parent, output.name) as scratch:
        library = scratch / output.name
        options = ["-shared", *_exporting(exports, scratch, platform), "-o", str(library)]
        if is_zig:
            options.append("-s")
        if is_zig and platform.system == "win32":
            _link_for_windows(command, inputs, options, scratch)
        else:
            run([*command, *INCLUDES, *map(str, inputs), *options, "-lm"])
        replace(library, output)


def _exporting(names: Sequence[str], scratch: Path, platform: Platform) -> list[str]:
    """The linker's options. macOS needs none: it binds each name to one library, so that no two can clash."""
    if not names or platform.system == "darwin":
        return []
    if platform.system == "win32":
        (scratch / "exports.def").write_text("\n".join(["EXPORTS", *names, ""]), encoding="ascii")
        return [str(scratch / "exports.def")]
    (scratch / "exports.map").write_text(f"{{ global: {'; '.join(names)}; local: *; }};\n", encoding="ascii")
    return ["-Xlinker", f"--version-script={scratch / 'exports.map'}"]


def _link_for_windows(command: list[str], inputs: list[Path], options: list[str], scratch: Path) -> None:
    """Against Windows' own C library if that is enough, since zig takes over a minute to compile MinGW's."""
    objects = [scratch / f"{index}.o" if path.suffix == ".c" else path for index, path in enumerate(inputs)]
    for source, made in zip(inputs, objects, strict=True):
        if source != made:
            compile_source(command, source, made)
    compile_source([*command, "-DWS_WITHOUT_RUNTIME"], ENGINE / "startup.c", scratch / "startup.o")
    try:
        run([*command, *map(str, objects), str(scratch / "startup.o"), *options, "-nostdlib", "-lucrtbase"])
    except DefinitionError:
        run([*command, *map(str, objects), *options])
