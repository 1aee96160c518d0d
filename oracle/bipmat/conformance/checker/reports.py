"""A run as text, JSON or JUnit XML."""

import json
import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from xml.etree import ElementTree

from bipmat.conformance.protocol.jsonlines import dumps, excerpt
from bipmat.conformance.protocol.operations import OPERATIONS

from .failure_text import describe, difference_of, labelled
from .results import HEADINGS, Failure, Results, Tally
from .selection import OPTIONAL

_LONGEST_REPLAY = 2000


def _likeness(failure: Failure) -> tuple[object, ...]:
    """Failures with one cause are told once."""
    if (difference := difference_of(failure)) and difference.cause:
        return (difference.cause,)
    if failure.kind == "bad_reply":
        return (failure.detail.partition("\n")[0],)
    if failure.kind == "crash" and "\n" in failure.detail:
        return (failure.detail,)
    if failure.kind == "skipped":
        return failure.kind, failure.vector.question["op"]
    return failure.kind, dumps(failure.witness.question)


def _is_excused(failure: Failure, tag: str) -> bool:
    """Size excuses the lack of an answer, but never a wrong one."""
    return tag in failure.vector.tags and (tag, failure.kind) != ("large", "wrong_answer")


def _table(run: Results) -> Iterator[str]:
    rows: list[tuple[str, str, object, object, object]] = []
    offered = run.offered
    for op in OPERATIONS:
        tallies = [tally for tally in run.tallies if tally.op == op]
        if len(tallies) > 1 and not any(t.passed or t.failed for t in tallies):
            tallies = [Tally(op, "any", skipped=sum(t.skipped for t in tallies))]
        for k, t in enumerate(tallies):
            name = "" if k else f"{op} (in part)" if offered.get(op) == "part" else op
            rows.append((name, t.options, t.passed, t.failed, t.skipped))
    if rows:
        rows.insert(0, ("operation", "options", "passed", "failed", "skipped"))
        left, right = (max(len(str(row[k])) for row in rows) for k in (0, 1))
        for name, options, *counts in rows:
            yield f"{name:<{left}}  {options:<{right}}" + "".join(f"{n:>9}" for n in counts)


@dataclass(frozen=True)
class Report:
    run: Results
    command: Sequence[str]
    left_out: Mapping[str, int]
    warnings: Sequence[str]

    def text(self) -> str:
        alike: dict[tuple[object, ...], list[Failure]] = {}
        for failure in self.run.failures:
            alike.setdefault(_likeness(failure), []).append(failure)
        paragraphs = []
        for first, *others in alike.values():
            more = f" and {len(others)} more" if others else ""
            paragraphs.append(f"FAIL {excerpt(first.vector.id)}{more}\n{self._account(first)}")
        for diagnosis in self.run.diagnoses:
            paragraphs.append(
                f"DIAGNOSIS {diagnosis.misreading.name}: fits {diagnosis.fitted} wrong answer(s), "
                f"against {diagnosis.contradicted} right one(s)\n  {diagnosis.misreading.advice}"
            )
        paragraphs += "\n".join(_table(self.run)), "\n".join(self._summary())
        return "\n\n".join(filter(None, paragraphs))

    def _summary(self) -> Iterator[str]:
        run = self.run
        for tag, meaning in OPTIONAL.items():
            if count := sum(_is_excused(failure, tag) for failure in run.failures):
                yield f"{count} failure(s) are on vectors that {meaning}; --skip {tag} omits those."
        if run.stopped_early:
            yield f"Stopped after {len(run.failures)} failure(s); the other vectors were not asked."
        if self.left_out:
            yield "Left out: " + ", ".join(f"{n} {why}" for why, n in self.left_out.items())
        if run.emptiness:
            yield run.emptiness
        yield self._verdict()

    def _verdict(self) -> str:
        run = self.run
        word = "INTERRUPTED" if run.interrupted else "PASSED" if run.ok else "FAILED"
        counts = f"{len(run.passed)} passed, {len(run.failures)} failed, {len(run.skipped)} skipped"
        names = [
            op if share == "all" else f"{op} (in part)"
            for op, share in run.offered.items()
            if share != "none"
        ]
        whole = set(run.offered.values()) == {"all"}
        return f"{word}: {counts}" + (
            f"; offers only {', '.join(names)}" if run.ok and names and not whole else ""
        )

    def _account(self, failure: Failure) -> str:
        if len(replay := self._replay(failure)) > _LONGEST_REPLAY:
            replay = "too long to show; --format json has it"
        return "\n".join([*describe(failure), labelled("replay", replay)])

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
                "difference": difference and str(difference),
                "likely_cause": difference and difference.cause,
                "fits": [misreading.name for misreading in failure.fits],
                "replay": self._replay(failure),
            }
            for failure, difference in zip(
                run.failures, map(difference_of, run.failures), strict=True
            )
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
                "interrupted": run.interrupted,
                "offered": run.offered,
                "table": list(map(asdict, run.tallies)),
                "warnings": self.warnings,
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
        for name in run.skipped:
            ElementTree.SubElement(case(name), "skipped")
        for failure in run.failures:
            element = ElementTree.SubElement(
                case(failure.vector.id),
                "failure",
                type=failure.kind,
                message=HEADINGS[failure.kind],
            )
            lines = [*self._account(failure).split("\n"), *(m.advice for m in failure.fits)]
            element.text = "\n".join(excerpt(line, len(line)) for line in lines)
        if run.emptiness:
            ElementTree.SubElement(case("any answer"), "failure", message=run.emptiness)
        if run.interrupted:
            ElementTree.SubElement(case("the whole run"), "failure", message="It was interrupted.")
        suite.set("tests", str(len(suite)))
        suite.set("failures", str(len(suite.findall("*/failure"))))
        suite.set("skipped", str(len(run.skipped)))
        summary = *_table(run), *self.warnings, *self._summary()
        ElementTree.SubElement(suite, "system-out").text = "\n".join(summary)
        ElementTree.indent(suite)
        return ElementTree.tostring(suite, encoding="unicode")
