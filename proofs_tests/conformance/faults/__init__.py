"""Flawed implementations of the protocol, to measure what the conformance kit catches.

Each overrides one step of `Correct` or of `WithProducts`, and `FAULTS[name]().answer(request)` is
its reply. The twenty in `shortcuts` and `capacities` were written from the paper and the manual,
without sight of bipmat's code or its vectors. Some have a `witness`, a request that they get wrong.
"""

import re

from . import bounds, capacities, combinations, misreadings, shortcuts, state
from .correct import Correct
from .products import WithProducts

FAULTS = {
    re.sub(r"\B(?=[A-Z])", "-", name).lower(): fault
    for module in (misreadings, bounds, shortcuts, capacities, combinations, state)
    for name, fault in vars(module).items()
    if isinstance(fault, type)
    and issubclass(fault, Correct)
    and fault not in (Correct, WithProducts)
}
