"""Regenerates generated/ from derive/families/, and compiles it with the engine. Also the wheel's build hook."""

import argparse
import hashlib
import io
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout, suppress
from functools import partial
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent
sys.path.insert(0, str(ROOT))

from withstand.common.errors import Error, unknown_name  # noqa: E402
from withstand.common.files import replace  # noqa: E402
from withstand.engine import compiler  # noqa: E402
from withstand.engine.platforms import HOST, Platform  # noqa: E402

GENERATED = ROOT / "generated"
COMPILED = compiler.ENGINE / "compiled"
OBJECTS = ROOT / ".build" / "objects"
SANITIZERS = ["-O1", "-g1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]

MANYLINUX = f"manylinux_{compiler.LEAST_GLIBC}".replace(".", "_")
MACOS = f"macosx_{compiler.LEAST_MACOS}".replace(".", "_")
# The wheels of a release, each with its platform and its tag.
WHEELS = {
    "linux-x86_64": (Platform("linux", "x86_64"), f"{MANYLINUX}_x86_64"),
    "linux-aarch64": (Platform("linux", "aarch64"), f"{MANYLINUX}_aarch64"),
    "windows-x86_64": (Platform("win32", "x86_64"), "win_amd64"),
    "macos-arm64": (Platform("darwin", "aarch64"), f"{MACOS}_arm64"),
    "macos-x86_64": (Platform("darwin", "x86_64"), f"{MACOS}_x86_64"),
}


def differences() -> dict[Path, str | None]:
    """The files of generated/ that are not what the generator gives, each with its right text; None for an orphan."""
    from withstand.derive.codegen.generate import render_catalogue

    wanted = {GENERATED / name: text for name, text in render_catalogue().items()}
    present = {path for path in GENERATED.rglob("*") if path.is_file() and "__pycache__" not in path.parts}
    stale = {path: text for path, text in wanted.items() if path not in present or path.read_bytes() != text.encode()}
    return {**stale, **dict.fromkeys(sorted(present - wanted.keys()))}


def regenerate() -> None:
    for path, text in differences().items():
        if text is None:
            path.unlink()
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())


def check() -> int:
    faults = differences()
    for path, text in faults.items():
        print(f"{'orphaned' if text is None else 'stale'}: {path.relative_to(ROOT).as_posix()}")
    print("Run `python build.py`." if faults else "generated/ is up to date.")
    return int(bool(faults))


def with_includes(source: Path, seen: dict[Path, str]) -> dict[Path, str]:
    """The text of a file and of the project's headers under it, each after those that it includes."""
    if source not in seen:
        text = source.read_text(encoding="utf-8")
        for name in re.findall(r'^#include "(.+)"', text, re.MULTILINE):
            places = (folder / name for folder in (source.parent, compiler.ENGINE, GENERATED))
            with_includes(next(place for place in places if place.exists()).resolve(), seen)
        seen[source] = text
    return seen


def write_interface(folder: Path) -> list[str]:
    """Gives the names that the engine exports. cffi reads the engine's own headers, so the two cannot disagree."""
    from cffi import FFI

    headers: dict[Path, str] = {}
    for header in sorted((compiler.ENGINE / "api").glob("*.h")):
        with_includes(header, headers)
    ffi: Any = FFI()
    ffi.cdef(re.sub(r"^#.*", "", "".join(headers.values()), flags=re.MULTILINE))
    ffi.set_source("interface", None)
    with redirect_stdout(io.StringIO()):
        ffi.compile(tmpdir=str(folder))
    declared = (declaration.split() for declaration in ffi._parser._declarations)
    return sorted(words[1] for words in declared if words[0] in ("function", "variable", "constant"))


def compile_whole(command: list[str], source: Path, output: Path) -> None:
    """The output appears whole, and after its warnings."""
    unfinished = output.with_suffix(f".{os.urandom(4).hex()}.partial")
    if warnings := compiler.compile_source(command, source, unfinished):
        output.with_suffix(".warnings").write_text(warnings, encoding="utf-8")
    replace(unfinished, output)


def compile_object(command: list[str], version: str, source: Path) -> Path:
    """Compiles a source, unless this compiler has already compiled the same text with the same flags."""
    # An installer runs each build with a Python in a new folder.
    ingredients = [*(word for word in command if word != sys.executable), version, *with_includes(source, {}).values()]
    output = OBJECTS / f"{source.stem}-{hashlib.sha256(repr(ingredients).encode()).hexdigest()[:20]}.o"
    if not output.exists():
        compile_whole(command, source, output)
    return output


def with_precompiled_intrinsics(command: list[str], version: str) -> list[str]:
    """GCC takes longer to read x86's intrinsics than to compile most sources, so it reads them once."""
    if "-mfma" not in command or "Free Software Foundation" not in version:
        return command
    header = OBJECTS / f"intrinsics-{hashlib.sha256(repr([command, version]).encode()).hexdigest()[:20]}.h"
    if not (precompiled := header.with_suffix(".h.gch")).exists():
        header.write_text("#include <immintrin.h>\n", encoding="utf-8")
        compile_whole([*command, "-x", "c-header"], header, precompiled)
    return [*command, "-include", str(header)]


def show_warnings(objects: list[Path], *, strict: bool) -> None:
    """They are kept with the objects, so that a strict build need not compile anything again."""
    logs = [log for path in objects if (log := path.with_suffix(".warnings")).exists()]
    sys.stderr.write("".join(log.read_text(encoding="utf-8") for log in logs))
    if logs and strict:
        raise Error("The compiler gave the warnings above.")


def compile_engine(
    folder: Path, flags: list[str], *, only: str | None = None, cross: Platform | None = None, strict: bool = False
) -> list[Path]:
    """Gives the files that it made: for this machine with its compiler, or with zig for the platform `cross`."""
    platform = cross or HOST
    if only and only not in platform.instruction_sets:
        raise Error(unknown_name("instruction set in WITHSTAND_ISA:", only, platform.instruction_sets))
    for needed in (folder, OBJECTS):
        needed.mkdir(parents=True, exist_ok=True)
    exports = write_interface(folder)
    made = [folder / "interface.py", folder / platform.library("processor")]
    compiler.link(compiler.compile_command("scalar", cross), [compiler.ENGINE / "processor.c"], made[-1], (), platform)
    version = compiler.compiler_version(*(compiler.cross_compiler(cross) if cross else compiler.find_compiler()))
    sources = sorted([*GENERATED.glob("*.c"), *compiler.ENGINE.rglob("*.c")])
    names = [only] if only else list(platform.instruction_sets)
    with ThreadPoolExecutor(int(os.environ.get("WITHSTAND_BUILD_JOBS", "0")) or os.cpu_count()) as pool:
        for name in names:
            command = [*compiler.compile_command(name, cross), *flags]
            compiling = with_precompiled_intrinsics(command, version)
            objects = list(pool.map(partial(compile_object, compiling, version), sources))
            show_warnings(objects, strict=strict)
            made.append(folder / platform.library(name))
            compiler.link(command, objects, made[-1], exports, platform)
    return made


def local_tag() -> str:
    """The tag of a wheel for this machine alone, which promises nothing about another's C library."""
    from packaging.tags import platform_tags

    return next(tag for tag in platform_tags() if not tag.startswith(("manylinux", "musllinux")))


with suppress(ImportError):
    from hatchling.builders.hooks.plugin.interface import BuildHookInterface

    class CompileHook(BuildHookInterface):  # type: ignore[type-arg]
        """Compiles the checked-in C, so that installing needs no SymPy run. WITHSTAND_WHEEL names one of WHEELS."""

        def dependencies(self) -> list[str]:
            if os.environ.get("WITHSTAND_WHEEL") or not compiler.system_compiler():
                return list(self.metadata.core.optional_dependencies["compiler"])
            return []

        def initialize(self, version: str, build_data: dict[str, Any]) -> None:
            if wheel := os.environ.get("WITHSTAND_WHEEL"):
                platform, tag = WHEELS[wheel]
                made = compile_engine(ROOT / ".build" / "wheels" / wheel, [], cross=platform)
            else:
                made, tag = compile_engine(COMPILED, []), local_tag()
            if version != "editable":
                build_data["force_include"] |= {str(path): f"withstand/engine/compiled/{path.name}" for path in made}
            # cffi loads plain shared libraries, so one wheel serves every version of Python.
            build_data["tag"] = f"py3-none-{tag}"
            build_data["pure_python"] = False


def main() -> int:
    if __spec__ is not None:
        sys.exit("`python -m build` found this project's build.py. To build a wheel, run `pyproject-build`.")
    parser = argparse.ArgumentParser(description=__doc__)
    stage = parser.add_mutually_exclusive_group()
    stage.add_argument("--check", action="store_true", help="change nothing; fail on stale or orphaned output")
    stage.add_argument("--compile", action="store_true", help="compile without regenerating")
    stage.add_argument("--sanitize", type=Path, metavar="FOLDER", help="compile into FOLDER with ASan and UBSan")
    parser.add_argument("--strict", action="store_true", help="treat the compiler's warnings as errors")
    args = parser.parse_args()
    if args.check:
        return check()
    if not (args.compile or args.sanitize):
        regenerate()
    flags = SANITIZERS if args.sanitize else []
    try:
        compile_engine(args.sanitize or COMPILED, flags, only=os.environ.get("WITHSTAND_ISA"), strict=args.strict)
    except Error as error:
        sys.exit(f"error: {error}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
