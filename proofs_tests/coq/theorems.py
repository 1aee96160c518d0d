"""The theorems of Statements.v, and what it takes to call them proved."""

import re
from dataclasses import dataclass

from .building import SOURCE, BuildError, make, once_a_run, run

_THEOREM = re.compile(
    r"^\(\*\* (?:(?P<number>\d+)\. )?(?P<sentence>(?:(?!\*\)).)+)\*\)\nTheorem (?P<name>\w+)",
    re.MULTILINE | re.DOTALL,
)


@dataclass(frozen=True)
class Theorem:
    name: str
    sentence: str
    number: str | None


def stated(folder=SOURCE):
    """Each Theorem that stands right under a sentence. Reading them needs no Coq."""
    text = (folder / "Statements.v").read_text(encoding="utf-8")
    return [
        Theorem(found["name"], " ".join(found["sentence"].split()), found["number"])
        for found in _THEOREM.finditer(text)
    ]


def proved_in_this_run():
    with once_a_run("proofs", prove) as (_, names):
        return names


def prove(folder):
    """Compile a development and return the names of its theorems, or raise `BuildError`."""
    modules = _modules(folder)
    make(folder)
    names = [theorem.name for theorem in stated(folder)]
    # Coq's own index of the file, which no comment or layout can mislead.
    index = (folder / "Statements.glob").read_text(encoding="utf-8")
    if odd := set(names).symmetric_difference(re.findall(r"^prf \S+ \S+ (\S+)$", index, re.M)):
        raise BuildError(f"not a proved Theorem under a sentence: {', '.join(sorted(odd))}")
    _require_closed(folder, names)
    _check_again(folder, modules)
    return names


def _modules(folder):
    listed = {w for w in (folder / "_CoqProject").read_text().split() if w.endswith(".v")}
    present = {path.relative_to(folder).as_posix() for path in folder.rglob("*.v")}
    if unlisted := present - listed - {"extraction/Extract.v"}:
        raise BuildError(f"_CoqProject leaves out {', '.join(sorted(unlisted))}")
    return ["Bipmat." + path.removesuffix(".v").replace("/", ".") for path in sorted(listed)]


def _require_closed(folder, names):
    questions = [f'Redirect "{name}" Print Assumptions Statements.{name}.' for name in names]
    (folder / "Audit.v").write_text("\n".join(["From Bipmat Require Statements.", *questions, ""]))
    run(folder, "coqc", "-Q", ".", "Bipmat", "Audit.v")
    for name in names:
        answer = (folder / f"{name}.out").read_text(encoding="utf-8").strip()
        if answer != "Closed under the global context":
            raise BuildError(f"{name} rests on assumptions:\n{answer}")


def _check_again(folder, modules):
    """coqchk checks the compiled proofs apart from coqc, and finds even an axiom that none uses.

    It takes the standard library as it is, and lists the fields of its sealed modules as axioms.
    A theorem that used a real axiom of the library would not have been closed.
    """
    only_ours = [word for module in modules for word in ("-norec", module)]
    report = run(folder, "coqchk", "-silent", "-o", "-Q", ".", "Bipmat", *only_ours)
    if "* Axioms:" not in report or "Bipmat." in report:
        raise BuildError(f"coqchk finds assumptions:\n{report}")
