"""Read and write test vectors, and work out the answer that a vector expects."""

import gc
import gzip
import zlib
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.resources import files

from bipmat import DisagreementError, EngineName, Error, InputError, Limits, Place
from bipmat.api.arguments import DEFAULT_LIMITS
from bipmat.conformance.protocol.jsonlines import Object, dumps, excerpt, loads
from bipmat.conformance.protocol.operations import NOT_ASKED, operation_of, result_of, without_unset

VERSION = 1
CONFIRMING_ENGINES: tuple[EngineName, ...] = ("reference", "z3")
"""The engines that can confirm an answer of the fast one."""


@dataclass(frozen=True)
class Vector:
    """A question with the reply that it must get."""

    id: str
    question: Object
    expected: Object
    """`{"result": ...}` or `{"error": ...}`."""
    tags: tuple[str, ...] = ()
    confirmed_by: tuple[str, ...] = ()
    provisional: bool = False
    """Whether it was generated during a run, and answered by the fast engine alone."""

    def to_line(self) -> str:
        """Return the vector as a line of a vector file, without the newline."""
        record = {"tags": self.tags, "confirmed_by": self.confirmed_by}
        return dumps(
            {"version": VERSION, "id": self.id, **self.question, **self.expected, **record}
        )


def shipped_bytes() -> bytes:
    """Return the vector file that ships in this package, decompressed."""
    return gzip.decompress((files(__package__) / "vectors.jsonl.gz").read_bytes())


def shipped_vectors(op: str) -> list[Vector]:
    """Return the shipped vectors of one operation, without decoding the others."""
    mark = f',"op":{dumps(op)},'.encode()
    return read_vectors(b"\n".join(line for line in shipped_bytes().splitlines() if mark in line))


def read_vectors(data: bytes) -> list[Vector]:
    """Return the vectors of a file, gzipped or not. An error names the line at fault."""
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.decompress(data)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError("bad_vector", f"the gzipped file is damaged: {error}") from None
    vectors = []
    with _without_garbage_collection():
        for number, line in enumerate(data.split(b"\n"), 1):
            try:
                if line.strip():
                    vectors.append(_read_vector(without_unset(loads(line))))
            except Error as error:
                error.place = Place(line=number)
                raise
    return vectors


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Pause the collector. Searching millions of new lists for cycles would triple the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        # This moves the new lists to the oldest generation, which is seldom searched. It would also
        # unfreeze whatever the caller has frozen, hence the condition.
        if not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()


def _read_vector(line: Object) -> Vector:
    if (version := line.get("version", VERSION)) != VERSION:
        reason = (
            f"this bipmat reads vectors of version {VERSION}, not {excerpt(dumps(version), 20)}"
        )
        raise InputError("bad_vector", reason)
    arguments = operation_of(line).arguments
    expected = {key: line[key] for key in ("result", "error") if key in line}
    if not isinstance(name := line.get("id"), str | int) or len(expected) != 1:
        raise InputError("bad_vector", "a vector has an id, and either a result or an error")
    if "result" in line and (missing := [key for key in arguments if key not in line]):
        raise InputError("bad_vector", f"the argument {missing[0]} is missing")
    asked = {key: value for key, value in line.items() if key not in NOT_ASKED}
    tags = tags_of(asked, expected, _names(line, "tags"))
    return Vector(str(name), asked, expected, tags, _names(line, "confirmed_by"))


def _names(line: Object, key: str) -> tuple[str, ...]:
    names = line.get(key, [])
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError("bad_vector", f"{key} must be a list of strings")
    return tuple(names)


def needs_products(question: Object) -> bool:
    """Return whether the question holds a product, or its answer may."""
    return question["op"] == "multiply" or '{"product":' in dumps(question)


def tags_of(question: Object, expected: Object, given: Iterable[str] = ()) -> tuple[str, ...]:
    """Return the given tags, with those that say what a program must offer in order to answer."""
    beyond_the_paper = {
        "generalized": needs_products(question),
        "last": question.get("tie_break") == "last",
        "full": question.get("full") is True,
    }
    applies = {
        **beyond_the_paper,
        "extension": any(beyond_the_paper.values()),
        "invalid": "error" in expected,
    }
    return tuple(sorted({*given, *(tag for tag in applies if applies[tag])}))


def unconfirmed(name: str, question: Object, tags: Collection[str] = ()) -> Vector:
    """Return a vector with the fast engine's answer.

    Invalid input raises `InputError`, unless the tags say that it is `invalid`.
    """
    expected = _answer(question, "fast") if "invalid" in tags else {"result": result_of(question)}
    return Vector(name, question, expected, tags_of(question, expected, tags), provisional=True)


def confirmed(
    name: str, question: Object, tags: Iterable[str], others: Iterable[EngineName], limits: Limits
) -> Vector:
    """Return a vector with the answer of the fast engine, which the `others` must give too."""
    engines: list[EngineName] = ["fast", *others]
    answers = {engine: _answer(question, engine, limits) for engine in engines}
    expected = answers["fast"]
    if any(answer != expected for answer in answers.values()):
        reason = f"the engines disagree on {dumps(question)}: {dumps(answers)}"
        raise DisagreementError("disagreement", reason)
    return Vector(name, question, expected, tags_of(question, expected, tags), tuple(answers))


def _answer(question: Object, engine: EngineName, limits: Limits = DEFAULT_LIMITS) -> Object:
    try:
        return {"result": result_of(question, engine, limits)}
    except InputError as error:
        # Only the code is stable. Rewording a message must not change the corpus.
        return {"error": {"code": error.code, "message": error.code.replace("_", " ")}}
