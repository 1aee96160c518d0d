"""Values that earlier releases pickled still open, whole."""

import pickle
from pathlib import Path

import pytest

import bipmat
import bipmat.geometry

# Release 1.1.0 wrote this list. Each item is an expression, with the pickle of its value.
STORED = pickle.loads((Path(__file__).parent / "samples" / "values-1.1.0.pickle").read_bytes())
NAMES = {**vars(bipmat.geometry), **{name: getattr(bipmat, name) for name in bipmat.__all__}}


@pytest.mark.parametrize(("expression", "pickled"), STORED, ids=range(len(STORED)))
def test_a_value_of_release_1_1_opens(expression, pickled):
    opened, fresh = pickle.loads(pickled), eval(expression, dict(NAMES))
    assert type(opened) is type(fresh)
    assert (repr(opened), str(opened)) == (repr(fresh), str(fresh))
    assert isinstance(opened, bipmat.Error) or opened == fresh


def test_a_product_of_release_1_0_opens():
    stored = (
        b"cbipmat_reference.values.product\nProduct\n((cbipmat_reference.values.matr"
        b"ix\nMatrix\np0\n(((cbipmat_reference.values.bipartition\nBipartition\np1\n(((t"
        b"t((tttRtttRg0\n(((g1\n(((I1\ntt((tttRtttRttR."
    )
    assert pickle.loads(stored) == bipmat.parse("(0/0)(0/1)")
