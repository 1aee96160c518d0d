"""Each witness parts its fault from `bipmat batch`, and from the correct implementation."""

import json
import subprocess
import sys
from pathlib import Path

from . import FAULTS

ROOT = Path(__file__).parents[3]


def outcome(reply):
    return reply["error"]["code"] if "error" in reply else reply["result"]


def outcomes(command, requests):
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    done = subprocess.run(
        command, input=lines, capture_output=True, text=True, cwd=ROOT, timeout=120, check=True
    )
    return [outcome(json.loads(line)) for line in done.stdout.splitlines()]


def test_only_the_faults_get_their_witnesses_wrong():
    assert len(FAULTS) == 20
    witnesses = [fault.witness for fault in FAULTS.values()]
    expected = outcomes([Path(sys.executable).with_name("bipmat"), "batch"], witnesses)
    assert outcomes([sys.executable, "-m", __package__], witnesses) == expected
    for (name, fault), right in zip(FAULTS.items(), expected, strict=True):
        assert outcome(fault().answer(fault.witness)) != right, name
