"""Values that earlier releases pickled still open, whole."""

import pickle
from pathlib import Path

import pytest

import bipmat
import bipmat.geometry

SAMPLES = Path(__file__).parent / "samples"


def refusal(*entries):
    """Return the error of a matrix with these entries in one column."""
    with pytest.raises(bipmat.InputError) as caught:
        bipmat.Matrix(bipmat.parse(entry).rows[0] for entry in entries)
    return caught.value


# Each file was written by the release that it names. It lists expressions, each with the pickle
# of its value.
STORED = [
    pytest.param(*item, id=f"{release}-{k}")
    for release in ("1.1.0", "1.2.0", "1.3.0")
    for k, item in enumerate(pickle.loads((SAMPLES / f"values-{release}.pickle").read_bytes()))
]
NAMES = {**vars(bipmat.geometry), **{name: getattr(bipmat, name) for name in bipmat.__all__}}


@pytest.mark.parametrize(("expression", "pickled"), STORED)
def test_a_stored_value_opens(expression, pickled):
    opened, fresh = pickle.loads(pickled), eval(expression, {**NAMES, "refusal": refusal})
    assert type(opened) is type(fresh)
    assert (repr(opened), str(opened)) == (repr(fresh), str(fresh))
    assert vars(opened) == vars(fresh) if isinstance(opened, bipmat.Error) else opened == fresh


def test_a_product_of_release_1_0_opens():
    stored = (
        b"cbipmat_reference.values.product\nProduct\n((cbipmat_reference.values.matr"
        b"ix\nMatrix\np0\n(((cbipmat_reference.values.bipartition\nBipartition\np1\n(((t"
        b"t((tttRtttRg0\n(((g1\n(((I1\ntt((tttRtttRttR."
    )
    assert pickle.loads(stored) == bipmat.parse("(0/0)(0/1)")
