"""One failure in words."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from bipmat import Bipartition, Equalizer, Error, Matrix, Partition
from bipmat.conformance.protocol.jsonlines import dumps, excerpt, same
from bipmat.conformance.protocol.operations import OPERATIONS, to_json
from bipmat_reference.values import read_factors

from .differences import Difference, first_difference
from .results import HEADINGS, Failure

_FORMS = {
    "embedding_partition": "partition",
    "factor_bipartition": "factors",
    "recover_bipartition": "bipartition",
    "maximal_equalizer": "equalizer",
    "factorize": "factors",
    "multiply": "matrix",
    "transpose_rotation": "matrix",
}
_READERS: Mapping[str, Callable[..., object]] = {
    "matrix": Matrix.from_lists,
    "factors": read_factors,
    "bipartition": Bipartition.from_lists,
    "partition": Partition,
    "equalizer": Equalizer,
}


def _in_notation(form: str, value: object) -> str | None:
    """None where the paper's notation would hide something, such as labels out of order."""
    with suppress(Error):
        if form in _READERS and same(to_json(read := _READERS[form](value)), value):
            return "".join(f"({c})" for c in read) if isinstance(read, list) else str(read)
    return None


def difference_of(failure: Failure) -> Difference | None:
    if failure.kind != "wrong_answer" or not failure.reply:
        return None
    return first_difference(failure.witness.expected["result"], failure.reply["result"])


def _answers(failure: Failure) -> list[str]:
    """The right one and any that was given: both in notation, or else both as JSON."""
    form = _FORMS.get(str(failure.witness.question["op"]), "")
    replies = [failure.witness.expected, *filter(None, [failure.reply])]
    results = [reply["result"] for reply in replies if "result" in reply]
    spelt = [text for result in results if (text := _in_notation(form, result))]
    texts = iter(spelt if len(spelt) == len(results) else map(dumps, results))
    return [next(texts) if "result" in r else f"error {dumps(r['error'])}" for r in replies]


def labelled(label: str, text: str) -> str:
    return f"  {excerpt(label):<11} {text}"


def describe(failure: Failure) -> Iterator[str]:
    """The question, both answers, where they part, and the misreadings that fit."""
    asked, op = failure.witness.question, str(failure.witness.question["op"])
    shrunk = ", shrunk" if asked != failure.vector.question else ""
    yield f"{HEADINGS[failure.kind]}: {op} ({OPERATIONS[op].source}){shrunk}"
    lines = [(k, _in_notation(k, value) or dumps(value)) for k, value in asked.items() if k != "op"]
    for label, text in (*lines, *zip(("expected", "got"), _answers(failure), strict=False)):
        yield labelled(label, excerpt(text, 1000))
    for number, line in enumerate(failure.detail.splitlines()):
        yield labelled("" if number else "got", line)
    if difference := difference_of(failure):
        yield labelled("differs", str(difference))
        if difference.cause:
            yield labelled("likely", difference.cause)
    if failure.fits:
        yield labelled("fits", ", ".join(misreading.name for misreading in failure.fits))
    if failure.witness.provisional and failure.kind != "skipped":
        yield labelled("note", "the expected answer is the fast engine's alone")
