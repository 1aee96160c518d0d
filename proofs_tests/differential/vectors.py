"""Which vectors the model can answer, and its answers."""

from bipmat import InputError
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import DEFAULTS, OPERATIONS, result_of

from . import products

MOST_BLOCKS = 300
"""The model moves a divider one block at a time, and unites the blocks behind it each time."""

REFUSED = "refused"

# The lists around a label of each argument, from the outside in. None stands for any length.
_BIPARTITION = (2, None, None)
_MATRIX = (None, None, *_BIPARTITION)
_SHAPES = {
    "set": (None,),
    "subset": (None,),
    "bipartition": _BIPARTITION,
    "matrix": _MATRIX,
    "factors": (None, *_MATRIX),
}


def why_out_of_reach(vector):
    """None if the model must answer. The rule never asks the model, so a fault cannot hide here."""
    question, op = vector.question, vector.question["op"]
    code = vector.expected.get("error", {}).get("code")
    is_a_product = isinstance(question.get("matrix"), dict)
    if not all(_is_readable(name, question[name]) for name in OPERATIONS[op].arguments):
        return "that the model cannot hold"
    if code == "not_a_subset" or (code and ("factors" in question or is_a_product)):
        return "whose arguments do not belong together"
    if code == "too_deep":
        return "that are nested too deep"
    if _holds_a_product([question, vector.expected]):
        multiplies = "factors" in question or (is_a_product and op == "maximal_equalizer")
        return "that multiply a product out" if multiplies else None
    looks_for_cuts = not code and op in ("maximal_equalizer", "factorize", "dimension")
    if looks_for_cuts and any(len(a) > MOST_BLOCKS for row in question["matrix"] for a, _ in row):
        return f"that seek cuts in an entry of over {MOST_BLOCKS} blocks"
    return None


def _holds_a_product(value):
    return '{"product":' in dumps(value)


def _is_readable(name, value):
    if name == "matrix" and isinstance(value, dict):
        return _is_a_product(value)
    if name == "bipartition" and isinstance(value, dict):
        return False
    return _has_shape(value, _SHAPES[name])


def _is_a_product(value):
    """The code reads a product of one factor as that factor, and the model has no such form."""
    factors = value.get("product")
    return len(value) == 1 and _has_shape(factors, _SHAPES["factors"]) and len(factors) != 1


def _has_shape(value, shape):
    if not shape:
        return type(value) is int and value > 0
    if shape == _BIPARTITION and isinstance(value, dict):
        return _is_a_product(value)
    return (
        isinstance(value, list)
        and shape[0] in (None, len(value))
        and all(_has_shape(item, shape[1:]) for item in value)
    )


def with_sorted_sets(value):
    """The code reads a set in any order, and the model wants it increasing. Repeats stay."""
    if isinstance(value, dict):
        return {"product": with_sorted_sets(value["product"])}
    if value and isinstance(value[0], int):
        return sorted(value)
    return list(map(with_sorted_sets, value))


def assert_answered(model, vector):
    expected = vector.expected.get("result", REFUSED)
    assert expected in _answers_of_the_model(model, vector.question), vector.id
    try:
        answer = result_of(vector.question)
    except InputError:
        answer = REFUSED
    assert answer == expected, vector.id


def _answers_of_the_model(model, question):
    """One answer, except that factors may have been peeled off from either end."""
    op, options = question["op"], {**DEFAULTS, **question}
    given = {name: with_sorted_sets(question[name]) for name in OPERATIONS[op].arguments}
    if _holds_a_product(question):
        return [_answer_about_products(model, options, given["matrix"])]
    is_valid = {
        "set": model.check_ordered_set,
        "subset": model.check_ordered_set,
        "bipartition": model.check_bipartition,
        "matrix": model.check_valid,
        "factors": lambda factors: all(map(model.check_valid, factors)),
    }
    if not all(is_valid[name](value) for name, value in given.items()):
        return [REFUSED]
    arguments, tie_break = given.values(), options["tie_break"]
    match op:
        case "embedding_partition":
            return [model.EP(*arguments)]
        case "factor_bipartition" | "recover_bipartition" | "transpose_rotation":
            return [getattr(model, op)(*arguments)]
        case "maximal_equalizer":
            return [model.maximal_equalizer(tie_break, *arguments)]
        case "factorize":
            factorize = model.factorize_fully if options["full"] else model.factorize
            return [factorize(tie_break, *arguments)]
        case "multiply":
            return [model.product(end, *arguments) for end in ("first", "last")]
        case "dimension":
            row, column, entry = model.dimension(options["convention"], tie_break, *arguments)
            return [{"row": row, "column": column, "entry": entry, "total": row + column + entry}]
    raise NotImplementedError(f"the model is not asked for {op}")


def _answer_about_products(model, options, lists):
    op, tie_break = options["op"], options["tie_break"]
    if not all(map(model.g_check_valid, products.factors_of(lists))):
        return REFUSED
    match op:
        case "transpose_rotation":
            return products.transpose_rotation(model, lists)
        case "maximal_equalizer":
            return model.g_maximal_equalizer(tie_break, lists)
        case "factorize":
            return products.factorize(model, tie_break, lists, options["full"])
        case "dimension":
            return products.dimension(model, options["convention"], tie_break, lists)
    raise NotImplementedError(f"the model is not asked for {op}")
