"""The length of an aligned run, against the definition of an equalizer."""

import bipmat
from bipmat.conformance.generator import Generator, seeded
from bipmat.fast.aligned import aligned_length
from bipmat.fast.view import view_of


def test_a_run_is_as_long_as_the_first_dividers_are_an_equalizer():
    generator, lengths = Generator(seeded("aligned"), 2, 2, 5, 2), set()
    for c in (generator.matrix() for _ in range(60)):
        height, width = c.shape
        longest = max(
            n
            for n in range(min(map(len, c.entries)))
            if bipmat.is_equalizer(c, [[range(1, n + 1)] * width] * height)
        )
        assert aligned_length(view_of(c)) == longest, c
        lengths.add(longest)
    assert lengths >= {0, 1, 2, 3}
