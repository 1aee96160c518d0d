"""The model, extracted to OCaml and called from Python."""

import json
import subprocess
from contextlib import contextmanager

from .building import make, once_a_run, run


def build_driver(folder):
    """The model imports no proof, so this takes seconds."""
    make(folder, "Model.vo", "Generalized.vo")
    extraction = folder / "extraction"
    run(extraction, "coqc", "-Q", "..", "Bipmat", "Extract.v")
    run(extraction, "ocamlopt", "-o", "driver", "extracted.mli", "extracted.ml", "driver.ml")


class Model:
    """`model.name(*arguments)` calls the Coq function of that name, on lists as in the protocol."""

    def __init__(self, process):
        self._process = process

    def __getattr__(self, name):
        def call(*arguments):
            request = json.dumps([name, *arguments], separators=(",", ":"))
            print(request, file=self._process.stdin, flush=True)
            if not (reply := self._process.stdout.readline()):
                raise RuntimeError(f"the extracted model stopped on {request[:500]}")
            return json.loads(reply)

        return call


@contextmanager
def running_driver(folder):
    pipe = subprocess.PIPE
    driver = folder / "extraction/driver"
    with subprocess.Popen(driver, stdin=pipe, stdout=pipe, text=True) as process:
        try:
            yield Model(process)
        finally:
            process.kill()


def running_model():
    with once_a_run("model", build_driver) as (folder, _):
        return running_driver(folder)
