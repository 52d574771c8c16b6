"""Prints the median seconds that SciPy takes for the two Riccati equations of a chain, for each size given."""
import json
import statistics
import sys
import timeit

import numpy as np
from scipy.linalg import solve_continuous_are


def seconds(states):
    a = -0.5 * np.eye(states) + np.eye(states, k=1) - np.eye(states, k=-1)
    inputs = max(1, states // 4)
    b, q, r = np.eye(states)[:, 0:4 * inputs:4], np.eye(states), np.eye(inputs)
    times = timeit.repeat(lambda: (solve_continuous_are(a.T, b, q, r), solve_continuous_are(a, b, q, r)), number=1, repeat=5 + 300 // states)
    return statistics.median(times)


print(json.dumps([seconds(int(size)) for size in sys.argv[1:]]))
