"""Opens Tait's files with NumPy, SciPy, VTK and meshio. Run in their folder; it prints what it finds, as JSON."""

import json
import sys

import meshio
import numpy as np
import scipy.io
import scipy.sparse
import vtk
from vtk.util.numpy_support import vtk_to_numpy


def read_vtu(path: str) -> vtk.vtkUnstructuredGrid:
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    return reader.GetOutput()


def measure_solids(path: str) -> dict[str, float]:
    sizes = vtk.vtkCellSizeFilter()
    sizes.SetInputData(grid := read_vtu(path))
    sizes.Update()
    is_solid = [grid.GetCell(cell).GetCellDimension() == 3 for cell in range(grid.GetNumberOfCells())]
    volumes = vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray("Volume"))[is_solid]
    return {"leastVolume": volumes.min(), "volume": volumes.sum()}


def measure_curved_area(path: str) -> float:
    """Sums small quads between VTK's own points of each cell, unsigned, so that a cell that folds would show."""
    grid, steps, area = read_vtu(path), np.linspace(0, 1, 41), 0.0
    for index in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(index)
        if cell.GetCellDimension() != 2:
            continue
        places, weights = np.empty((len(steps), len(steps), 3)), [0.0] * cell.GetNumberOfPoints()
        for (i, j), _ in np.ndenumerate(places[..., 0]):
            v = steps[j] * (1 - steps[i] if cell.GetNumberOfEdges() == 3 else 1)
            cell.EvaluateLocation(vtk.reference(0), [steps[i], v, 0], places[i, j], weights)
        area += np.abs(np.cross(places[1:, 1:] - places[:-1, :-1], places[:-1, 1:] - places[1:, :-1])).sum() / 2
    return area


def count_clashes(arrays: np.lib.npyio.NpzFile) -> int:
    start, ends = arrays["colorStart"], np.stack([arrays["left"], arrays["right"]])
    by_color = [ends[:, first:end][ends[:, first:end] >= 0] for first, end in zip(start, start[1:])]
    return sum(len(each) - len(np.unique(each)) for each in by_color)


def count_misplaced(arrays: np.lib.npyio.NpzFile, source: meshio.Mesh) -> int:
    """The tetrahedra whose corners or places are not those of the input's that the maps name."""
    corners = arrays["corners"].reshape(-1, 4)
    given = source.cells_dict["tetra"][arrays["sourceElement"]]
    is_wrong = (arrays["sourcePoint"][corners] != given) | (arrays["points"][corners] != source.points[given]).any(axis=2)
    return int(is_wrong.any(axis=1).sum())


def count_wrong_edges(arrays: np.lib.npyio.NpzFile, pairs: np.ndarray) -> int:
    found = np.sort(arrays["sourcePoint"][np.stack([arrays["left"], arrays["right"]], axis=1)]).tolist()
    wanted = {(min(pair), max(pair)) for pair in pairs.tolist() if pair[0] != pair[1]}
    return len(wanted ^ set(map(tuple, found))) + abs(len(found) - len(wanted))


def inspect() -> dict[str, object]:
    cube = meshio.read("cube.msh", "gmsh")
    elements, points, matrix = (np.load(f"{name}.npz") for name in ["elements", "points", "matrix"])
    tets = cube.cells_dict["tetra"]
    edges = np.concatenate([tets[:, [first, second]] for first in range(4) for second in range(first)])
    entries = scipy.io.mmread("matrix.mtx")
    rings = [meshio.read(f"ring-out.{extension}", kind) for extension, kind in [("msh", "gmsh"), ("vtu", "vtu")]]
    return {
        "vtk": vtk.vtkVersion.GetVTKVersion(),
        "clashes": sum(count_clashes(arrays) for arrays in [elements, points, matrix]),
        "misplaced": sum(count_misplaced(arrays, cube) for arrays in [elements, points]),
        "wrongEdges": count_wrong_edges(points, edges) + count_wrong_edges(matrix, np.c_[entries.row, entries.col]),
        **measure_solids("prisms-out.vtu"),
        "area": measure_curved_area("ring-out.vtu"),
        "cubicCells": [sum(len(block) for block in ring.cells if block.data.shape[1] in (10, 16)) for ring in rings],
        "names": sorted(rings[0].field_data),
    }


if sys.argv[1:] == ["prepare"]:
    scipy.io.mmwrite("matrix.mtx", scipy.sparse.random(2000, 2000, density=0.01, random_state=1))
else:
    print(json.dumps(inspect()))
