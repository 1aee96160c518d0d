"""Describe one failure in lines of text."""

from collections.abc import Callable, Iterator, Mapping

from bipmat import Bipartition, Equalizer, Error, Matrix, Partition
from bipmat.conformance.protocol.jsonlines import Object, dumps, excerpt, same
from bipmat.conformance.protocol.operations import DEFAULTS, OPERATIONS, operation_of, to_json
from bipmat_reference.values import read_factors

from .differences import Difference, first_difference
from .results import HEADINGS, Failure

_READERS: Mapping[str, Callable[..., object]] = {
    "matrix": Matrix.from_lists,
    "factors": read_factors,
    "bipartition": Bipartition.from_lists,
    "partition": Partition,
    "equalizer": Equalizer,
}
"""The reader for each type of result. An argument has the name of its type."""
_MAX_EARLIER_SHOWN = 5


def describe(failure: Failure) -> Iterator[str]:
    """Yield a heading, and then the question, both answers and what is known of the cause."""
    question = failure.witness.question
    op = str(question["op"])
    shrunk = ", shrunk" if question != failure.vector.question else ""
    yield f"{HEADINGS[failure.kind]}: {op} ({OPERATIONS[op].source}){shrunk}"
    answers = zip(("expected", "got"), _answer_texts(failure), strict=False)
    for label, text in (*_argument_texts(question), *answers):
        yield labelled(label, excerpt(text, 1000))
    for number, line in enumerate(failure.detail.splitlines()):
        yield labelled("" if number else "got", line)
    if difference := difference_of(failure):
        yield labelled("differs", str(difference))
        if difference.cause and not failure.passes_alone:
            yield labelled("likely", difference.cause)
    if failure.fits:
        yield labelled("fits", ", ".join(misreading.name for misreading in failure.fits))
    if failure.witness.provisional and failure.kind != "skipped":
        yield labelled("note", "the expected answer is the fast engine's alone")
    yield from _describe_dependence(failure)


def labelled(label: str, text: str) -> str:
    """Return an indented line with the label in a column of its own."""
    return f"  {excerpt(label):<11} {text}"


def difference_of(failure: Failure) -> Difference | None:
    """Return where a wrong answer first differs from the right one, or None for other failures."""
    if failure.kind != "wrong_answer" or not failure.reply:
        return None
    return first_difference(failure.witness.expected["result"], failure.reply["result"])


def _describe_dependence(failure: Failure) -> Iterator[str]:
    """Yield what else a failure depends on, if its request alone does not cause it."""
    if failure.reproduced == "no":
        yield labelled("cause", "this failure comes and goes: the same requests do not always fail")
        yield labelled(
            "", "look for randomness, uninitialized memory, or a --timeout that is tight"
        )
    if failure.earlier:
        yield labelled("cause", "the answer depends on earlier requests: asked alone, this passes")
        yield labelled(
            "", "look for a cache with an incomplete key, or a setting that is not reset"
        )
        for request in failure.earlier[:_MAX_EARLIER_SHOWN]:
            # An option that was left at its default may be just what the program remembers.
            options = operation_of(request).options
            shown = {**request, **{key: request.get(key, DEFAULTS[key]) for key in options}}
            texts = _argument_texts(shown)
            arguments = ", ".join(f"{key} {text}" for key, text in texts)
            yield labelled("after", excerpt(f"{request['op']}: {arguments}"))
        if (more := len(failure.earlier) - _MAX_EARLIER_SHOWN) > 0:
            yield labelled("", f"and {more} more")


def _argument_texts(request: Object) -> Iterator[tuple[str, str]]:
    """Yield the name of each argument and option with its value, in text notation or as JSON."""
    for key, value in request.items():
        if key not in ("id", "op"):
            yield key, _in_notation(key, value) or dumps(value)


def _answer_texts(failure: Failure) -> list[str]:
    """Return the expected answer, and then the one that was given, if there was one.

    Two results are both in text notation or both JSON, so that they can be compared by eye.
    """
    result_type = operation_of(failure.witness.question).result
    replies = [failure.witness.expected] + ([failure.reply] if failure.reply else [])
    use_notation = all(_in_notation(result_type, r["result"]) for r in replies if "result" in r)

    def text_of(reply: Object) -> str:
        if "error" in reply:
            return f"error {dumps(reply['error'])}"
        text = _in_notation(result_type, reply["result"]) if use_notation else None
        return text or dumps(reply["result"])

    return list(map(text_of, replies))


def _in_notation(type_name: str, value: object) -> str | None:
    """Return a JSON value in text notation.

    Return None if it is not of the named type, or if the notation would hide a fault in it, such
    as labels that are out of order.
    """
    try:
        read = _READERS[type_name](value) if type_name in _READERS else None
    except Error:
        return None
    if read is None or not same(to_json(read), value):
        return None
    return "".join(f"({c})" for c in read) if isinstance(read, list) else str(read)
