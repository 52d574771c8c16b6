"""Prints SciPy's solution of each Riccati equation in a JSON file, or null where it gives none."""
import json
import sys
import warnings

import numpy as np
from scipy.linalg import solve_continuous_are


def solve(case):
    a, b, q, r, cross = (None if matrix is None else np.array(matrix) for matrix in case)
    try:
        x = solve_continuous_are(a, b, (q + q.T) / 2, r, s=cross)
    except (ValueError, np.linalg.LinAlgError):
        return None
    return x.tolist() if np.isfinite(x).all() else None


warnings.simplefilter("ignore")
with open(sys.argv[1], encoding="utf-8") as file:
    print(json.dumps([solve(case) for case in json.load(file)]))
