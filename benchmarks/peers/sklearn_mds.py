"""Times scikit-learn's MDS on a square matrix of raw doubles, and prints the seconds and the stress.

Usage: sklearn_mds.py FILE SEED
"""
import math
import sys
import time
import warnings

import numpy as np
from scipy.spatial.distance import pdist, squareform
from sklearn.manifold import MDS

warnings.simplefilter("ignore", FutureWarning)
values = np.fromfile(sys.argv[1])
distances = values.reshape(math.isqrt(values.size), -1)

start = time.perf_counter()
points = MDS(n_components=2, n_init=1, dissimilarity="precomputed", random_state=int(sys.argv[2])).fit_transform(distances)
seconds = time.perf_counter() - start

measured = squareform(distances)
print(seconds, np.linalg.norm(measured - pdist(points)) / np.linalg.norm(measured))
