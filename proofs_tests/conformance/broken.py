"""A program that rejects every request, and misbehaves on the one whose id is "bad"."""

import json
import os
import subprocess
import sys
import time


def main(fault, pid_file):
    pids = [os.getpid()]
    if fault.endswith("child"):
        pids.append(subprocess.Popen(["sleep", "100"]).pid)
    with open(pid_file, "a") as file:
        print(*pids, file=file)
    out = open(1, "w", closefd=False)  # noqa: SIM115

    for line in sys.stdin:
        name = json.loads(line)["id"]
        reply = json.dumps({"id": name, "error": {"code": "no", "message": "no"}}) + "\n"
        if fault == "never flushes":
            out.write(reply)
            continue
        if name == "bad":
            if fault.startswith("crash"):
                sys.exit("last \x1b[31m<words>")
            if fault == "exits in the middle of a line":
                os.write(1, reply.strip().encode())
                return
            if fault == "signal":
                os.kill(os.getpid(), 9)
            if fault == "closes stdout":
                os.close(1)
            if fault.startswith(("hang", "closes")):
                time.sleep(100)
            if fault == "slow":
                time.sleep(1.2)
            while fault == "endless line":
                out.write("x" * 2**20)
            while fault == "endless stderr":
                sys.stderr.write("x" * 2**10)
                time.sleep(0.001)
            if fault == "megabytes on stderr":
                sys.stderr.write("x" * 2**23)
            reply = {
                "not JSON": "Loading \x00 ]]> ...\n",
                "not an object": "[]\n",
                "deep": "[" * 10**5 + "\n",
                "NaN": '{"id": "bad", "result": NaN}\n',
                "wrong id": reply.replace("bad", "other"),
                "boxed id": reply.replace('"bad"', '["bad"]'),
                "several lines": reply.replace("{", "{\n"),
                "no answer": '{"id": "bad"}\n',
                "two answers": '{"id": "bad", "result": 1, "error": {}}\n',
                "null fields": '{"id": "bad", "result": null, "error": {}, "skipped": false}\n',
                "no newline": reply.strip(),
                "CRLF": reply.replace("\n", "\r\n"),
            }.get(fault, reply)
        out.write(reply)
        out.flush()
    out.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
