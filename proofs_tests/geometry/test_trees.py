"""Levelled trees, their notation and their drawings."""

import pickle
from xml.etree import ElementTree

import pytest

import bipmat
from bipmat.geometry import LevelledTree, PlanarTree, faces, levelled_tree, tonks_projection

FIGURE_2 = [[5], [1, 3], [2, 4]]


def test_figure_2():
    tree = levelled_tree(FIGURE_2)
    assert tree.composition() == "θ^2∘_{5}((θ^2,θ^2)∘_{1,2}θ^3)"
    assert str(tree) == "(1⊗1⊗1⊗1⊗θ^2)(θ^2⊗θ^2⊗1)θ^3"
    assert tree.to_latex().endswith(r"(\theta^{2}\otimes\theta^{2}\otimes\mathbf{1})\theta^{3}")


def test_equivalent_faces_have_one_image():
    assert tonks_projection(FIGURE_2) == tonks_projection([[1, 3, 5], [2, 4]])
    assert tonks_projection([[1], [2]]) != tonks_projection([[2], [1]])


def test_faces_are_lazy():
    assert len(next(faces(60))) == 60


def test_the_drawing_names_each_leaf_and_vertex():
    picture = ElementTree.fromstring(levelled_tree(FIGURE_2)._repr_svg_())
    texts = [text.text for text in picture.findall(".//{*}text")]
    assert texts == [*"123456", "5", "1", "3", "2,4"]
    path = ElementTree.fromstring(tonks_projection(FIGURE_2)._repr_svg_()).find("{*}path")
    assert path.get("d").count("M") == 10


@pytest.mark.parametrize("tree", [levelled_tree(FIGURE_2), tonks_projection(FIGURE_2)], ids=str)
def test_trees_are_values(tree):
    assert pickle.loads(pickle.dumps(tree)) == eval(repr(tree)) == tree


@pytest.mark.parametrize(
    "call",
    [
        lambda: faces(0),
        lambda: faces(64),
        lambda: levelled_tree([[1], []]),
        lambda: levelled_tree([[1], [3]]),
        lambda: LevelledTree([]),
        lambda: LevelledTree([[1, 1], [2]]),
        lambda: LevelledTree([[2], [2]]),
        lambda: PlanarTree([PlanarTree()]),
    ],
)
def test_refusals(call):
    with pytest.raises(bipmat.Error):
        call()
