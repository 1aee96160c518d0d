"""Change the engines in one place at a time, and see whether the quick tests notice."""

import os
import sys
from argparse import ArgumentParser
from importlib import import_module
from pkgutil import walk_packages
from typing import NamedTuple

import pytest
from hypothesis import Phase, settings

from .mutants import mutants_of
from .running import MutantRunner
from .scoring import HARMLESS, Score, read_harmless


class Group(NamedTuple):
    """Packages that share a score, and their tests. A survivor costs each test that reaches it."""

    title: str
    packages: tuple[str, ...]
    tests: list[str]
    keywords: str
    """For pytest's `-k`. It leaves out the slowest tests, and those meant for other engines."""


GROUPS = [
    Group(
        "The fast engine",
        ("bipmat.fast",),
        [
            "fast",
            "generalized/test_products.py",
            "paper",
            "reference/test_limits.py",
            "reference/test_overruns.py",
        ],
        "not (z3 or [all] or [reference or reference] or benchmarks or threes or pairs "
        "or long_sweep or many_rounds or every_divider or (linear and entries) "
        "or rotation_of_a_large)",
    ),
    Group(
        "The reference and z3",
        ("bipmat_reference", "bipmat_solver"),
        [
            *("values", "generalized", "reference", "paper", "solver/test_search.py"),
            "solver/test_interrupt.py::test_z3_is_stopped_and_the_caller_hears_why",
        ],
        "not (importing or regrouping or rotation_of_a_large or (z3 or [all]) and "
        "(test_example or test_max_entries or budget_binds or no_result or midway))",
    ),
]
PYTEST_OPTIONS = ["-qq", "--tb=no", "--assert=plain", "-p", "no:hypothesispytest"]


class FewExamples:
    """A pytest plugin that keeps hypothesis brief. Shrinking would only make a catch slower."""

    def pytest_sessionstart(self):
        brief = {"database": None, "max_examples": 25, "phases": [Phase.generate]}
        settings.register_profile("mutation", settings.get_profile("seeded"), **brief)
        settings.load_profile("mutation")


def modules_of(package):
    """Return the modules of a package, without z3's theorems, which no engine calls."""
    found = walk_packages(import_module(package).__path__, f"{package}.")
    return [import_module(each.name) for each in found if ".theorems" not in each.name]


def score(group, is_wanted, jobs):
    """Return the score of the group's wanted mutants, or None if it has none."""
    modules = [module for package in group.packages for module in modules_of(package)]
    mutants = [m for module in modules for m in mutants_of(module) if is_wanted(m.name)]
    if not mutants:
        return None
    runner = MutantRunner(mutants, jobs)
    tests = [f"proofs_tests/{path}" for path in group.tests]
    if pytest.main([*tests, "-k", group.keywords, *PYTEST_OPTIONS], [runner, FewExamples()]):
        sys.exit("The tests did not run to the end, so there is no score.")
    listed = read_harmless(HARMLESS.read_text(encoding="utf-8"))
    return Score(
        runner.outcomes, [x for x in listed if x.startswith(group.packages) and is_wanted(x)]
    )


def main():
    parser = ArgumentParser(prog="python -m proofs_tests.mutation", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", help="run only the mutants with one of these in their name"
    )
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="mutants at a time")
    given = parser.parse_args()

    def is_wanted(name):
        return not given.parts or any(part in name for part in given.parts)

    scores = {g.title: found for g in GROUPS if (found := score(g, is_wanted, given.jobs))}
    if not scores:
        parser.error("no mutant has such a name")
    for found in scores.values():
        for name in found.missed():
            print("Missed:", name)
        for name in found.stale():
            print(f"In {HARMLESS.name}, but gone or caught:", name)
    for title, found in scores.items():
        print(f"{title}: {found}")
    return not all(found.passes() for found in scores.values())


if __name__ == "__main__":
    sys.exit(main())
