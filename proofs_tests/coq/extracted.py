"""The model, extracted to OCaml and called from Python."""

import json
import subprocess
from contextlib import contextmanager

from .building import make, once_a_run, run


def _build_driver(folder):
    """The model imports no proof, so this takes seconds."""
    make(folder, "Model.vo")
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

    def factorize_fully(self, tie_break, c):
        """The model has no `full`, so its Section 6 is repeated on each factor."""
        factors = self.factorize(tie_break, c)
        if len(factors) == 1:
            return factors
        return [piece for factor in factors for piece in self.factorize_fully(tie_break, factor)]


@contextmanager
def running_model():
    with once_a_run("model", _build_driver) as (folder, _):
        pipe = subprocess.PIPE
        process = subprocess.Popen(folder / "extraction/driver", stdin=pipe, stdout=pipe, text=True)
    with process:
        try:
            yield Model(process)
        finally:
            process.kill()
