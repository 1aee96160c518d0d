"""Twenty flawed implementations of the protocol, to measure what the conformance kit catches.

They were written from the paper and the manual, without sight of bipmat's code or its vectors.
Each overrides one step of `Correct`. `FAULTS[name]().answer(request)` is a reply, and
`FAULTS[name].witness` is a request that it gets wrong.
"""

import re

from . import capacities, shortcuts
from .correct import Correct

FAULTS = {
    re.sub(r"\B(?=[A-Z])", "-", name).lower(): fault
    for module in (shortcuts, capacities)
    for name, fault in vars(module).items()
    if isinstance(fault, type) and Correct in fault.__bases__
}
