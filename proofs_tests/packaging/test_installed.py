"""The wheel, installed outside the checkout."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ROOT = Path(__file__).parents[2]
SCRIPT = """
import bipmat
import bipmat.appendix

def total(c: bipmat.Matrix) -> int:
    return bipmat.dimension(c, engine="all", convention="definition", tie_break="first").total

c = bipmat.parse("1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4")
assert c == bipmat.Matrix.from_lists(c.to_lists())
print(total(c), sum(map(total, bipmat.factorize(c))), bipmat.appendix.dimension(c.to_lists()))
print(bipmat.__file__)

def never_called() -> None:
    # An unused ignore fails under --strict, so this shows that the types are seen.
    bipmat.dimension(c, engine="quick")  # type: ignore[arg-type]
"""


def test_the_command_runs_and_a_strictly_typed_script_passes(tmp_path):
    def run(*argv):
        environment = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "MYPYPATH")}
        done = subprocess.run(argv, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", "dist", ROOT)
    venv.create(tmp_path / "env")
    python = tmp_path / "env/bin/python"
    [wheel] = (tmp_path / "dist").glob("*.whl")
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", wheel)
    # Lend it our dependencies, so that no network is needed. The editable install is not lent.
    [site] = (tmp_path / "env/lib").glob("python*/site-packages")
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))

    command = tmp_path / "env/bin/bipmat"
    assert run(command, "dimension", "12/3", "--engine", "all").startswith("dimension 2 ")
    assert len(run(command, "vectors").splitlines()) > 2000
    assert run(command, "rotate", r"\frac{1}{2}") == "2/1\n"
    (tmp_path / "script.py").write_text(SCRIPT)
    totals, location = run(python, "script.py").splitlines()
    assert totals == "6 6 6"
    assert Path(location).is_relative_to(site)
    run(sys.executable, "-m", "mypy", "--strict", "--python-executable", python, "script.py")
