"""Result documents written without the solver, so that the checker is tested apart from it."""


def certificate(kind, workers, capacity, unit="1", **data):
    return {"kind": kind, "data": {"workers": workers, "capacity": capacity, "unit": unit, **data}}


def document(sizes, assignment, workers, lower_bound, proof, *, capacity=None, **rules):
    """A true account of this schedule, with whatever bound and certificate it is given."""
    named = isinstance(sizes, dict)
    groups = [[] for _ in range(workers)]
    loads = list(rules.get("initial_loads", [0] * workers))
    jobs = sizes.items() if named else enumerate(sizes)
    for job, ((key, size), worker) in enumerate(zip(jobs, assignment, strict=True), start=1):
        groups[worker].append({"job": job, "size": size} | ({"name": str(key)} if named else {}))
        loads[worker] += size
    makespan = max(loads, default=0)
    return {
        "format_version": 1,
        "problem": "solve" if capacity is None else "pack",
        "workers": workers,
        "makespan": makespan,
        "lower_bound": lower_bound,
        "optimal": lower_bound == (makespan if capacity is None else workers),
        "loads": loads,
        "groups": groups,
        "rules": rules,
        "certificate": proof,
    } | ({} if capacity is None else {"capacity": capacity})


SEARCH = {"kind": "search", "data": {}}
NONE = {"kind": "none", "data": {}}
