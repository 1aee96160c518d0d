"""The wheel, installed outside the checkout."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from importlib.util import find_spec
from pathlib import Path

import bipmat
from proofs_tests.tools import require

ROOT = Path(__file__).parents[2]
SCRIPT = Path(__file__).with_name("user_script.py")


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
    errata = "from bipmat.web import app, errata; print(ascii(errata.errata_html()))"
    assert '<h1 id="errata">' in run(python, "-c", errata)
    assert list((site / "bipmat/web/templates").iterdir())
    shutil.copy(SCRIPT, tmp_path)
    total, location = run(python, SCRIPT.name).split(maxsplit=1)
    assert total == "6"
    assert Path(location).is_relative_to(site)
    run(sys.executable, "-m", "mypy", "--strict", "--python-executable", python, SCRIPT.name)


def test_the_script_passes_pyright(tmp_path):
    require(find_spec("pyright"), "pyright: pip install -r .ci/requirements.txt")
    shutil.copy(SCRIPT, tmp_path)
    strict = {"typeCheckingMode": "strict", "reportUnnecessaryTypeIgnoreComment": True}
    (tmp_path / "pyrightconfig.json").write_text(json.dumps(strict))
    done = subprocess.run(
        [sys.executable, "-m", "pyright", "--pythonpath", sys.executable],
        cwd=tmp_path,
        env={**os.environ, "PYRIGHT_PYTHON_IGNORE_WARNINGS": "1"},  # no look for a newer version
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_script_uses_every_name_that_bipmat_exports():
    assert set(bipmat.__all__) <= set(re.findall(r"\w+", SCRIPT.read_text(encoding="utf-8")))
    assert set(bipmat.__all__) <= set(dir(bipmat))
