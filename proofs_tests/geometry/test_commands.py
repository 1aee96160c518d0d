"""`bipmat faces` and `bipmat relation`."""

import json
import re
import shutil
import subprocess
from contextlib import nullcontext
from hashlib import sha256

import pytest

from bipmat import Matrix, dimension, scan
from bipmat.cli import faces as faces_command
from bipmat.cli import main
from bipmat.geometry import biassociahedron
from proofs_tests.tools import require

from . import printed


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
        ("faces KK 3 3 --face 0 --format svg", "leave out --face"),
        ("faces KK 6 2 --face -1", "at least 0"),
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


@pytest.mark.parametrize(
    ("line", "digest"),
    [
        ("relation 5 2 --format latex", "59559a41d37e8879"),
        ("relation 3 3", "07b233aaded01a58"),
        ("relation 3 3 --format json", "3c49b436515b0501"),
        ("faces KK 3 3", "cd654dffb43fe812"),
        ("faces KK 3 3 --format json", "f4b08e2a67f4c2e0"),
        ("faces KK 3 3 --format latex", "c51e38693581bdb2"),
        ("faces PP 2 2 --dimension 1", "3ce377e793ab4967"),
    ],
)
def test_the_output_is_that_of_release_1_2(bipmat, line, digest):
    assert sha256(bipmat(line)[1].encode()).hexdigest().startswith(digest)


def test_one_face_in_json_has_a_term_for_each_facet(bipmat):
    listed = json.loads(bipmat("faces KK 3 3 --format json")[1])["faces"]
    [face] = json.loads(bipmat("faces KK 3 3 --face 116 --format json")[1])["faces"]
    terms = face.pop("terms")
    assert face == listed[116]
    assert sorted([term["id"], term["sign"]] for term in terms) == face["boundary"]
    for term in terms:
        facet = listed[term["id"]]
        assert (term["composition"], term["matrix"]) == (facet["composition"], facet["matrix"])


def test_one_face_in_text_has_its_equation_and_a_row_for_each_facet(bipmat):
    polytope = biassociahedron(3, 3)
    _, equation, table = bipmat("faces KK 3 3 --face 116")[1].split("\n\n")
    rows = [re.split(r"  +", row) for row in table.splitlines()[1:]]
    assert equation.startswith(f"∂({polytope[116].composition}) = ")
    assert printed.terms_of(equation) == [(int(f"{row[0][0]}1"), row[2]) for row in rows]
    assert sorted(rows) == sorted(
        [f"{sign * id:+}", str(polytope[id].matrix), polytope[id].composition]
        for id, sign in polytope[116].boundary
    )


def test_one_face_in_latex_has_products_that_scan_reads_back_with_their_signs(bipmat):
    polytope = biassociahedron(3, 3)
    terms = polytope.relation(116).terms
    latex = bipmat("faces KK 3 3 --face 116 --format latex")[1]
    products = [polytope[116].matrix, *(term.matrix for term in terms)]
    assert [found.matrix for found in scan(latex).findings] == products
    signs = ["+-"[term.sign < 0] for term in terms]
    assert re.findall(r"\\allowbreak (.)", latex) == signs * 2


def test_a_vertex_has_the_boundary_zero(bipmat):
    assert bipmat("faces KK 3 1 --face 0")[1].endswith("\n\n∂(θ_2(1⊗θ_2)) = 0\n")
    assert bipmat("faces KK 3 1 --face 0 --format latex")[1].count("= 0$") == 2


@pytest.mark.parametrize("format", ["text", "json", "latex"])
def test_one_cell_of_pp_is_shown_as_in_the_list(bipmat, format):
    only_cell = bipmat(f"faces PP 2 1 --dimension 2 --format {format}")
    assert bipmat(f"faces PP 2 1 --face 14 --format {format}") == only_cell


@pytest.mark.parametrize("polytope", ["PP 2 1", "KK 3 2"])
def test_a_face_that_is_not_there_is_refused(bipmat, polytope):
    status, out, err = bipmat(f"faces {polytope} --face 15")
    assert (status, out) == (2, "")
    assert "the ids 0 to 14" in err


def test_a_face_and_a_dimension_exclude_each_other(bipmat, capsys):
    with pytest.raises(SystemExit, match="2"):
        bipmat("faces KK 3 2 --face 0 --dimension 0")
    assert "not allowed with" in capsys.readouterr().err


def typeset(body, folder):
    """Compile the body of an article, none of which may stick out of the page. Return the PDF."""
    require(shutil.which("pdflatex"), "pdflatex: apt-get install texlive-latex-base")
    preamble = "\\documentclass{article}\\usepackage{amsmath}\\pagestyle{empty}\\begin{document}\n"
    (folder / "a.tex").write_text(f"{preamble}{body}\\end{{document}}", encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout
    assert "Overfull" not in done.stdout
    return folder / "a.pdf"


def test_the_latex_compiles_and_fits_the_page(bipmat, tmp_path):
    sizes = ["2 1", "2 2", "3 2", "3 3", "2 4", "6 1"]
    body = "".join(f"\\[{bipmat(f'relation {size} --format latex')[1]}\\]\n" for size in sizes)
    typeset(body + bipmat("faces PP 2 1 --format latex")[1], tmp_path)


def test_the_latex_of_every_face_of_kk_3_3_compiles_and_fits(bipmat, monkeypatch, tmp_path):
    polytope = biassociahedron(3, 3)
    monkeypatch.setattr(faces_command, "biassociahedron", lambda *_, **__: polytope)  # for speed
    body = "".join(bipmat(f"faces KK 3 3 --face {id} --format latex")[1] for id in range(147))
    assert body.count("$\\partial") == 2 * 147
    typeset(f"{body}\\[{polytope.relation(116).to_latex()}\\]", tmp_path)


def test_a_term_that_is_wider_than_the_line_is_broken(bipmat, tmp_path):
    body = bipmat("faces KK 3 3 --face 116 --format latex")[1]
    typeset(f"\\hsize=120pt \\linewidth=120pt {body}", tmp_path)


def test_every_term_of_a_long_relation_is_on_a_page(bipmat, tmp_path):
    require(shutil.which("pdftotext"), "pdftotext: apt-get install poppler-utils")
    pdf = typeset(bipmat("relation 5 2 --format latex-paragraph")[1], tmp_path)
    # pdftotext leaves out what lies beyond the edge of a page.
    text = subprocess.check_output(["pdftotext", "-raw", pdf, "-"], encoding="utf-8")
    pages = ["".join(page.split()) for page in text.split("\f")[:-1]]
    equation = bipmat("relation 5 2")[1]
    assert len(printed.terms_of(equation)) == 72
    superscripts_first = re.sub(r"_(\d)\^(\d)", r"\2\1", equation)
    assert "".join(pages) == re.sub(r"[\s_^{}]", "", superscripts_first)
    assert len(pages) > 1
    assert all(page[0] in "+−" for page in pages[1:]), "a term is split between two pages"
