"""Short ways to write a request."""


def _partition(text):
    blocks = (block.strip("{}") if "{" in block else ",".join(block) for block in text.split("|"))
    return [[int(label) for label in block.split(",") if label != "0"] for block in blocks]


def entry(text):
    outputs, inputs = text.split("/")
    return [_partition(inputs), _partition(outputs)]


def ask(op, matrix, **options):
    """A request about a matrix, given as lists or in the text notation."""
    if isinstance(matrix, str):
        matrix = [[entry(text) for text in row.split()] for row in matrix.split(";")]
    return {"id": "witness", "op": op, "matrix": matrix, **options}
