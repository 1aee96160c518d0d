"""A program whose replies depend on more than the request. Its argument names the fault."""

import json
import os
import sys

memory = {}


def right(request):
    """Know only what test_reproducing.py asks. The program is started often, and must be light."""
    if request["op"] == "embedding_partition":
        reply = {"result": [[]] * (len(request["set"]) + 1)}
    elif request["matrix"]:
        reply = {"result": [[[1], [2 if request.get("tie_break") == "last" else 1]]]}
    else:
        reply = {"error": {"code": "empty", "message": "empty"}}
    return {"id": request["id"], **reply}


def cache_without_tie_break(request):
    key = json.dumps({**request, "id": None, "tie_break": None}, sort_keys=True)
    return {**memory.setdefault(key, right(request)), "id": request["id"]}


def tie_break_kept_after_an_error(request):
    reply = right({**memory, **request})
    memory.clear()
    if "error" in reply and "tie_break" in request:
        memory["tie_break"] = request["tie_break"]
    return reply


def exits_after_an_error(request):
    if memory:
        sys.exit("cannot go on")
    reply = right(request)
    if "error" in reply:
        memory["broken"] = True
    return reply


def wrong_after_two_requests(request):
    """The two are far apart, and have nothing in common with the request that then fails."""
    memory[request["id"]] = True
    spoilt = memory.keys() >= {"filler-3", "filler-20"} and request["id"] == "default"
    return {"id": request["id"], "result": []} if spoilt else right(request)


def wrong_once(request):
    """A folder stands in for chance, since it outlives the process."""
    if request["id"] != "default" or os.path.exists(sys.argv[2]):
        return right(request)
    os.mkdir(sys.argv[2])
    return {"id": request["id"], "result": []}


def wrong_from_three_labels_on(request):
    """Once it has been wrong it stays wrong, which can mislead the search for a witness."""
    if len(request["set"]) >= 3:
        memory["broken"] = True
    return {"id": request["id"], "result": []} if memory else right(request)


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(globals()[sys.argv[1]](json.loads(line))), flush=True)
