"""Times solve_ivp on a ring's sparse closed loop, with the fastest method and the loosest tolerance that reach a given error."""
import json
import statistics
import sys
import timeit

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.sparse.linalg import expm_multiply

with open(sys.argv[1], encoding="utf-8") as file:
    ring = json.load(file)
times, s, count = np.array(ring["Times"]), np.array(ring["S"]), len(ring["Nodes"])
nodes = [{name: np.array(value) for name, value in node.items()} for node in ring["Nodes"]]


def own_loop(node):
    """The dynamics of (x, w, v), and the matrix that gives z."""
    a, b, f, sensed = node["A"], node["B"], node["F"], node["G"] @ node["C1"]
    forward = node["Gamma"] - f @ node["Pi"]
    dynamics = np.block([[a, b @ f, b @ forward], [sensed, a + b @ f - sensed, b @ forward], [np.zeros((2, 6)), s]])
    return dynamics, np.hstack([node["C2"], node["D2"] @ f, node["D2"] @ forward])


loops, reads = zip(*map(own_loop, nodes))
laplacian = sparse.diags([-1, -1, 2, -1, -1], [1 - count, -1, 0, 1, count - 1], shape=(count, count))
system = (sparse.block_diag(loops) - sparse.kron(laplacian, np.diag([0] * 6 + [1] * 2))).tocsr()
system.eliminate_zeros()
read = sparse.block_diag(reads).tocsr()
start = np.concatenate([np.concatenate([node["X"], np.zeros(3), node["V"]]) for node in nodes])
exact = read @ expm_multiply(system, start, 0, times[-1], len(times)).T


def error(outputs):
    return float(abs(outputs - exact).max() / abs(exact).max())


def solve(method, tolerance):
    return solve_ivp(lambda _, state: system @ state, (0, times[-1]), start, method, times, rtol=tolerance, atol=tolerance).y


def timed(method, wanted):
    for tolerance in np.logspace(-3, -13, 41):
        reached = error(read @ solve(method, tolerance))
        if reached <= wanted:
            break
    seconds = statistics.median(timeit.repeat(lambda: solve(method, tolerance), number=1, repeat=5))
    return {"method": method, "seconds": seconds, "error": reached}


def fastest(wanted):
    return min((timed(method, wanted) for method in ("RK45", "DOP853")), key=lambda result: result["seconds"])


ours = error(np.fromfile(sys.argv[2]).reshape(len(times), -1).T)
print(json.dumps({"ourError": ours, "same": fastest(ours), "coarse": fastest(1e-6)}))
