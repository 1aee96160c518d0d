"""What bipmat claims. Each module here that has `CLAIMS` gives both tests and rows of the table."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

MACHINERY = {
    "model",
    "plugin",
    "table",
    "remembering",
    "sampling",
    "kinds",
    "small_matrices",
    "invariants",
}


@cache
def all_claims():
    """Any other module must declare claims, so that none is left unrun."""
    found = {module.name for module in iter_modules(__path__)} - MACHINERY
    names = sorted(name for name in found if not name.startswith("test_"))
    return [claim for name in names for claim in import_module(f"{__name__}.{name}").CLAIMS]
