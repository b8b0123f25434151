"""How much faster a 1000-class Leslie matrix is solved in closed form than by numpy.linalg.eig.

Run with ``python benchmarks/leslie.py``. The matrix is simulated. Both sides are timed in the same run, best
of three, and their answers are compared before the ratio is printed.
"""

import timeit

import numpy as np
from numpy.typing import NDArray

from lifetable_lab import ProjectionMatrix

CLASSES = 1000
REPEATS = 3

Array = NDArray[np.float64]


def simulated_matrix() -> Array:
    """A long-lived species counted in short steps, which breeds from the 100th class on."""
    random = np.random.default_rng(1)
    matrix = np.diag(random.uniform(0.99, 1, CLASSES - 1), -1)
    matrix[0, 100:] = random.uniform(0, 0.03, CLASSES - 100)
    return matrix


def closed_form(matrix: Array) -> tuple[float, Array, Array, Array]:
    """Construction, λ, stable structure, reproductive values and elasticities."""
    m = ProjectionMatrix(matrix)
    return m.lambda_, m.stable_structure, m.reproductive_value, m.elasticity


def by_eig(matrix: Array) -> tuple[float, Array, Array]:
    """λ and the two vectors, from the matrix and its transpose."""
    (values, right), (transposed, left) = np.linalg.eig(matrix), np.linalg.eig(matrix.T)
    w, v = right[:, values.real.argmax()].real, left[:, transposed.real.argmax()].real
    return float(values.real.max()), w / w.sum(), v / v[0]


def main() -> None:
    matrix = simulated_matrix()
    for ours, theirs in zip(closed_form(matrix), by_eig(matrix), strict=False):
        np.testing.assert_allclose(ours, theirs, rtol=1e-6)
    fast = min(timeit.repeat(lambda: closed_form(matrix), number=1, repeat=REPEATS))
    slow = min(timeit.repeat(lambda: by_eig(matrix), number=1, repeat=REPEATS))
    print(f"ProjectionMatrix   {fast * 1000:8.1f} ms")
    print(f"numpy.linalg.eig   {slow * 1000:8.1f} ms")
    print(f"ratio              {slow / fast:8.0f} (target: at least 50)")


if __name__ == "__main__":
    main()
