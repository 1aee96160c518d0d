"""Faults of the host language: numbers, containers and buffers that an input can outgrow."""

import json
from functools import cmp_to_key
from itertools import chain

from .correct import Correct, refusal
from .operations import IN, OUT
from .witnesses import ask


def signed(number, bits):
    return (number + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)


def span(first, last):
    return list(range(first, last + 1))


class SubtractingComparator(Correct):
    """Unions of 64-bit labels are sorted with the comparator `(int) (a - b)`."""

    witness = ask("factorize", "0|0/{1}|{3000000000}")

    def union(self, blocks):
        return tuple(sorted(chain(*blocks), key=cmp_to_key(lambda a, b: signed(a - b, 32))))


class FourteenDigits(Correct):
    """Numbers are written with `%.14g`, the default of Lua's cjson."""

    witness = ask("transpose_rotation", "{123456789012345}/1")

    def write(self, result):
        return json.loads(json.dumps(result), parse_int=lambda n: int(float(f"{int(n):.14g}")))


class BoxedLabels(Correct):
    """The embedding partition compares Java `Integer`s with `==`, which holds only up to 127."""

    witness = ask("factorize", "0|0/{127}|{128}")

    def embed(self, whole, part):
        return super().embed(whole, [label for label in part if label <= 127])


class HashSetOrder(Correct):
    """A union is read out of a Java `HashSet`, which looks sorted while labels fit its table."""

    witness = ask("factorize", "0|0/{15}|{16}")

    def union(self, blocks):
        labels, buckets = list(chain(*blocks)), 16
        while len(labels) > buckets * 3 // 4:
            buckets *= 2

        def bucket(label):
            code = (label ^ label >> 32) % 2**32
            return (code ^ code >> 16) % buckets

        return tuple(sorted(labels, key=bucket))


class DividersInAWord(Correct):
    """An entry of the equalizer is a 64-bit set of dividers, and Go shifts the later ones out."""

    witness = ask("maximal_equalizer", [[[[[k] for k in span(1, 66)], [[]] * 66]]])

    def equalizer(self, matrix):
        return [[[k for k in ks if k <= 64] for ks in row] for row in super().equalizer(matrix)]


class WorkListInAWord(Correct):
    """The rows and columns still to be compared are bits of two words, and shifts wrap at 64."""

    witness = ask("maximal_equalizer", "0|0/0|0 " * 64 + "0|0/1|2;" + "0|0/0|0 " * 64 + "0|0/2|1")

    def pending(self, side, index):
        return side, index % 64


class CountsInAByte(Correct):
    """The number of copies of a line in a factor is kept in an unsigned byte."""

    witness = ask("dimension", [[[[[k], []], [[], span(1, 255)]] for k in (1, 2)]])

    def pool(self, counted, side):
        return {line: count % 256 for line, count in super().pool(counted, side).items()}


class ShortDimensions(Correct):
    """Dimensions are added up in signed 16-bit integers."""

    witness = ask("dimension", [[[[span(1, 182), []], [[], span(1, 181)]]]])

    def dimension(self, matrix, convention, tie_break):
        exact = super().dimension(matrix, convention, tie_break)
        return {name: signed(value, 16) for name, value in exact.items()}


class ThirtyTwoFactors(Correct):
    """The factors of a matrix go in an array of 32, whose last place takes all that remains."""

    witness = ask("factorize", [[[[[1], *[[]] * 32], [*[[]] * 32, [1]]]]])

    def factors(self, matrix):
        for _ in range(31):
            if not (cut := self.first_cut(matrix)):
                break
            yield self.half(matrix, cut, OUT)
            matrix = self.half(matrix, cut, IN)
        yield matrix


class LineBuffer(Correct):
    """A request must fit in 64 KiB, the default of Go's `bufio.Scanner`."""

    witness = ask("dimension", [[[[[j]], [[i]]] for j in span(1, 70)] for i in span(1, 70)])

    def answer(self, request):
        if len(json.dumps(request, separators=(",", ":"))) >= 64 * 1024:
            return refusal(request.get("id"), "bad_json")
        return super().answer(request)
