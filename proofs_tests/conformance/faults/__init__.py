"""Flawed implementations of the protocol, to measure what the conformance kit catches.

Each overrides one step of `Correct`, and `FAULTS[name]().answer(request)` is its reply. The twenty
in `shortcuts` and `capacities` were written from the paper and the manual, without sight of
bipmat's code or its vectors. Those and `bounds` have a `witness`, a request that they get wrong.
"""

import re

from . import bounds, capacities, misreadings, shortcuts
from .correct import Correct

FAULTS = {
    re.sub(r"\B(?=[A-Z])", "-", name).lower(): fault
    for module in (misreadings, bounds, shortcuts, capacities)
    for name, fault in vars(module).items()
    if isinstance(fault, type) and Correct in fault.__bases__
}
