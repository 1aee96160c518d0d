"""A run as text, JSON or JUnit XML."""

import json
import shlex
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from xml.etree import ElementTree

from bipmat import Bipartition, Equalizer, Error, Matrix, Partition
from bipmat.conformance.protocol.jsonlines import Object, dumps, excerpt, same
from bipmat.conformance.protocol.operations import OPERATIONS, to_json
from bipmat_reference.values import read_factors

from .run import Failure, Run
from .selection import OPTIONAL

_HEADINGS = {
    "wrong_answer": "wrong answer",
    "rejected": "valid input rejected",
    "accepted": "invalid input accepted",
    "crash": "crash",
    "timeout": "time-out",
    "unflushed": "output not flushed",
    "bad_reply": "bad reply",
}
_FORMS = {
    "embedding_partition": "partition",
    "factor_bipartition": "factors",
    "recover_bipartition": "bipartition",
    "maximal_equalizer": "equalizer",
    "factorize": "factors",
    "multiply": "matrix",
    "transpose_rotation": "matrix",
}


def _spell(form: str, value: object) -> str:
    """In the paper's notation where that hides nothing, such as labels out of order."""
    readers = {
        "matrix": Matrix.from_lists,
        "factors": read_factors,
        "bipartition": Bipartition.from_lists,
        "partition": Partition,
        "equalizer": Equalizer,
    }
    with suppress(Error):
        if form in readers and same(to_json(read := readers[form](value)), value):  # type: ignore[operator]
            return "".join(f"({c})" for c in read) if form == "factors" else str(read)
    return dumps(value)


def _answer(op: str, reply: Object) -> str:
    if "error" in reply:
        return f"error {dumps(reply['error'])}"
    return _spell(_FORMS.get(op, ""), reply["result"])


def describe(failure: Failure) -> Iterator[str]:
    """The question, both answers, and the misreadings that fit."""
    asked, op = failure.witness.question, str(failure.witness.question["op"])
    shrunk = ", shrunk" if asked != failure.vector.question else ""
    yield f"{_HEADINGS[failure.kind]}: {op} ({OPERATIONS[op].source}){shrunk}"
    lines = {key: _spell(key, value) for key, value in asked.items() if key != "op"}
    lines["expected"] = _answer(op, failure.witness.expected)
    if failure.reply:
        lines["got"] = _answer(op, failure.reply)
    for key, text in lines.items():
        yield f"  {excerpt(key):<11} {excerpt(text, 1000)}"
    if failure.detail:
        yield f"  {'got':<11} {failure.detail}"
    if failure.fits:
        yield f"  {'fits':<11} {', '.join(misreading.name for misreading in failure.fits)}"


@dataclass(frozen=True)
class Report:
    run: Run
    command: Sequence[str]
    left_out: Mapping[str, int]

    def text(self) -> str:
        alike: dict[tuple[str, str], list[Failure]] = {}
        for failure in self.run.failures:
            alike.setdefault((failure.kind, dumps(failure.witness.question)), []).append(failure)
        paragraphs = []
        for first, *others in alike.values():
            more = f" and {len(others)} more" if others else ""
            paragraphs.append(f"FAIL {excerpt(first.vector.id)}{more}\n{self._account(first)}")
        for diagnosis in self.run.diagnoses:
            paragraphs.append(
                f"DIAGNOSIS {diagnosis.misreading.name}: fits {diagnosis.fitted} wrong answer(s), "
                f"against {diagnosis.contradicted} right one(s)\n  {diagnosis.misreading.advice}"
            )
        return "\n\n".join([*paragraphs, "\n".join(self._summary())])

    def _summary(self) -> Iterator[str]:
        run = self.run
        for tag, meaning in OPTIONAL.items():
            if count := sum(tag in failure.vector.tags for failure in run.failures):
                yield f"{count} failure(s) are on vectors that {meaning}; --skip {tag} omits those."
        if run.stopped_early:
            yield f"Stopped after {len(run.failures)} failure(s); the other vectors were not asked."
        if self.left_out:
            yield "Left out: " + ", ".join(f"{n} {why}" for why, n in self.left_out.items())
        if skipped := Counter(op for _, op in run.skipped):
            yield "Skipped by the implementation: " + ", ".join(
                f"{count} {op}" for op, count in skipped.items()
            )
        if not run.passed and not run.failures:
            yield "Nothing was answered."
        counts = f"{len(run.passed)} passed, {len(run.failures)} failed, {len(run.skipped)} skipped"
        yield f"{'PASSED' if run.ok else 'FAILED'}: {counts}"

    def _account(self, failure: Failure) -> str:
        return "\n".join([*describe(failure), f"  {'replay':<11} {self._replay(failure)}"])

    def _replay(self, failure: Failure) -> str:
        request = dumps({"id": failure.witness.id, **failure.witness.question})
        return f"printf '%s\\n' {shlex.quote(request)} | {shlex.join(self.command)}"

    def json(self) -> str:
        run = self.run
        failures = [
            {
                "id": failure.vector.id,
                "kind": failure.kind,
                "definition": OPERATIONS[str(failure.witness.question["op"])].source,
                "witness": json.loads(failure.witness.to_line()),
                "reply": failure.reply,
                "detail": failure.detail,
                "fits": [misreading.name for misreading in failure.fits],
                "replay": self._replay(failure),
            }
            for failure in run.failures
        ]
        diagnoses = [
            {
                "name": diagnosis.misreading.name,
                "advice": diagnosis.misreading.advice,
                "fitted": diagnosis.fitted,
                "contradicted": diagnosis.contradicted,
            }
            for diagnosis in run.diagnoses
        ]
        return dumps(
            {
                "version": 1,
                "ok": run.ok,
                "passed": len(run.passed),
                "failed": len(run.failures),
                "skipped": len(run.skipped),
                "left_out": sum(self.left_out.values()),
                "stopped_early": run.stopped_early,
                "failures": failures,
                "diagnoses": diagnoses,
            }
        )

    def junit(self) -> str:
        run = self.run
        suite = ElementTree.Element("testsuite", name="bipmat check", errors="0")

        def case(name: str) -> ElementTree.Element:
            return ElementTree.SubElement(suite, "testcase", classname="bipmat", name=excerpt(name))

        for name in run.passed:
            case(name)
        for name, _ in run.skipped:
            ElementTree.SubElement(case(name), "skipped")
        for failure in run.failures:
            element = ElementTree.SubElement(
                case(failure.vector.id),
                "failure",
                type=failure.kind,
                message=_HEADINGS[failure.kind],
            )
            lines = [*self._account(failure).split("\n"), *(m.advice for m in failure.fits)]
            element.text = "\n".join(excerpt(line, len(line)) for line in lines)
        if not run.passed and not run.failures:
            ElementTree.SubElement(case("any answer"), "failure", message="nothing was answered")
        suite.set("tests", str(len(suite)))
        suite.set("failures", str(len(suite.findall("*/failure"))))
        suite.set("skipped", str(len(run.skipped)))
        ElementTree.SubElement(suite, "system-out").text = "\n".join(self._summary())
        ElementTree.indent(suite)
        return ElementTree.tostring(suite, encoding="unicode")
