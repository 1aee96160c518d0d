"""`bipmat faces` and `bipmat relation`."""

import json
import shutil
import subprocess
from contextlib import nullcontext

import pytest

from bipmat import Matrix, dimension
from bipmat.cli import faces as faces_command
from bipmat.cli import main
from bipmat.geometry import biassociahedron
from proofs_tests.tools import require


@pytest.fixture
def bipmat(capsys):
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize("polytope", ["PP 2 2", "kk 3 3"])
def test_json_has_each_face_with_its_matrix(bipmat, polytope):
    found = json.loads(bipmat(f"faces {polytope} --format json")[1])
    assert found["face_numbers"] == [44, 72, 30, 1]
    for id, face in enumerate(found["faces"]):
        assert face["id"] == id
        assert dimension(Matrix.from_lists(face["matrix"])).total == face["dimension"]
        assert ("boundary" in face) == polytope.startswith("kk")
    assert id == 146


def test_one_dimension_keeps_the_ids_and_the_face_numbers(bipmat):
    whole = json.loads(bipmat("faces KK 3 2 --format json")[1])
    edges = json.loads(bipmat("faces KK 3 2 --format json --dimension 1")[1])
    assert edges == {"face_numbers": [7, 7, 1], "faces": whole["faces"][7:14]}
    assert edges["faces"][0]["boundary"] == [[0, 1], [1, -1]]
    assert len(bipmat("faces KK 3 2 --dimension 0")[1].splitlines()) == 2 + 7


def test_svg_is_the_picture(bipmat):
    assert bipmat("faces KK 3 2 --format svg") == (0, biassociahedron(3, 2).to_svg() + "\n", "")


@pytest.mark.parametrize("polytope", ["PP 3 1", "KK 4 2"])
def test_progress_rises_to_the_whole(bipmat, monkeypatch, polytope):
    shares = []
    line = nullcontext(lambda done, total: shares.append(done / total))
    monkeypatch.setattr("bipmat.cli.faces.progress_line", lambda: line)
    bipmat(f"faces {polytope}")
    assert shares == sorted(set(shares))
    assert shares[0] < 0.01 < shares[-1] == 1


@pytest.mark.parametrize("format", ["text", "json", "latex"])
def test_progress_counts_a_face_once_it_is_spelt(bipmat, monkeypatch, format):
    events, spell = [], getattr(faces_command, name := f"_as_{format}")
    line = nullcontext(lambda *_: events.append("counted"))
    monkeypatch.setattr(faces_command, "progress_line", lambda: line)
    monkeypatch.setattr(faces_command, name, lambda face: events.append("spelt") or spell(face))
    bipmat(f"faces PP 1 1 --format {format}")
    assert events == ["spelt", "counted"] * 3


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("faces PP 3 2", "one facet only"),
        ("relation 4 3", "one facet only"),
        ("faces KK 7 2", "KK(6,2), KK(8,1)"),
        ("faces KK 1 1", "no KK(1,1)"),
        ("faces KK 6 2 --format svg", "up to dimension 3"),
        ("faces KK 6 2 --dimension 6", "dimensions 0 to 5"),
        ("faces KK 6 2 --dimension -1", "at least 0"),
        ("faces KK 3 3 --dimension 1 --format svg", "leave out --dimension"),
    ],
)
def test_a_refusal_says_why_before_any_work(bipmat, monkeypatch, line, reason):
    monkeypatch.setattr("bipmat.geometry.subdivision._subcells", lambda _: pytest.fail("worked"))
    status, out, err = bipmat(line)
    assert (status, out) == (2, "")
    assert reason in err


def test_the_relation_for_three_inputs_and_two_outputs_has_seven_terms(bipmat):
    terms = json.loads(bipmat("relation 3 2 --format json")[1])["terms"]
    assert len(terms) == 7
    latex = bipmat("relation 3 2 --format latex")[1]
    assert [c for c in latex if c in "+-"] == ["+-"[term["sign"] < 0] for term in terms[1:]]


def test_the_latex_compiles_and_fits_the_page(bipmat, tmp_path):
    require(shutil.which("pdflatex"), "pdflatex: apt-get install texlive-latex-base")
    sizes = ["2 1", "2 2", "3 2", "3 3", "2 4", "6 1"]
    body = "".join(f"\\[{bipmat(f'relation {size} --format latex')[1]}\\]\n" for size in sizes)
    body += bipmat("faces PP 2 1 --format latex")[1]
    preamble = "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n"
    (tmp_path / "a.tex").write_text(f"{preamble}{body}\\end{{document}}", encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout
    assert "Overfull \\hbox" not in done.stdout
