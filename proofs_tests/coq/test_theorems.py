"""Nothing counts as proved that should not, and a fault in the model breaks a proof."""

import pytest

from . import building
from .building import BuildError, make, once_a_run
from .faults import FAULTS, copy_with_fault
from .theorems import prove, stated

TRUE = "(** Truth. *)\nTheorem truth : True.\nProof. exact I. Qed.\n"
FALSE = "(** Falsity. *)\nTheorem falsity : False.\n"
LOOP = "Unset Guard Checking.\nFixpoint loop (n : nat) : False := loop n.\n"
CLASSICAL = """Require Import Classical_Prop.
(** Either. *)
Theorem either : forall P, P \\/ ~ P.
Proof. exact classic. Qed.
"""


def test_the_thirteen_main_theorems_are_stated():
    assert [int(theorem.number) for theorem in stated() if theorem.number] == list(range(1, 14))


def test_a_build_serves_its_own_run_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(building, "BUILD", tmp_path)
    builds = []

    def build(folder):
        assert not (folder / "Model.vo").exists()
        (folder / "Model.vo").touch()
        builds.append(folder)
        return len(builds)

    for run, expected in ("one", 1), ("one", 1), ("another", 2):
        monkeypatch.setattr(building, "_RUN", run)
        with once_a_run("proofs", build) as (_, result):
            assert result == expected


def development(folder, statements):
    (folder / "_CoqProject").write_text("-Q . Bipmat\nStatements.v\n")
    (folder / "Statements.v").write_text(statements)
    return folder


@pytest.mark.proofs
def test_a_sound_development_passes(tmp_path):
    assert prove(development(tmp_path, TRUE)) == ["truth"]


SPOILT = {
    "wrong": (FALSE + "Proof. exact I. Qed.", "make failed"),
    "admitted": (FALSE + "Admitted.", "falsity rests on assumptions"),
    "axiom": (f"Axiom a : False.\n{FALSE}Proof. exact a. Qed.", "falsity rests on assumptions"),
    "library axiom": (CLASSICAL, "either rests on assumptions"),
    "unguarded": (f"{LOOP}{FALSE}Proof. exact (loop 0). Qed.", "falsity rests on assumptions"),
    "unused axiom": ("Axiom a : False.", "coqchk finds assumptions"),
    "no sentence": ("Theorem bare : True.\nProof. exact I. Qed.", "under a sentence: bare"),
    "in a comment": (f"(*\n{FALSE}*)", "under a sentence: falsity"),
}


@pytest.mark.proofs
@pytest.mark.parametrize("name", SPOILT)
def test_a_spoilt_development_fails(name, tmp_path):
    addition, reason = SPOILT[name]
    with pytest.raises(BuildError, match=reason):
        prove(development(tmp_path, f"{TRUE}{addition}\n"))


def test_a_file_that_the_build_leaves_out_fails(tmp_path):
    (tmp_path / "Forgotten.v").touch()
    with pytest.raises(BuildError, match=r"leaves out Forgotten\.v"):
        prove(development(tmp_path, TRUE))


@pytest.mark.proofs
@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_in_the_model_breaks_a_proof(name, tmp_path):
    copy_with_fault(tmp_path, FAULTS[name])
    make(tmp_path, "Model.vo", "Generalized.vo")
    with pytest.raises(BuildError, match=r'File "\./proofs/[\w/]+\.v", line \d+.*\nError'):
        prove(tmp_path)
