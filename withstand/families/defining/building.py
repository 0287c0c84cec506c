"""Runs a build in a process of its own, which can be timed and stopped, and keeps SymPy out of this one."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import IO

from withstand.common.errors import DefinitionError
from withstand.engine.compiler import find_compiler
from withstand.engine.platforms import HOST
from withstand.families.defining.time_limit import TIMED_OUT, most_seconds

DECLARATION, SOURCE, LIBRARY, DESCRIPTION = "declaration.json", "kernel.c", HOST.library("kernel"), "family.json"
TOO_DEEP = "The formula nests too many functions inside one another to be derived. Write it more simply."
# Or a console would flash up on Windows, under a program that has none.
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


def build(declaration: str, folder: Path) -> None:
    """Fills the folder with a verified library and its description, and shows the stages on standard error."""
    limit = most_seconds()
    find_compiler()  # the lack of one is told before a long derivation, not after it
    (folder / DECLARATION).write_text(declaration, encoding="utf-8")
    with tempfile.TemporaryFile(dir=folder) as errors:
        with _start(folder, errors) as worker:
            stage, refusal = _follow(worker)
        errors.seek(0)
        printed = errors.read().decode(errors="replace")
    if worker.returncode and TIMED_OUT in printed:
        raise DefinitionError(
            f"The formula took too long at the stage of {stage or 'reading it'}: the limit on derivation time is "
            f"{limit:g} seconds. Write it more simply or with fewer parameters, or raise WITHSTAND_DERIVATION_SECONDS."
        )
    if worker.returncode:
        raise DefinitionError(refusal or f"The build stopped with status {worker.returncode}.\n{printed[-2000:]}")


def _start(folder: Path, errors: IO[bytes]) -> subprocess.Popen[bytes]:
    # What zig keeps between runs goes beside the families, where we know that we can write.
    defaults = {"ZIG_GLOBAL_CACHE_DIR": str(folder.with_name("zig"))}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "withstand.families.defining.worker", str(folder)],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=errors,
        env={**defaults, **os.environ, "PYTHONPATH": _search_path(), "PYTHONIOENCODING": "utf-8"},
        start_new_session=True,
        creationflags=NO_WINDOW,
    )


def _follow(worker: subprocess.Popen[bytes]) -> tuple[str | None, str | None]:
    """Shows the worker's stages until it ends. Gives the last of them, and its refusal."""
    stage = refusal = None
    started = time.perf_counter()
    try:
        for line in worker.stdout or ():
            if not line.startswith(b'{"withstand"'):
                continue
            report = json.loads(line)["withstand"]
            refusal = report.get("refusal")
            if "stage" in report:
                _show(f", {report['stage']}" if stage else f"Building {report['name']}: {report['stage']}")
                stage = report["stage"]
        worker.wait()
    finally:
        if worker.returncode is None:
            _stop(worker)
        if stage:
            _show(f", ready in {time.perf_counter() - started:.1f} s.\n" if worker.returncode == 0 else ".\n")
    return stage, refusal


def _stop(worker: subprocess.Popen[bytes]) -> None:
    """Ends the worker, with its compiler."""
    with suppress(OSError):
        if sys.platform == "win32":
            taskkill = Path(os.environ.get("SYSTEMROOT", "C:/Windows"), "System32", "taskkill.exe")
            command = [str(taskkill), "/F", "/T", "/PID", str(worker.pid)]
            subprocess.run(command, capture_output=True, creationflags=NO_WINDOW)
        else:
            os.killpg(worker.pid, signal.SIGKILL)
    worker.kill()


def _search_path() -> str:
    """Where the worker finds this very copy of the package, even if that was in a folder that we have since left."""
    home, folders = str(Path(__file__).parents[3]), [str(each) for each in sys.path if each]
    return os.pathsep.join(folders if home in folders else [home, *folders])


def _show(text: str) -> None:
    if sys.stderr is not None:
        with suppress(OSError, UnicodeError):
            print(text, end="", file=sys.stderr, flush=True)
