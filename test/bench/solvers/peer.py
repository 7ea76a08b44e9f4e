"""Answers requests, one JSON line each, with Z3 or isl."""
import json
import sys
import time


def z3_peer():
    import z3

    def decide(text, limit):
        solver = z3.Solver()
        solver.set("timeout", round(limit * 1000))
        solver.from_string(text)
        return str(solver.check())

    return f"Z3 {z3.get_version_string()}", decide


def isl_peer():
    import islpy

    def decide(text, _limit):
        return "unsat" if islpy.Set(text).is_empty() else "sat"

    return f"islpy {islpy.__version__}", decide


def peak_kilobytes():
    if sys.platform == "win32":
        return 0
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak // 1024 if sys.platform == "darwin" else peak


version, decide = {"z3": z3_peer, "isl": isl_peer}[sys.argv[1]]()
print(json.dumps({"version": version}), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    start = time.perf_counter()
    try:
        reply = {"verdict": decide(request["text"], request["limit"])}
    except Exception as error:
        reply = {"error": str(error)}
    reply["ms"] = (time.perf_counter() - start) * 1000
    print(json.dumps({**reply, "kilobytes": peak_kilobytes()}), flush=True)
