"""Run mutmut over a copy of the reference and the z3 engine, and list what survives."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
WORK = ROOT / "build" / "mutation"
TESTS = ["values", "generalized", "reference", "paper", "solver/test_search.py"]
TESTS += ["solver/test_interrupt.py::test_z3_is_stopped_and_the_caller_hears_why"]
# Quick tests only, since a surviving mutant costs every test that reaches it.
SKIPPED = "not (z3 and test_example) and not importing and not regrouping"
CONFIGURATION = f"""
[tool.mutmut]
source_paths = ["src/bipmat_reference", "src/bipmat_solver"]
do_not_mutate = ["*/theorems/*"]
also_copy = ["src/bipmat", "proofs_tests", "conftest.py"]
pytest_add_cli_args_test_selection = {json.dumps([f"proofs_tests/{path}" for path in TESTS])}
pytest_add_cli_args = ["-k", "{SKIPPED}", "--tb=no", "--assert=plain", "-p", "no:xdist"]
use_git_change_detection = false
timeout_multiplier = 4.0
"""
REQUIRED_SCORE = 0.95


def copy_sources():
    shutil.rmtree(WORK, ignore_errors=True)
    ignore = shutil.ignore_patterns("__pycache__")
    for package in ("reference/bipmat_reference", "solver/bipmat_solver", "oracle/bipmat"):
        shutil.copytree(ROOT / package, WORK / "src" / Path(package).name, ignore=ignore)
    shutil.copytree(ROOT / "proofs_tests", WORK / "proofs_tests", ignore=ignore)
    (WORK / "pyproject.toml").write_text(CONFIGURATION)
    # Shrinking a failure would only make a kill slower.
    (WORK / "conftest.py").write_text(
        "from hypothesis import Phase, settings\n"
        "settings.register_profile('mutation', derandomize=True, deadline=None, database=None,\n"
        "    max_examples=25, phases=[Phase.generate])\n"
        "settings.load_profile('mutation')\n"
    )


def mutmut(*argv, **options):
    command = [Path(sys.executable).with_name("mutmut"), *argv]
    return subprocess.run(command, cwd=WORK, check=True, text=True, **options).stdout


def main():
    copy_sources()
    mutmut("run", *sys.argv[1:])
    lines = mutmut("results", "--all", "true", capture_output=True).splitlines()
    outcomes = dict(line.strip().split(": ") for line in lines if "__mutmut_" in line)
    survivors = [name for name, outcome in outcomes.items() if outcome not in ("killed", "timeout")]
    timeouts = list(outcomes.values()).count("timeout")
    print(*survivors, f"To see one: cd {WORK.relative_to(ROOT)} && mutmut show NAME", sep="\n")
    caught = len(outcomes) - len(survivors)
    score = caught / len(outcomes)
    print(f"{caught} of {len(outcomes)} caught ({timeouts} by running too long): {score:.1%}")
    return score < REQUIRED_SCORE


if __name__ == "__main__":
    sys.exit(main())
