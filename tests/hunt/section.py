"""A box-shaped hull at even keel, worked in two dimensions. It shares no code with the engine."""

from dataclasses import dataclass
from math import cos, radians, sin

from scipy.optimize import brentq


@dataclass(frozen=True)
class Section:
    breadth: float
    depth: float

    def _wet(self, heel, level):
        """Area and centre of what lies under the water. `across` runs towards the low side."""
        c, s, half = cos(radians(heel)), sin(radians(heel)), self.breadth / 2
        corners = [
            (y * c + z * s, z * c - y * s - level)
            for y, z in ((-half, 0), (half, 0), (half, self.depth), (-half, self.depth))
        ]
        kept = []
        for (a, up), (b, next_up) in zip(corners, corners[1:] + corners[:1], strict=True):
            if up <= 0:
                kept.append((a, up))
            if (up <= 0) != (next_up <= 0):
                kept.append((a + (b - a) * up / (up - next_up), 0.0))
        pairs = list(zip(kept, kept[1:] + kept[:1], strict=True))
        area = sum(p[0] * q[1] - q[0] * p[1] for p, q in pairs) / 2
        across = sum((p[0] + q[0]) * (p[0] * q[1] - q[0] * p[1]) for p, q in pairs) / 6
        return area, across / area if area else 0.0

    def _level(self, draught, heel):
        reach = self.breadth + self.depth
        return brentq(lambda level: self._wet(heel, level)[0] - self.breadth * draught, -reach, reach, xtol=1e-7)

    def kn(self, draught, heel):
        return self._wet(heel, self._level(draught, heel))[1]

    def km(self, draught):
        return draught / 2 + self.breadth**2 / (12 * draught)

    def dips_at(self, draught, y, z):
        """For a point on the low side; 90 if it stays dry."""

        def height(heel):
            return z * cos(radians(heel)) - abs(y) * sin(radians(heel)) - self._level(draught, heel)

        if height(0) <= 0:
            return 0.0
        return 90.0 if height(90) > 0 else brentq(height, 0, 90, xtol=1e-3)
