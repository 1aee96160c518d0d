"""How far a call runs past its deadline, on a clock that counts what the call builds."""

import tracemalloc
from functools import partial
from itertools import combinations, islice

import pytest

import bipmat
from bipmat import Bipartition, Dimension, Equalizer, LimitError, Limits, Matrix, Partition, Product
from bipmat.api import equalizers
from bipmat.examples import EXAMPLE_10, EXAMPLE_17
from bipmat_reference import search
from bipmat_reference.values import deadline, results
from bipmat_solver.encoding import Encoding

from .test_deadline import CALLS, FACTORS, E


class Clock:
    now = last_look = longest_wait = 0
    first_look = None

    def __call__(self):
        self.longest_wait = max(self.longest_wait, self.now - self.last_look)
        self.last_look = self.now
        if self.first_look is None:
            self.first_look = self.now
        return self.now

    def longest_wait_in(self, function, *arguments, seconds=10**9, **options):
        """Return the most time that passes without a look, in a call with this deadline."""
        self.last_look, self.longest_wait = self.now, 0
        try:
            function(*arguments, limits=Limits(deadline=seconds, budget=10**30), **options)
        except LimitError as error:
            if error.code != "deadline_exceeded":
                raise
        self()
        return self.longest_wait

    def ticking(self, items):
        for item in items:
            self.now += 1
            yield item


@pytest.fixture
def clock(monkeypatch):
    """A second passes for each value that is built, each block and each kept divider."""
    clock = Clock()

    def charge(owner, name, seconds):
        function = getattr(owner, name)

        def charged(first, *others, **options):
            result = function(first, *others, **options)
            clock.now += seconds(first if result is None else result)
            return result

        monkeypatch.setattr(owner, name, charged)

    for kind in Bipartition, Matrix, Equalizer, Dimension:
        charge(kind, "__init__", lambda _: 1)
    charge(Partition, "__init__", len)
    charge(results, "ordered_set", len)
    for module in deadline, equalizers:
        monkeypatch.setattr(module, "monotonic", clock)
    return clock


def labels(n):
    return range(1, n + 1)


def many_factors(n):
    return Bipartition(*[[[label] for label in labels(n)]] * 2)


def large_factor(n):
    """Its middle factor has (n + 1)² entries."""
    return Bipartition([labels(n), [], []], [[], [], labels(n)])


def long_entries(n):
    """Split at its last divider, it gives n + 1 entries of n blocks."""
    return Bipartition([[]] * (n + 1), [[]] * n + [labels(n)])


def long_row(n):
    """Split at its first divider, it gives n + 1 entries of n blocks."""
    return bipmat.rotation(long_entries(n))


def in_a_product(b):
    """Return the product of the bipartition and a null factor that is not elementary."""
    null = Bipartition([[]], [[]])
    last = [Bipartition([[], []], [[], []]), *[null] * len(b.input_set)]
    return Product([Matrix([[b]]), Matrix([last])])


def beside(b):
    """Return a row in which that product is split, and so its factors are grouped anew."""
    plain = Bipartition([[]] * (len(b) + 1), [*b.outputs, []])
    return Matrix([[in_a_product(b), plain]])


def first_equalizers(c, **options):
    return list(islice(bipmat.equalizers(c, **options), 2))


def size(c):
    """Return the number of blocks and labels that it takes to write the matrix."""
    if isinstance(c, Bipartition):
        return 2 * len(c) + len(c.input_set) + len(c.output_set)
    return sum(map(size, c.factors if isinstance(c, Product) else c.entries))


LAST = {"tie_break": "last"}
PRODUCT = in_a_product(long_entries(30))
MUCH_TO_BUILD = {
    "many factors": (bipmat.factor_bipartition, many_factors(12), {}),
    "a large factor": (bipmat.factor_bipartition, large_factor(25), {}),
    "a column of long entries": (bipmat.transverse_decomposition, long_entries(30), LAST),
    "a row of long entries": (bipmat.transverse_decomposition, long_row(30), {}),
    "Section 6": (bipmat.factorize, large_factor(25), {}),
    "Section 6 in full": (bipmat.factorize, large_factor(25), {"full": True, **LAST}),
    "a dimension": (bipmat.dimension, large_factor(25), {}),
    "ties": (bipmat.is_tie_free, large_factor(25), {}),
    "an explanation": (bipmat.explain, large_factor(25), {}),
    "a normal form": (bipmat.normalize, PRODUCT, LAST),
    "π of a product": (bipmat.pi, PRODUCT, LAST),
    "a product's equalizer": (bipmat.maximal_equalizer, PRODUCT, LAST),
    "a split beside a product": (bipmat.transverse_decomposition, beside(long_entries(30)), LAST),
}


def assert_looks_often(clock, function, c, **options):
    """Between two looks at the clock, a call may build only about as much as it was given."""
    assert clock.longest_wait_in(function, c, seconds=30 * size(c), **options) <= 2 * size(c)


@pytest.mark.parametrize("engine", ["reference", "fast"])
@pytest.mark.parametrize("name", MUCH_TO_BUILD)
def test_little_is_built_between_two_looks(clock, name, engine):
    function, c, options = MUCH_TO_BUILD[name]
    assert_looks_often(clock, function, c, engine=engine, **options)


@pytest.mark.parametrize("engine", ["z3", "all"])
def test_the_other_engines_build_in_the_same_way(clock, engine):
    """These calls need no search. z3 does that on another thread, which the caller can leave."""
    assert_looks_often(clock, bipmat.factor_bipartition, large_factor(25), engine=engine)
    split = partial(bipmat.transverse_decomposition, equalizer=[[[30]]], engine=engine)
    assert_looks_often(clock, split, long_entries(30))


def test_a_listing_looks_while_it_normalizes(clock):
    assert_looks_often(clock, first_equalizers, PRODUCT, **LAST)


@pytest.mark.parametrize("engine", ["reference", "fast"])
def test_a_product_is_grouped_one_entry_at_a_time(clock, engine):
    null, long = Bipartition([[]], [[]]), Bipartition([[], []], [[], []])
    factors = [Matrix([[in_a_product(null), *[null] * 9]] * 10), Matrix([[long] * 10] * 10)]
    assert clock.longest_wait_in(bipmat.multiply, factors, engine=engine) < 100


@pytest.mark.parametrize("engine", ["reference", "z3", "all"])
def test_pi_of_a_long_row_goes_one_entry_at_a_time(clock, engine):
    """Definition 11 takes π of the rows of factors, which may be far larger than the input."""
    b = Bipartition([[]] * 9, [[label] for label in labels(9)])
    assert clock.longest_wait_in(bipmat.pi, Matrix([[b] * 20]), engine=engine) <= size(b)


def test_transpose_rotation_of_a_large_matrix_ends_at_its_deadline(clock):
    null = Bipartition([[], []], [[], []])
    # The fast engine rotates an object only once, so each entry is an object of its own.
    c = Matrix([Bipartition(null.inputs, null.outputs) for _ in range(500)] for _ in range(500))
    for engine in "reference", "z3", "fast", "all":
        began = clock.now
        with pytest.raises(LimitError, match="deadline"):
            bipmat.transpose_rotation(c, engine=engine, limits=Limits(deadline=100))
        assert clock.now - began <= 100 + size(null) + 1, engine


def test_the_equalizer_of_a_null_factor_is_built_one_entry_at_a_time(clock):
    null = Matrix([[Bipartition([[]] * 20, [[]] * 20)]] * 20)
    assert clock.longest_wait_in(bipmat.maximal_equalizer, null, engine="reference") <= 20


def test_the_reference_looks_while_it_lists_the_divider_sets_of_an_entry(clock, monkeypatch):
    monkeypatch.setattr(search, "combinations", lambda *both: clock.ticking(combinations(*both)))
    c = bipmat.parse("0|0|0|0|0|0|0|0|0|0|0|0|0|0/1|0|0|0|0|0|0|0|0|0|0|0|0|0 0|0|0|0|0/0|0|0|0|0")
    assert_looks_often(clock, bipmat.maximal_equalizer, c, engine="reference")


def test_z3_s_variables_are_not_named_after_the_deadline(clock):
    with deadline.within(1):
        clock.now += 1
        with pytest.raises(LimitError):
            Encoding(EXAMPLE_10)


@pytest.mark.parametrize("engine", ["reference", "z3", "fast", "all"])
def test_no_result_is_returned_once_the_deadline_has_passed(clock, engine):
    """Each deadline passes as the call builds its very last value."""
    slow = {bipmat.dimension, bipmat.explain, bipmat.is_tie_free} if engine != "fast" else set()
    for function, *arguments in CALLS:
        if function is bipmat.scan or (function in slow and arguments == [EXAMPLE_17]):
            continue
        clock.first_look = None
        function(*arguments, engine=engine, limits=Limits(deadline=10**9))
        if built := clock.now - clock.first_look:  # a plain matrix is its own normal form
            with pytest.raises(LimitError, match="deadline"):
                function(*arguments, engine=engine, limits=Limits(deadline=built))


@pytest.mark.parametrize("engine", ["reference", "z3"])
@pytest.mark.parametrize(
    "listed", [bipmat.equalizers, bipmat.row_equalizers, bipmat.column_equalizers]
)
def test_no_item_is_yielded_once_the_deadline_has_passed(clock, engine, listed):
    began = clock.now
    next(listed(EXAMPLE_10, engine=engine))
    found = listed(EXAMPLE_10, engine=engine, limits=Limits(deadline=clock.now - began))
    with pytest.raises(LimitError, match="deadline"):
        next(found)


@pytest.mark.parametrize(
    "call",
    [
        lambda slow, **options: bipmat.embedding_partition(slow([1, 2]), [2], **options),
        lambda slow, **options: bipmat.recover_bipartition(slow(FACTORS), **options),
        lambda slow, **options: bipmat.multiply(slow(FACTORS), **options),
        lambda slow, **options: bipmat.is_equalizer(EXAMPLE_10, slow(E.rows), **options),
        lambda slow, **o: bipmat.transverse_decomposition(EXAMPLE_10, slow(E.rows), **o),
    ],
)
def test_reading_the_arguments_counts_towards_the_deadline(clock, call):
    def slow(items):
        clock.now += 10**6
        yield from items

    with pytest.raises(LimitError, match="deadline"):
        call(slow, limits=Limits(deadline=10**6))


@pytest.mark.parametrize("engine", ["reference", "fast"])
def test_a_split_takes_little_more_memory_than_its_result(engine):
    c, at_the_end = long_entries(150), [[[150]]]
    tracemalloc.start()
    try:
        factors = bipmat.transverse_decomposition(c, at_the_end, engine=engine)
        kept, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert factors[0].shape == (151, 1)
    assert peak < 2 * kept


def test_a_partition_that_entries_share_is_not_read_for_each_of_them():
    """Validating and hashing a matrix cannot be interrupted, so both must be quick."""

    class Unread(tuple):
        def __hash__(self):
            pytest.fail("it was hashed")

        def __ne__(self, other):
            pytest.fail("it was compared")

    shared = Partition([labels(3)])
    for field in "blocks", "elements":
        object.__setattr__(shared, field, Unread(getattr(shared, field)))
    row = [Bipartition([[label]], shared) for label in labels(3)]
    assert hash(Matrix([row])) == hash(bipmat.parse("123/1 123/2 123/3"))
