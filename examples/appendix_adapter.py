"""The program of the paper's Appendix A behind the protocol. It runs the file that you name."""

import json
import runpy
import sys

if len(sys.argv) != 2:
    sys.exit("usage: appendix_adapter.py PATH_OF_THE_PROGRAM")
program = runpy.run_path(sys.argv[1])


def dimension(matrix):
    row, column, entry = (program[f"{part}Dimension"](matrix) for part in ("row", "col", "ent"))
    return {"row": row, "column": column, "entry": entry, "total": row + column + entry}


OPERATIONS = {
    "embedding_partition": (program["embeddingPartition"], "set", "subset"),
    "factor_bipartition": (program["indecomposableFactorization"], "bipartition"),
    "maximal_equalizer": (program["getMaximalEqualizer"], "matrix"),
    "factorize": (program["factorization"], "matrix"),
    "transpose_rotation": (program["newAlgorithm"], "matrix"),
    "dimension": (dimension, "matrix"),
}

for line in sys.stdin:
    request = json.loads(line)
    if request["op"] not in OPERATIONS or "tie_break" in request or "full" in request:
        reply = {"skipped": True}
    else:
        function, *names = OPERATIONS[request["op"]]
        reply = {"result": function(*(request[name] for name in names))}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
