"""Faults to plant in the model. Each is a file, a piece of its text, and what replaces that."""

from .building import copy_sources

# Multiply all factors of a product but the first together, and factor them anew.
REGROUPING = (
    "generalized/NormalForm.v",
    "let Gs := flat_map full Fs in",
    """let Gs :=
        match flat_map full Fs with
        | (G :: _ :: _ :: _) as Gs => G :: full [g_right_row (Product Gs) 1]
        | Gs => Gs
        end in""",
)

FAULTS = {
    "a product is regrouped": REGROUPING,
    "the rotation keeps the order of blocks": (
        "Rotation.v",
        "rev (inputs c) over rev (outputs c)",
        "inputs c over rev (outputs c)",
    ),
    "the column dimension is one too large": (
        "Dimension.v",
        "length (matrix_OS C) - 1",
        "length (matrix_OS C)",
    ),
}


def copy_with_fault(folder, fault):
    file, right, wrong = fault
    copy_sources(folder)
    path = folder / "model" / file
    text = path.read_text(encoding="utf-8")
    assert text.count(right) == 1
    path.write_text(text.replace(right, wrong), encoding="utf-8")
