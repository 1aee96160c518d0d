"""A case of the sweep that is too rare for the samples."""

import bipmat
from bipmat import Limits, fast
from bipmat.engines.transcription import Transcription

from .samples import passes


def test_a_line_that_stays_is_ahead_of_only_some_that_move():
    c = bipmat.parse(
        "2|0|0|0|1|0|0|0|0|0|0/0|0|2|0|0|4|13|0|0|0|0 0|2|0|0|1|0|0|0|0|0|0/0|0|0|0|0|0|0|0|0|0|0"
    )
    both = "definition", "printed"
    expected = Transcription(fast.maximal_equalizer, Limits()).dimensions(c, both, "first")
    with passes(0):
        assert fast.dimensions(c, both, "first") == expected
