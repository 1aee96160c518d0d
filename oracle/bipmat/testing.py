"""Hypothesis strategies and an assertion, for testing your own functions from pytest.

They need the extra `testing`.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain
from typing import TypeVar

try:
    from hypothesis import strategies
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError(
        "bipmat.testing needs hypothesis: pip install hypothesis", name=missing.name
    ) from None

from bipmat.conformance.checker.checking import Checker
from bipmat.conformance.checker.failure_text import describe
from bipmat.conformance.checker.judging import NoReplyError
from bipmat.conformance.corpus.fuzz import UnansweredVector, fuzz
from bipmat.conformance.corpus.vectors import Vector, shipped_vectors, unconfirmed
from bipmat.conformance.generator import Draw, Generator, require_at_least
from bipmat.conformance.generator.hard import hard_matrix
from bipmat.conformance.generator.products import ProductGenerator
from bipmat.conformance.protocol.jsonlines import Object, dumps, excerpt, loads
from bipmat.conformance.protocol.operations import (
    DEFAULTS,
    non_default_options,
    operation_of,
    to_json,
)
from bipmat_reference.values import Bipartition, Convention, InputError, Matrix, TieBreak

__all__ = ["assert_conforms", "bipartitions", "generalized_matrices", "hard_matrices", "matrices"]

_T = TypeVar("_T")
_A = TypeVar("_A")

_STATE_NOTE = (
    "If the function gets this input right in a fresh process, its answer depends on earlier "
    "calls: look for a cache with an incomplete key, or a setting that is not reset."
)


def assert_conforms(
    function: Callable[[_A], object] | Callable[[_A, _A], object],
    op: str,
    *,
    convention: Convention = "definition",
    tie_break: TieBreak = "first",
    full: bool = False,
    generalized: bool = False,
) -> None:
    """Fail with a shrunk witness unless `function` computes this operation of the protocol.

    It is given the arguments as nested lists, and returns the result as the protocol writes it
    or as a bipmat value. The keywords say which reading it follows; they are not passed to it.
    It meets the corpus and 100 rounds of `--fuzz`, less the tags invalid, large and huge-labels.

    >>> import bipmat
    >>> assert_conforms(bipmat.embedding_partition, "embedding_partition")
    """
    __tracebackhide__ = True
    operation = operation_of({"op": op})
    given = {"convention": convention, "tie_break": tie_break, "full": full}
    options = non_default_options(given)
    if strays := options.keys() - operation.options:
        raise InputError("bad_option", f"{op} has no option {min(strays)}")
    if op == "multiply" and not generalized:
        raise InputError("bad_option", "multiply can give products, so it needs generalized=True")
    unwanted = {"invalid", "large", "huge-labels", *([] if generalized else ["generalized"])}

    def with_options(sources: Iterable[Vector | UnansweredVector]) -> Iterator[Vector]:
        return (
            unconfirmed(source.id, {**source.question, **options})
            for source in sources
            if source.question["op"] == op
            and unwanted.isdisjoint(source.tags)
            and DEFAULTS.keys().isdisjoint(source.question)
        )

    call: Callable[..., object] = function

    def ask(request: Object) -> Object:
        # Shrinking tries to drop an option, but the function follows only the given ones.
        if any(request.get(key) != value for key, value in options.items()):
            return {"skipped": True}
        # Through JSON both ways: the function may change its arguments, or return tuples.
        copy = loads(dumps(request).encode())
        try:
            result = call(*(copy[key] for key in operation.arguments))
            return loads(dumps({"result": to_json(result)}).encode())
        except Exception as error:
            raise NoReplyError("crash", excerpt(repr(error))) from error

    checker = Checker(ask, max_failures=1)
    checker.check(with_options(chain(shipped_vectors(op), fuzz(100, 0, generalized))))
    # A cache filled by a call with other options would look like a misreading. So each choice of
    # options has its own seed, and a misreading is tested on inputs that no such call has asked.
    seed = 1 + operation.option_choices().index(options)
    checker.diagnose(with_options(fuzz(300, seed, generalized)))
    for failure in checker.results.failures:
        advice = [misreading.advice for misreading in failure.fits]
        raise AssertionError("\n".join([*describe(failure), *(advice or [_STATE_NOTE])]))


def bipartitions(
    *, max_blocks: int = 4, max_labels: int = 3
) -> strategies.SearchStrategy[Bipartition]:
    """Return a strategy of bipartitions with up to `max_labels` inputs and as many outputs.

    >>> from hypothesis import find
    >>> print(find(bipartitions(), lambda b: len(b) == 2))
    0|0/0|0
    """
    return _strategy(lambda draw: Generator(draw, 1, 1, max_blocks, max_labels).bipartition())


def matrices(
    *, max_rows: int = 3, max_columns: int = 3, max_blocks: int = 4, max_labels: int = 3
) -> strategies.SearchStrategy[Matrix[Bipartition]]:
    """Return a strategy of plain matrices.

    Many are decomposable, or have ties, empty biblocks or interleaved labels.
    `max_labels` bounds the labels of each row and of each column. Some errata need more labels
    than these bounds allow, so try a conjecture on `hard_matrices` too.

    >>> from hypothesis import find
    >>> print(find(matrices(), lambda c: c.shape == (1, 2)))
    0/0 0/0
    """
    bounds = max_rows, max_columns, max_blocks, max_labels
    return _strategy(lambda draw: Generator(draw, *bounds).matrix())


def hard_matrices() -> strategies.SearchStrategy[Matrix[Bipartition]]:
    """Return a strategy of plain matrices, with up to six entries, on which conjectures fail.

    Each of these is common among them: a decomposable factor under either tie-break, a failure of
    the paper's duality without a tie, a tie, a cut that does not line up, and a dimension that
    depends on π.

    >>> from hypothesis import find
    >>> print(find(hard_matrices(), lambda c: c.shape == (1, 2)))
    0/0 0/0
    """
    return _strategy(hard_matrix)


def generalized_matrices(
    *,
    max_rows: int = 2,
    max_columns: int = 2,
    max_blocks: int = 3,
    max_labels: int = 2,
    max_nesting: int = 2,
) -> strategies.SearchStrategy[Matrix]:
    """Return a strategy of products, and of matrices with products among their entries.

    They need not be in normal form.

    >>> from hypothesis import given, settings
    >>> @given(generalized_matrices())
    ... @settings(max_examples=10, derandomize=True, deadline=None)
    ... def test_it_holds_a_product(c):
    ...     assert c.nesting > 0
    >>> test_it_holds_a_product()
    """
    require_at_least("max_nesting", max_nesting, 1)
    bounds = max_rows, max_columns, max_blocks, max_labels
    return _strategy(lambda draw: ProductGenerator(draw, *bounds).generalized(max_nesting))


def _strategy(make: Callable[[Draw], _T]) -> strategies.SearchStrategy[_T]:
    """Return a strategy of what `make` builds from integers that hypothesis draws and shrinks."""

    integers = cache(strategies.integers)  # making the strategy costs a third as much as a draw

    @strategies.composite
    def values(draw: strategies.DrawFn) -> _T:
        def integer(low: int, high: int) -> int:
            return low if low == high else draw(integers(low, high))

        return make(integer)

    return values()
