"""The benchmark's matrices, written as problem files with h5py."""

import h5py
import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.spatial import Delaunay

MASS = 0.01


def grid_sides(rows):
    """A box of about this many points whose sides are unequal and no powers of two."""
    scale = (rows / (110 * 120 * 125)) ** (1 / 3)
    return [max(3, round(side * scale)) for side in (110, 120, 125)]


def grid_edges(sides, periodic=False):
    points = np.arange(np.prod(sides)).reshape(sides[::-1])
    tails, heads = [], []
    for axis in range(len(sides)):
        kept = range(points.shape[axis] - (0 if periodic else 1))
        tails.append(points.take(kept, axis).ravel())
        heads.append(np.roll(points, -1, axis).take(kept, axis).ravel())
    return points.size, np.concatenate(tails), np.concatenate(heads)


def adjacency(rows, tails, heads, weights):
    half = sp.csr_matrix((weights, (tails, heads)), shape=(rows, rows))
    return half + half.conj().T


def graph_laplacian(weights):
    return sp.diags(np.ravel(weights.sum(axis=1)) + MASS) - weights


def laplacian(rows, _):
    sides = grid_sides(rows)
    rows, tails, heads = grid_edges(sides)
    matrix = 6 * sp.identity(rows) - adjacency(rows, tails, heads, np.ones(len(tails)))
    return matrix, sum(2 - 2 * np.cos(np.pi / (side + 1)) for side in sides)


def weighted(rows, random):
    rows, tails, heads = grid_edges(grid_sides(rows))
    weights = random.uniform(0.5, 1.5, len(tails))
    return graph_laplacian(adjacency(rows, tails, heads, weights)), MASS


def mesh(rows, random):
    triangles = Delaunay(random.random((rows, 2))).simplices
    tails, heads = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    edges = sp.triu(adjacency(rows, tails, heads, np.ones(len(tails)))).tocoo()
    weights = adjacency(rows, edges.row, edges.col, random.uniform(0.5, 1.5, edges.nnz))
    order = reverse_cuthill_mckee(weights, symmetric_mode=True)
    return graph_laplacian(weights[order][:, order]), MASS


def gauge(rows, random):
    """A U(1) Laplacian on a periodic lattice, with a smooth field so that it is nearly singular."""
    rows, tails, heads = grid_edges(grid_sides(rows // 2), periodic=True)
    links = np.exp(0.1j * random.standard_normal(len(tails)))
    return (6 + MASS) * sp.identity(rows) - adjacency(rows, tails, heads, links), MASS


WORKLOADS = {make.__name__: make for make in (laplacian, weighted, mesh, gauge)}


def write(name, rows, path):
    """The lower bound goes in an attribute that the product ignores, so a run may lack it."""
    random = np.random.default_rng(1)
    matrix, lower = WORKLOADS[name](rows, random)
    matrix = sp.csr_matrix(matrix)
    matrix.sort_indices()
    partial = path.with_suffix(".part")
    with h5py.File(partial, "w") as file:
        for part in ("data", "indices", "indptr"):
            file[f"A/{part}"] = getattr(matrix, part)
        file["A"].attrs["shape"] = matrix.shape
        file["b"] = random.standard_normal(matrix.shape[0])
        file.attrs["known_lower_bound"] = lower
    partial.rename(path)


def read(path):
    """The matrix, b and the lower bound."""
    with h5py.File(path) as file:
        parts = tuple(file[f"A/{part}"][()] for part in ("data", "indices", "indptr"))
        matrix = sp.csr_matrix(parts, shape=tuple(file["A"].attrs["shape"]))
        return matrix, file["b"][()], float(file.attrs["known_lower_bound"])
