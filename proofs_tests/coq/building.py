"""Compiling the Coq development, in a copy under build/ that no other run has made."""

import fcntl
import json
import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

SOURCE = Path(__file__).parent
BUILD = SOURCE.parents[1] / "build" / "coq"
SECONDS = 900

# The workers of one pytest run share its id, and so its builds.
_RUN = os.environ.get("PYTEST_XDIST_TESTRUNUID") or uuid4().hex


class BuildError(Exception):
    """Coq or OCaml refused something, or it rests on an assumption."""


def run(folder, *command):
    """What the command writes, on either stream."""
    # `make proofs` must not pass its own flags, such as -i or -n, on to Coq's makefile.
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    done = subprocess.run(
        command,
        cwd=folder,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=SECONDS,
    )
    if done.returncode:
        raise BuildError(f"{command[0]} failed in {folder}:\n{done.stdout[-3000:]}")
    return done.stdout


def copy_sources(folder):
    """Sources alone, so that nothing compiled earlier is taken along."""
    for path in (SOURCE / "_CoqProject", *SOURCE.rglob("*.v"), SOURCE / "extraction/driver.ml"):
        target = folder / path.relative_to(SOURCE)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)


def make(folder, *targets):
    run(folder, "coq_makefile", "-f", "_CoqProject", "-o", "Makefile")
    run(folder, "make", f"-j{os.cpu_count() or 1}", *targets)


@contextmanager
def once_a_run(name, build):
    """The folder in which this run called `build(folder)`, and what that returned.

    A failure is kept too, and raised for each caller. The folder is locked meanwhile.
    """
    folder, record = BUILD / name, BUILD / f"{name}.json"
    BUILD.mkdir(parents=True, exist_ok=True)
    with (BUILD / f"{name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        outcome = _outcome_of_this_run(record)
        if outcome is None:
            record.unlink(missing_ok=True)
            if folder.exists():
                shutil.rmtree(folder)
            copy_sources(folder)
            try:
                outcome = {"result": build(folder)}
            except BuildError as error:
                outcome = {"error": str(error)}
            record.write_text(json.dumps({_RUN: outcome}))
        if "error" in outcome:
            raise BuildError(outcome["error"])
        yield folder, outcome["result"]


def _outcome_of_this_run(record):
    try:
        return json.loads(record.read_text()).get(_RUN)
    except (FileNotFoundError, json.JSONDecodeError):
        return None
