"""Times scikit-learn's MDS on a square matrix of raw doubles.

Prints the seconds and the stress of the run of median time among three, each from one random start.
Usage: sklearn_mds.py FILE
"""
import math
import sys
import time
import warnings

import numpy as np
from scipy.spatial.distance import pdist, squareform
from sklearn.manifold import MDS


def timed_fit(distances: np.ndarray, seed: int) -> tuple[float, float]:
    start = time.perf_counter()
    points = MDS(n_components=2, n_init=1, dissimilarity="precomputed", random_state=seed).fit_transform(distances)
    seconds = time.perf_counter() - start
    measured = squareform(distances)
    return seconds, np.linalg.norm(measured - pdist(points)) / np.linalg.norm(measured)


warnings.simplefilter("ignore", FutureWarning)
values = np.fromfile(sys.argv[1])
square = values.reshape(math.isqrt(values.size), -1)

timed_fit(square[:50, :50], 0)  # Our own fits are timed warm too.
print(*sorted(timed_fit(square, seed) for seed in range(3))[1])
