"""A moulded hull with her shell plating on, and a file that holds her plating in place of her form."""

from collections.abc import Sequence

import numpy as np

from criteria.booklet.errors import refusal
from criteria.booklet.shapes import Shape
from criteria.geometry.topology import distinct_rows
from criteria.messages import Message, msg, quantity

THINNEST, THICKEST = 0.001, 0.1  # m
NO_FORM = 0.005  # of her breadth: no hull is so thin, on the mean


def plated(shape: Shape, thickness: float) -> Shape:
    """Each face moves out by the thickness, except the decks, so that her freeboard gains nothing."""
    corners = shape.triangles.reshape(-1, 3) + 0.0
    first, point = distinct_rows(corners)
    normals = np.cross(shape.triangles[:, 1] - shape.triangles[:, 0], shape.triangles[:, 2] - shape.triangles[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    normals = normals / np.maximum(areas, 1e-30)[:, None]
    moves = thickness * np.sign(shape.factors) * (normals[:, 2] < 0.9)
    # Each corner goes where it best suits all the faces that meet there. Slivers have no say.
    weights = np.minimum(areas / (1e-4 * areas.mean()), 1.0)
    stiffness, pull = np.tile(1e-4 * np.eye(3), (len(first), 1, 1)), np.zeros((len(first), 3))
    np.add.at(stiffness, point, np.repeat(np.einsum("t,ti,tj->tij", weights, normals, normals), 3, axis=0))
    np.add.at(pull, point, np.repeat((weights * moves)[:, None] * normals, 3, axis=0))
    shifts = np.linalg.solve(stiffness, pull[:, :, None])[:, :, 0].clip(-3 * thickness, 3 * thickness)
    return Shape((corners + shifts[point]).reshape(-1, 3, 3), shape.factors)


def thickness_between(outside: Shape, skins: Sequence[Shape]) -> float | None:
    """The mean, where the outer skin is filled by the inner ones but for the thickness of a plate."""
    steel = 2 * outside.volume - sum(skin.volume for skin in skins)
    thickness = 2 * steel / sum(map(_area, skins))
    return thickness if THINNEST < thickness < THICKEST and steel < 0.25 * outside.volume else None


def refuse_bare_plating(hull: Shape) -> None:
    """With the sea on both sides of it, her steel would be all that floats her."""
    if (thickness := 2 * hull.volume / _area(hull)) < NO_FORM * np.ptp(hull.bounds, axis=0)[1]:
        message = msg(
            "The file holds her plating, about {thickness} thick, and an opening in it lets the sea inside. Close the "
            "openings in her shell, or export her outer surface alone.",
            thickness=quantity(1000 * thickness, "mm", 0),
        )
        raise refusal(message)


def _area(shape: Shape) -> float:
    a, b, c = shape.triangles.transpose(1, 0, 2)
    return float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum()) / 2


def drawn_as_plating(thickness: float) -> Message:
    return msg(
        "The file holds her plating, about {thickness} thick, and not her form. She was taken to its outside, so "
        "state no shell thickness for her.",
        thickness=quantity(1000 * thickness, "mm", 0),
    )
