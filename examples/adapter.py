"""Two operations behind the protocol. Put your own functions in OPERATIONS."""

import json
import sys


def embedding_partition(request):
    blocks = [[]]
    for label in request["set"]:
        if label in request["subset"]:
            blocks[-1].append(label)
        else:
            blocks.append([])
    return blocks


def transpose_rotation(request):
    columns = zip(*request["matrix"], strict=True)
    return [[[outputs[::-1], inputs[::-1]] for inputs, outputs in column] for column in columns]


OPERATIONS = {"embedding_partition": embedding_partition, "transpose_rotation": transpose_rotation}

for line in sys.stdin:
    request = json.loads(line)
    if request["op"] not in OPERATIONS or "tie_break" in request or "full" in request:
        reply = {"skipped": True}
    else:
        reply = {"result": OPERATIONS[request["op"]](request)}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
