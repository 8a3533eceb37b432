"""How a mesh's triangles join: welding, free edges, patches and which way each faces."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from criteria.geometry.compiled import compiled
from criteria.geometry.tree import Array

MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], dtype=np.uint64)


def groups(count: int, first: Array, second: Array) -> Array:
    """A label for each of `count` things, the same for any two that are linked."""
    return _linked(count, first.astype(np.int64), second.astype(np.int64))


@compiled
def _linked(count: int, first: Array, second: Array) -> Array:
    leader = np.arange(count)
    for link in range(len(first)):
        a, b = first[link], second[link]
        while leader[a] != leader[b]:  # Rem's algorithm: each step also shortens the path that it climbs
            if leader[a] < leader[b]:
                a, b = b, a
            above, leader[a] = leader[a], leader[b]
            a = above
    labels = 0
    for thing in range(count):
        labels += leader[thing] == thing
        leader[thing] = labels - 1 if leader[thing] == thing else leader[leader[thing]]
    return leader


def distinct_rows(rows: Array) -> tuple[Array, Array]:
    """One index for each distinct row of three 64-bit values, and which of those each row is."""
    bits = np.ascontiguousarray(rows).view(np.uint64)
    mixed = (bits ^ (bits >> np.uint64(29))) * MIXERS
    _, first, which = np.unique((mixed ^ (mixed >> np.uint64(32))).sum(axis=1), return_index=True, return_inverse=True)
    if not (rows[first][which] == rows).all():  # two rows with one hash; sorting whole rows is ten times slower
        _, first, which = np.unique(rows, axis=0, return_index=True, return_inverse=True)
    return first, which.ravel()


@dataclass(frozen=True, eq=False)
class Mesh:
    points: Array
    faces: Array
    patch: Array
    """A label for each face. Those of one patch face the same way, once the mesh is `oriented`."""

    @classmethod
    def welded(cls, triangles: Array) -> "Mesh":
        corners = triangles.reshape(-1, 3) + 0.0  # −0 is 0
        first, which = distinct_rows(corners)
        return cls(corners[first], which.reshape(-1, 3), np.zeros(len(triangles), int)).without_collapsed()

    def without_collapsed(self) -> "Mesh":
        a, b, c = self.faces.T
        return self.only((a != b) & (b != c) & (c != a))

    def only(self, which: Array) -> "Mesh":
        return Mesh(self.points, self.faces[which], self.patch[which])

    def turning(self, which: Array) -> "Mesh":
        return Mesh(self.points, np.where(which[:, None], self.faces[:, ::-1], self.faces), self.patch)

    def plus(self, faces: Array, patch: Array) -> "Mesh":
        return Mesh(self.points, np.concatenate([self.faces, faces]), np.concatenate([self.patch, patch]))

    @property
    def triangles(self) -> Array:
        return self.points[self.faces]

    @cached_property
    def edges(self) -> Array:
        """Three a face, in its order: edge e belongs to face e // 3."""
        return np.stack([self.faces, np.roll(self.faces, -1, axis=1)], axis=2).reshape(-1, 2)

    @cached_property
    def _sharing(self) -> tuple[Array, Array, Array]:
        """The edges sorted by their two points, where each run starts, and how long it is."""
        start, end = self.edges.T
        keys = np.minimum(start, end) * len(self.points) + np.maximum(start, end)
        order = np.argsort(keys)
        starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
        return order, starts, np.diff(starts, append=len(keys))

    @property
    def free(self) -> Array:
        """Which edges have a face on one side only."""
        order, starts, counts = self._sharing
        return order[starts[counts == 1]]

    @property
    def free_edges(self) -> Array:
        return self.edges[self.free]

    @property
    def rim(self) -> Array:
        """The edges that no other runs back along. A mesh with none encloses a volume, however its faces meet."""
        order, starts, _ = self._sharing
        if not len(order):
            return self.edges
        net = np.add.reduceat(np.sign(np.diff(self.edges[order], axis=1))[:, 0], starts)
        pairs, net = np.sort(self.edges[order[starts[net != 0]]], axis=1), net[net != 0]
        return np.repeat(np.where(net[:, None] > 0, pairs, pairs[:, ::-1]), np.abs(net), axis=0)

    def pieces(self) -> Array:
        """A label for each face, the same across every edge that just two faces share."""
        order, starts, counts = self._sharing
        return groups(len(self.faces), order[starts[counts == 2]] // 3, order[starts[counts == 2] + 1] // 3)

    def oriented(self) -> tuple["Mesh", bool]:
        """Sorted into patches, each facing the way that most of it did, and whether any face was turned."""
        order, starts, counts = self._sharing
        one, other = order[starts[counts == 2]], order[starts[counts == 2] + 1]
        clash, count = self.edges[one, 0] == self.edges[other, 0], len(self.faces)
        # Each face appears twice, as it is and turned over. Linking the versions that agree sorts them into sides.
        near, far = one // 3, other // 3
        sides = groups(2 * count, np.r_[near, near + count], np.r_[far + count * clash, far + count * ~clash])
        patch = np.unique(np.minimum(sides[:count], sides[count:]), return_inverse=True)[1]
        turned = sides[:count] > sides[count:]
        turned ^= (np.bincount(patch, turned) > np.bincount(patch) / 2)[patch]
        if not (turned.any() or patch.any()):
            return self, False
        return Mesh(self.points, self.faces, patch).turning(turned), bool(turned.any())

    def bodies(self) -> list["Mesh"]:
        """Patches that meet along their rims, joined, and turned so that most of each seam agrees."""
        labels, patch = np.unique(self.patch, return_inverse=True)
        count = len(labels)
        if count == 1:
            return [self]
        from scipy.sparse import coo_array  # slow to import, and most meshes are one patch

        order, starts, sharers = self._sharing
        start, end = self.edges[order].T
        weight = np.sign(end - start) * np.sqrt(np.linalg.norm(self.points[end] - self.points[start], axis=1))
        rims = coo_array((weight, (patch[order // 3], np.repeat(np.arange(len(starts)), sharers)))).tocsr()
        rims.eliminate_zeros()
        # The length along which two rims run the same way, less that along which they run opposite ways as they should.
        clash = (rims @ rims.T).tocsr()
        body, sign, pull = groups(count, *clash.nonzero()), np.zeros(count), np.zeros(count)
        size = 1e-12 * np.bincount(patch)
        for _ in range(count):
            chosen = int(np.where(sign == 0, np.abs(pull) + size, -1).argmax())
            sign[chosen] = -1 if pull[chosen] > 0 else 1
            row = slice(*clash.indptr[chosen : chosen + 2])
            pull[clash.indices[row]] += sign[chosen] * clash.data[row]
        agreed, owner = self.turning(sign[patch] < 0), body[patch]
        return [agreed.only(part) for part in np.split(np.argsort(owner), np.cumsum(np.bincount(owner))[:-1])]

    def doubled(self) -> Array:
        """One of each triangle that is given more than once."""
        first, which = distinct_rows(np.sort(self.faces, axis=1))
        return self.points[self.faces[first[np.bincount(which) > 1]]]

    def without_doubles(self) -> "Mesh":
        """A face given twice counts once. Two that face each other are a sheet with no thickness, and go."""
        first, which = distinct_rows(np.sort(self.faces, axis=1))
        if len(first) == len(self.faces):
            return self
        a, b, c = self.faces.T
        facing = np.where((a < b).astype(int) + (b < c) + (c < a) == 2, 1, -1)
        net = np.bincount(which, facing)
        if (net == 0).all():  # the whole mesh is two-sided
            return self.only(first)
        return self.only(first).turning(facing[first] * net < 0).only(net != 0)


def loops(edges: Array) -> list[list[int]]:
    """A rim as simple closed loops of points."""
    onward: dict[int, list[int]] = {}
    for start, end in edges.tolist():
        onward.setdefault(start, []).append(end)
    found = []
    for origin in list(onward):
        path, seen = [origin], {origin: 0}
        while onward[path[-1]]:
            point = onward[path[-1]].pop()
            if point in seen:
                found.append(path[seen[point] :])
                for passed in path[seen[point] + 1 :]:
                    del seen[passed]
                del path[seen[point] + 1 :]
            else:
                seen[point] = len(path)
                path.append(point)
    return found
