"""Run the tests on each mutant, in a forked copy of one pytest session."""

import gc
import os
import signal
import sys
import threading
from collections import Counter, defaultdict
from multiprocessing.sharedctypes import RawValue
from time import process_time

import pytest
from _pytest.runner import runtestprotocol

from .scoring import FAILED, SURVIVED, TOO_LONG

SLOWDOWN = 10
"""A test is stopped after so many times its usual processor time, and one second more."""
HANG_SECONDS = 120
"""A test is also stopped after so long by the wall clock, but that is never a catch."""
_TEST_FAILED = 42  # an exit status that an error in this module does not give


class MutantRunner:
    """A pytest plugin that, in place of the usual run, finds the outcome of each mutant."""

    def __init__(self, mutants, jobs):
        self.outcomes = {}
        self._mutants, self._jobs = mutants, jobs
        self._tests_of = defaultdict(list)  # by the id of a function's code
        self._seconds = {}
        self._catches = Counter()  # by test, and by function and test
        self._children = {}

    def pytest_runtestloop(self, session):
        if session.testsfailed or not session.items:
            pytest.exit("the tests could not be collected", returncode=1)
        for test in session.items:
            self._measure(test)
        gc.collect()
        gc.freeze()  # or each child would copy the memory that the collector walks
        for mutant in self._mutants:
            if len(self._children) == self._jobs:
                self._wait()
            self._start(mutant)
        while self._children:
            self._wait()
        return True

    def _measure(self, test):
        """Record which functions the test calls, and then its time. It must pass on each run."""
        called = set()
        for profile in (lambda frame, *_: called.add(id(frame.f_code))), None:
            threading.setprofile(profile)
            sys.setprofile(profile)
            began = process_time()
            if not _passes(test):
                pytest.exit(f"{test.nodeid} fails without any mutant", returncode=1)
        self._seconds[test] = process_time() - began
        for code in called:
            self._tests_of[code].append(test)

    def _start(self, mutant):
        def promise(test):
            seconds_per_catch = self._seconds[test] / (1 + self._catches[test])
            return not self._catches[mutant.function, test], seconds_per_catch

        tests = sorted(self._tests_of[id(mutant.function.__code__)], key=promise)
        position = RawValue("i")
        if child := os.fork():
            self._children[child] = mutant, tests, position
            return
        status = 1
        try:
            status = self._run(mutant, tests, position)
        finally:
            os._exit(status)

    def _run(self, mutant, tests, position):
        """Run the tests until one fails, and return an exit status. A timer ends the process."""
        mutant.apply()
        for position.value, test in enumerate(tests):
            signal.setitimer(signal.ITIMER_PROF, 1 + SLOWDOWN * self._seconds[test])
            signal.alarm(HANG_SECONDS)
            if not _passes(test):
                return _TEST_FAILED
        return 0

    def _wait(self):
        child, status = os.wait()
        mutant, tests, position = self._children.pop(child)
        # z3 aborts the process on some wrong arguments.
        catches = {_TEST_FAILED: FAILED, -signal.SIGABRT: FAILED, -signal.SIGPROF: TOO_LONG}
        outcome = catches.get(os.waitstatus_to_exitcode(status), SURVIVED)
        self.outcomes[mutant.name] = outcome
        if outcome == FAILED:
            test = tests[position.value]
            self._catches.update([test, (mutant.function, test)])
        print(f"{len(self.outcomes)}/{len(self._mutants)} {outcome}: {mutant.name}", flush=True)


def _passes(test):
    return not any(report.failed for report in runtestprotocol(test, log=False))
