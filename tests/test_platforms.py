"""What differs between systems, as far as any one of them can try it. `make emulate` tries the rest."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from references import ROOT

import withstand as ws
from withstand.cli import main as command
from withstand.common import files
from withstand.engine import compiler, folders
from withstand.families.defining import cache, load_family, time_limit

FAMILY = 'name = "plain"\r\nsf = "exp(-λ*x)"\r\nparameters = { "λ" = "positive" }\r\n'


def test_a_cached_family_loads_without_a_compiler_however_its_file_was_saved(tmp_path):
    for encoding in ("utf-8", "utf-8-sig", "utf-16-le", "utf-16-be"):
        (tmp_path / f"{encoding}.toml").write_bytes((("\ufeff" if "16" in encoding else "") + FAMILY).encode(encoding))
    want = load_family(tmp_path / "utf-8.toml")(λ=2).sf(1)
    code = (
        "import sys; from withstand.families.defining import load_family\n"
        "print(*[load_family(path)(**{'\\u03bb': 2}).sf(1) for path in sys.argv[1:]], 'filelock' in sys.modules)"
    )
    environment = os.environ | {"CC": "no-such-compiler"}
    printed = subprocess.check_output([sys.executable, "-c", code, *tmp_path.iterdir()], cwd=ROOT, env=environment)
    assert printed.decode().split() == [str(want)] * 4 + ["False"]


@pytest.mark.skipif(sys.platform != "linux", reason="the other systems have folders of their own")
@pytest.mark.parametrize(("system", "mode"), [("linux", 0o700), ("win32", 0o777)])
def test_a_new_folder_is_private_except_on_windows_where_it_inherits(tmp_path, monkeypatch, system, mode):
    asked, mkdir = [], Path.mkdir
    monkeypatch.setattr(folders, "HOST", SimpleNamespace(system=system))
    monkeypatch.setattr(Path, "mkdir", lambda path, mode, **more: asked.append(mode) or mkdir(path, mode, **more))
    with folders.scratch_folder(tmp_path, "kernel") as scratch:
        assert scratch.is_dir()
    assert asked == [mode] and not list(tmp_path.iterdir())


@pytest.mark.skipif(os.name == "nt", reason="a link needs rights there")
def test_the_compiler_gets_the_true_path_of_a_redirected_folder(tmp_path, monkeypatch):
    true, seen = tmp_path.resolve() / "true", tmp_path / "seen"
    true.mkdir(), seen.symlink_to(true)
    (seen / "one.c").write_text("int one(void) { return 1; }")
    commands, run = [], compiler.run
    monkeypatch.setattr(compiler, "run", lambda command: commands.append(command) or run(command))
    compiler.link(compiler.compile_command("scalar"), [seen / "one.c"], seen / "one.so")
    assert (true / "one.so").is_file() and str(true) in " ".join(commands[0]) and str(seen) not in " ".join(commands[0])


def test_the_cache_is_where_linux_users_have_it(tmp_path, monkeypatch):
    monkeypatch.delenv("WITHSTAND_CACHE")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", "")
    assert cache.folder() == tmp_path / ".cache" / "withstand"
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "other"))
    assert cache.folder() == tmp_path / "other" / "withstand"


@pytest.mark.parametrize(
    ("work", "is_stopped"),
    [("while True: pass", True), ("7**10**10", True), ("time.sleep(2.5)", False)],
    ids=["a loop", "one long step", "waiting"],
)
def test_the_limit_is_on_processor_time_wherever_it_goes(work, is_stopped):
    code = (
        f"import runpy, time; limit = runpy.run_path({time_limit.__file__!r})['limited_to']\n"
        "limit.__wrapped__.__globals__['LEAST_PATIENCE'] = 2\n"
        f"with limit(0.2):\n    {work}"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert (bool(done.returncode), time_limit.TIMED_OUT in done.stderr) == (is_stopped, is_stopped), done.stderr


def held_for(tries, monkeypatch):
    """Windows, with a file that another program holds for so many tries."""
    refusals, rename = [PermissionError(errno.EACCES, "Access is denied")] * tries, os.replace

    def replace(source, target):
        if refusals:
            raise refusals.pop()
        rename(source, target)

    monkeypatch.setattr(files, "WINDOWS", True)
    monkeypatch.setattr(files, "PAUSES", (0, 0))
    monkeypatch.setattr(os, "replace", replace)


def test_a_file_that_is_held_for_a_moment_is_written(tmp_path, monkeypatch):
    held_for(2, monkeypatch)
    files.write_whole(tmp_path / "r.csv", "α\n")
    assert (tmp_path / "r.csv").read_bytes() == "α\n".encode()


def test_a_file_that_is_open_elsewhere_is_kept_and_named(tmp_path, monkeypatch):
    (tmp_path / "r.csv").write_text("old")
    held_for(3, monkeypatch)
    with pytest.raises(ws.InputError, match=r"r\.csv.*open in another program"):
        files.write_whole(tmp_path / "r.csv", "new")
    assert [path.read_text() for path in Path(tmp_path).iterdir()] == ["old"]


@pytest.mark.parametrize(("asked", "written"), [("", "α ±".encode()), ("cp1252", b"\\u03b1 \xb1")])
def test_redirected_output_on_windows_is_utf8_unless_the_user_chose(monkeypatch, asked, written):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    monkeypatch.setattr(command, "WINDOWS", True)
    monkeypatch.setenv("PYTHONIOENCODING", asked)
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setattr(sys, "stderr", None)
    command.prepare_output()
    stream.write("α ±")
    assert stream.buffer.getvalue() == written


def test_a_closed_pipe_on_windows_is_told_from_a_bad_name(monkeypatch):
    monkeypatch.setattr(command, "WINDOWS", True)
    monkeypatch.setattr(sys, "stdout", io.StringIO())
    assert command.is_pipe_closed(OSError(errno.EINVAL, "Invalid argument"))
    assert not command.is_pipe_closed(OSError(errno.EINVAL, "Invalid argument", "what?.csv"))
