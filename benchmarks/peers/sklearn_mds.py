"""Times scikit-learn's MDS on a square matrix of raw doubles. It needs version 1.8 or later.

Prints the seconds and the stress of the run of median time among five, from the classical start, which is its quickest.
A table of over 2,000 points is fitted once.
Usage: sklearn_mds.py FILE
"""
import math
import sys
import time

import numpy as np
from scipy.spatial.distance import pdist, squareform
from sklearn.manifold import MDS


def timed_fit(distances: np.ndarray) -> tuple[float, float]:
    start = time.perf_counter()
    points = MDS(2, metric="precomputed", init="classical_mds", n_init=1).fit_transform(distances)
    seconds = time.perf_counter() - start
    measured = squareform(distances)
    return seconds, np.linalg.norm(measured - pdist(points)) / np.linalg.norm(measured)


values = np.fromfile(sys.argv[1])
square = values.reshape(math.isqrt(values.size), -1)

timed_fit(square[:50, :50])  # Our own fits are timed warm too.
runs = 5 if len(square) <= 2000 else 1
print(*sorted(timed_fit(square) for _ in range(runs))[runs // 2])
