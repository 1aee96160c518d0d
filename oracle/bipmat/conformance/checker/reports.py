"""Write the results of a run as text, JSON or JUnit XML."""

import json
import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from xml.etree import ElementTree

from bipmat.conformance.protocol.jsonlines import Object, dumps, excerpt
from bipmat.conformance.protocol.operations import OPERATIONS, operation_of

from .diagnosis import LEAST_EVIDENCE
from .failure_text import describe, difference_of, labelled
from .judging import request_for
from .results import HEADINGS, Diagnosis, Failure, Results, TableRow

_MAX_REPLAY_LENGTH = 2000


@dataclass(frozen=True)
class Report:
    """The results of a run, with the command that was checked."""

    results: Results
    command: Sequence[str]
    left_out: Mapping[str, int]
    """How many vectors were not asked, for each reason."""
    warnings: Sequence[str]

    def text(self) -> str:
        """Return the failures, the diagnoses, the table and the verdict, for a person to read."""
        groups: dict[tuple[object, ...], list[Failure]] = {}
        for failure in self.results.failures:
            groups.setdefault(_group_key(failure), []).append(failure)
        paragraphs = []
        for first, *others in groups.values():
            more = f" and {len(others)} more" if others else ""
            heading = f"FAIL {excerpt(first.vector.id)}{more}"
            paragraphs.append("\n".join([heading, *self._failure_lines(first)]))
        paragraphs += map(_diagnosis_text, self.results.diagnoses)
        paragraphs += "\n".join(_table_lines(self.results)), "\n".join(self._summary_lines())
        return "\n\n".join(filter(None, paragraphs))

    def json(self) -> str:
        """Return the report as one line of JSON. Fields may be added, but never removed."""
        results = self.results
        diagnoses = [
            {
                "name": diagnosis.misreading.name,
                "advice": diagnosis.misreading.advice,
                "fitted": len(diagnosis.fitted),
                # A misreading that a right answer contradicts is not diagnosed.
                "contradicted": 0,
            }
            for diagnosis in results.diagnoses
        ]
        return dumps(
            {
                "version": 1,
                "ok": results.ok,
                "passed": len(results.passed),
                "failed": len(results.failures),
                "skipped": len(results.skipped),
                "left_out": sum(self.left_out.values()),
                "stopped_early": results.stopped_early,
                "interrupted": results.interrupted,
                "offered": results.offered,
                "table": list(map(asdict, results.table)),
                "warnings": self.warnings,
                "failures": list(map(self._failure_object, results.failures)),
                "diagnoses": diagnoses,
            }
        )

    def junit(self) -> str:
        """Return a JUnit test suite with one test case for each vector."""
        results = self.results
        suite = ElementTree.Element("testsuite", name="bipmat check", errors="0")

        def case(name: str) -> ElementTree.Element:
            return ElementTree.SubElement(suite, "testcase", classname="bipmat", name=excerpt(name))

        for name in results.passed:
            case(name)
        for name in results.skipped:
            ElementTree.SubElement(case(name), "skipped")
        for failure in results.failures:
            element = ElementTree.SubElement(
                case(failure.vector.id),
                "failure",
                type=failure.kind,
                message=HEADINGS[failure.kind],
            )
            lines = [*self._failure_lines(failure), *(m.advice for m in failure.fits)]
            # XML cannot hold control characters, and `excerpt` escapes them.
            element.text = "\n".join(excerpt(line, len(line)) for line in lines)
        if results.why_inconclusive:
            ElementTree.SubElement(case("any answer"), "failure", message=results.why_inconclusive)
        if results.interrupted:
            ElementTree.SubElement(case("the whole run"), "failure", message="It was interrupted.")
        suite.set("tests", str(len(suite)))
        suite.set("failures", str(len(suite.findall("*/failure"))))
        suite.set("skipped", str(len(results.skipped)))
        summary = *_table_lines(results), *self.warnings, *self._summary_lines()
        ElementTree.SubElement(suite, "system-out").text = "\n".join(summary)
        ElementTree.indent(suite)
        return ElementTree.tostring(suite, encoding="unicode")

    def _failure_lines(self, failure: Failure) -> Iterator[str]:
        yield from describe(failure)
        if len(replay := self._replay_command(failure)) > _MAX_REPLAY_LENGTH:
            replay = "too long to show; --format json has it"
        yield labelled("replay", replay)
        if failure.reproduced in ("no", "untried"):
            yield labelled("", "(which may not show the failure)")

    def _failure_object(self, failure: Failure) -> Object:
        difference = difference_of(failure)
        return {
            "id": failure.vector.id,
            "kind": failure.kind,
            "definition": operation_of(failure.witness.question).source,
            "witness": json.loads(failure.witness.to_line()),
            "reply": failure.reply,
            "detail": failure.detail,
            "difference": difference and str(difference),
            "likely_cause": difference and difference.cause,
            "fits": [misreading.name for misreading in failure.fits],
            "reproduced": failure.reproduced,
            "earlier": failure.earlier,
            "replay": self._replay_command(failure),
        }

    def _replay_command(self, failure: Failure) -> str:
        """Return a shell command that sends the earlier requests, if any, and then the witness."""
        requests = map(dumps, [*failure.earlier, request_for(failure.witness)])
        return f"printf '%s\\n' {shlex.join(requests)} | {shlex.join(self.command)}"

    def _summary_lines(self) -> Iterator[str]:
        results = self.results
        yield from _hints(results)
        if results.stopped_early:
            count = len(results.failures)
            yield f"Stopped after {count} failure(s); the other vectors were not asked."
        if self.left_out:
            yield "Left out: " + ", ".join(f"{n} {why}" for why, n in self.left_out.items())
        if results.why_inconclusive:
            yield results.why_inconclusive
        yield _verdict(results)


def _group_key(failure: Failure) -> tuple[object, ...]:
    """Return a key shared by failures that seem to have one cause. The text shows one of each."""
    if failure.passes_alone or failure.kind == "skipped":
        return failure.reproduced, failure.kind, failure.vector.question["op"]
    if (difference := difference_of(failure)) and difference.cause:
        return (difference.cause,)
    if failure.kind == "bad_reply":
        return (failure.detail.partition("\n")[0],)
    if failure.kind == "crash" and "\n" in failure.detail:
        return (failure.detail,)
    return failure.kind, dumps(failure.witness.question)


def _diagnosis_text(diagnosis: Diagnosis) -> str:
    return (
        f"DIAGNOSIS {diagnosis.misreading.name}: fits {len(diagnosis.fitted)} wrong answer(s), "
        f"against 0 right one(s), of {diagnosis.asked} that it would change "
        f"in {', '.join(diagnosis.ops)}\n  {diagnosis.misreading.advice}"
    )


def _table_lines(results: Results) -> Iterator[str]:
    """Yield the table of counts. An operation that was skipped throughout gets a single row."""
    lines: list[tuple[str, str, object, object, object]] = []
    for op in OPERATIONS:
        rows = [row for row in results.table if row.op == op]
        if len(rows) > 1 and not any(row.passed or row.failed for row in rows):
            rows = [TableRow(op, "any", skipped=sum(row.skipped for row in rows))]
        name = _operation_label(results, op)
        lines += [(name, row.options, row.passed, row.failed, row.skipped) for row in rows]
    if lines:
        lines.insert(0, ("operation", "options", "passed", "failed", "skipped"))
        name_width, options_width = (max(len(str(line[k])) for line in lines) for k in (0, 1))
        for name, options, *counts in lines:
            numbers = "".join(f"{count:>9}" for count in counts)
            yield f"{name:<{name_width}}  {options:<{options_width}}{numbers}"


def _operation_label(results: Results, op: str) -> str:
    return f"{op} (in part)" if results.offered.get(op) == "part" else op


def _hints(results: Results) -> Iterator[str]:
    """Yield advice for a program that seems to lack a feature, rather than to have a fault in it.

    Leaving out the vectors of a feature would also hide a fault in that feature. So that is advised
    only for time-outs, or when most of those vectors failed, and never for a wrong answer.
    """

    def failures_tagged(tag: str) -> list[Failure]:
        return [
            failure
            for failure in results.failures
            if tag in failure.vector.tags
            and failure.kind != "wrong_answer"
            and not failure.passes_alone
        ]

    if count := sum(failure.kind == "timeout" for failure in failures_tagged("large")):
        yield (
            f"{count} time-out(s) are on vectors that need more than plain enumeration; "
            "raise --timeout, or --skip large to leave those unchecked."
        )
    for tag, meaning, advice in (
        ("invalid", "hold invalid input", "if you do not validate input, use --skip invalid"),
        ("extension", "go beyond the paper", 'reply "skipped" to an option that you do not offer'),
    ):
        count = len(failures_tagged(tag))
        if count >= LEAST_EVIDENCE and count > results.passed_by_tag[tag]:
            yield f"{count} failure(s) are on vectors that {meaning}; {advice}."


def _verdict(results: Results) -> str:
    """Return the last line. A pass names the operations that it covers, if any were skipped."""
    word = "INTERRUPTED" if results.interrupted else "PASSED" if results.ok else "FAILED"
    verdict = (
        f"{word}: {len(results.passed)} passed, {len(results.failures)} failed, "
        f"{len(results.skipped)} skipped"
    )
    offered = results.offered
    names = [_operation_label(results, op) for op in offered if offered[op] != "none"]
    if results.ok and names and set(offered.values()) != {"all"}:
        verdict += f"; offers only {', '.join(names)}"
    return verdict
