"""Ctrl-C and the deadline while z3 is at work."""

import json
import signal
import subprocess
import sys
import threading

import pytest
import z3

import bipmat
from bipmat.examples import EXAMPLE_10
from bipmat_reference.values import deadline
from bipmat_solver.encoding import Encoding
from bipmat_solver.session import Session

# Twenty pigeons in nineteen holes: z3 is sure to be in the middle of it when the signal comes.
ENDLESS = [
    *(f"(declare-const p{k} Int) (assert (< 0 p{k} 20))" for k in range(20)),
    f"(assert (distinct {' '.join(f'p{k}' for k in range(20))}))",
]
INTERRUPTED = f"""
import os, signal, sys, threading, z3
from bipmat.cli import main
from bipmat_solver.encoding import Encoding

def check(solver, check=z3.Optimize.check):
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    return check(solver)

signal.signal(signal.SIGINT, signal.default_int_handler)
constraints = Encoding.constraints
Encoding.constraints = lambda self: [*constraints(self), *{ENDLESS}]
z3.Optimize.check = check
sys.exit(main())
"""


@pytest.mark.parametrize("argv", [["equalizer", str(EXAMPLE_10)], ["batch"]], ids=lambda a: a[0])
def test_ctrl_c_ends_a_command_with_130_and_no_reply(argv):
    request = json.dumps({"op": "maximal_equalizer", "matrix": EXAMPLE_10.to_lists()})
    command = [sys.executable, "-c", INTERRUPTED, *argv, "--engine", "z3"]
    done = subprocess.run(command, input=f"{request}\n" * 2, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "")


@pytest.mark.parametrize("cause", [KeyboardInterrupt, bipmat.LimitError])
def test_z3_is_stopped_and_the_caller_hears_why(monkeypatch, cause):
    def stop():
        if cause is KeyboardInterrupt:
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        else:
            monkeypatch.setattr(deadline, "monotonic", lambda: float("inf"))

    def check(solver, check=z3.Optimize.check):
        workers.append(threading.current_thread())
        threading.Timer(0.1, stop).start()
        return check(solver)

    workers, constraints = [], Encoding.constraints
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with monkeypatch.context() as patch, pytest.raises(cause) as stopped:  # noqa: PT012
        patch.setattr(Encoding, "constraints", lambda self: [*constraints(self), *ENDLESS])
        patch.setattr(z3.Optimize, "check", check)
        bipmat.maximal_equalizer(
            EXAMPLE_10, engine="z3", limits=bipmat.Limits(timeout=600, deadline=600)
        )
    signal.signal(signal.SIGINT, before)
    assert cause is KeyboardInterrupt or stopped.value.code == "deadline_exceeded"
    workers[0].join(300)
    assert not workers[0].is_alive()
    assert not bipmat.maximal_equalizer(EXAMPLE_10, engine="z3").is_null


def test_the_time_limit_is_named_when_it_stops_z3():
    session = Session(timeout=0.1)
    solver = z3.SimpleSolver(session.context)
    solver.from_string("".join(ENDLESS))
    session.restart_clock()
    with pytest.raises(bipmat.LimitError, match=r"no answer within 0\.1 s"):
        session.model(solver)
