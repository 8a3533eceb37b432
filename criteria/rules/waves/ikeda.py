"""Roll damping by the simplified Ikeda method (Kawahara, Maekawa and Ikeda, 2009), with the lift of ITTC 7.5-02-07-04.5."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.messages import Message, msg

VISCOSITY = 1.14e-6  # m²/s
FITTED = {
    "CB": (0.5, 0.85),
    "B/d": (2.5, 4.5),
    "Cm": (0.9, 0.99),
    "OG/d": (-1.5, 0.2),
    "ω·√(B/2g)": (0.0, 1.0),
    "bk/B": (0.01, 0.06),
    "lk/L": (0.05, 0.4),
}
# Of the wave part. Each P and Q is a polynomial in CB whose factors are polynomials in B/d; highest powers first.
P = (
    (
        (-0.002222, 0.040871, -0.286866, 0.599424),
        (0.010185, -0.161176, 0.904989, -1.641389),
        (-0.015422, 0.220371, -1.084987, 1.834167),
    ),
    (
        (-0.0628667, 0.4989259, 0.52735, -10.7918672, 16.616327),
        (0.1140667, -0.8108963, -2.2186833, 25.1269741, -37.7729778),
        (-0.0589333, 0.2639704, 3.1949667, -21.8126569, 31.4113508),
        (0.0107667, 0.0018704, -1.2494083, 6.9427931, -10.2018992),
    ),
    (
        (0.192207, -2.787462, 12.507855, -14.764856),
        (-0.350563, 5.222348, -23.974852, 29.007851),
        (0.237096, -3.535062, 16.368376, -20.539908),
        (-0.067119, 0.966362, -4.407535, 5.894703),
    ),
)
Q = (
    ((17.945, -166.294, 489.799, -493.142), (-25.507, 236.275, -698.683, 701.494), (9.077, -84.332, 249.983, -250.787)),
    ((-16.872, 156.399, -460.689, 463.848), (24.015, -222.507, 658.027, -660.665), (-8.56, 79.549, -235.827, 236.579)),
)
R = (
    (-7686.0287, 30131.5678, -49048.9664, 42480.7709, -20665.147, 5355.2035, -577.8827),
    (61639.9103, -241201.0598, 392579.5937, -340629.4699, 166348.6917, -43358.7938, 4714.7918),
    (-130677.4903, 507996.2604, -826728.7127, 722677.104, -358360.7392, 95501.4948, -10682.8619),
    (-110034.6584, 446051.22, -724186.4643, 599411.9264, -264294.7189, 58039.7328, -4774.6414),
    (709672.0656, -2803850.2395, 4553780.5017, -3888378.9905, 1839829.259, -457313.6939, 46600.823),
    (-822735.9289, 3238899.7308, -5256636.5472, 4500543.147, -2143487.3508, 538548.1194, -55751.1528),
    (299122.8727, -1175773.1606, 1907356.1357, -1634256.8172, 780020.9393, -196679.7143, 20467.0904),
)
H = (-1.05584, 12.688, -63.70534, 172.84571, -274.05701, 257.68705, -141.40915, 44.13177, -7.1654, 0.0)


class Parts(NamedTuple):
    """At rest, each in units of ρ∇B²/√(B/2g)."""

    friction: float
    waves: float
    eddies: float
    keels: float


def _at(x: float, *factors: float) -> float:
    return float(np.polyval(factors, x))


def _nested(rows: Sequence[Sequence[float]], inner: float, outer: float) -> float:
    return _at(outer, *(_at(inner, *row) for row in rows))


class Form(NamedTuple):
    length: float
    breadth: float
    draught: float
    block: float
    midship: float
    kg: float
    frequency: float
    keel_length: float = 0.0
    keel_breadth: float = 0.0

    @property
    def ratios(self) -> dict[str, float]:
        values = (
            self.block,
            self.breadth / self.draught,
            self.midship,
            1 - self.kg / self.draught,
            self.frequency * self._time,
            self.keel_breadth / self.breadth,
            self.keel_length / self.length,
        )
        return dict(zip(FITTED, values, strict=True))

    def outside_range(self) -> Iterator[Message]:
        for name, value in list(self.ratios.items())[: None if self.keel_length else -2]:
            least, most = FITTED[name]
            if not least - 1e-9 <= value <= most + 1e-9:
                yield msg(
                    "{name} is {value:.3f}, against {least:g} to {most:g}",
                    name=name,
                    value=value,
                    least=least,
                    most=most,
                )

    @property
    def _time(self) -> float:
        return math.sqrt(self.breadth / (2 * GRAVITY))

    @property
    def _inertia(self) -> float:
        """∇B², the unit of a part without its density and time."""
        return self.block * self.length * self.breadth**3 * self.draught

    def parts(self, amplitude: float) -> Parts:
        """The polynomials run wild outside their range, so they are entered at its nearest edge."""
        cb, x, cm, o, w, p, share = (float(np.clip(value, *FITTED[name])) for name, value in self.ratios.items())
        phi = math.radians(amplitude)
        # Keels smaller than any that were fitted get no more than their share of the smallest.
        size = min(self.keel_breadth / self.breadth / p, 1.0) * min(self.keel_length / self.length / share, 1.0)
        found = (
            self._friction(phi),
            _waves(cb, x, cm, o, w),
            _eddies(cb, x, cm, o) * w * phi,
            _keels(cb, x, cm, o, p, share, amplitude) * w * size,
        )
        return Parts(*(max(part, 0.0) for part in found))

    def _friction(self, phi: float) -> float:
        cb, d = self.block, self.draught
        radius = abs((0.887 + 0.145 * cb) * (1.7 * d + cb * self.breadth) - 2 * (d - self.kg)) / math.pi
        surface = self.length * (1.75 * d + cb * self.breadth)
        drag = 1.328 / math.sqrt(3.22 * (radius * phi) ** 2 * self.frequency / (2 * math.pi * VISCOSITY))
        return 4 / (3 * math.pi) * surface * radius**3 * phi * self.frequency * drag * self._time / self._inertia

    def lift(self, speed: float) -> float:
        """At a speed in m/s, in the units of a part."""
        o = float(np.clip(self.ratios["OG/d"], *FITTED["OG/d"]))
        kappa = next(value for up_to, value in ((0.92, 0.0), (0.97, 0.1), (math.inf, 0.3)) if self.midship <= up_to)
        slope = 2 * math.pi * self.draught / self.length + kappa * (4.1 * self.breadth / self.length - 0.045)
        moment = 0.075 * speed * self.length * self.draught**3 * slope * (1 - 2.8 * o + 4.667 * o**2)
        return moment * self._time / self._inertia

    def share_of_critical(self, part: float, gm: float) -> float:
        return part * self.breadth**2 / self._time * self.frequency / (2 * GRAVITY * gm)


def _eddies(cb: float, x: float, cm: float, o: float) -> float:
    a = (0.0155 - 0.0182 * cb) * (x - 1.8) ** 3 + _at(cb, -79.414, 215.695, -215.883, 93.894, -14.848)
    e1 = (1.6 - 0.2 * x) * (3.98 * cb - 5.1525) * o * (_at(cb, 0.9717, -1.55, 0.723) * o + 0.04567 * cb + 0.9408)
    e2 = (0.25 * o + 0.95) * o + _at(cb, -219.2, 443.7, -283.3, 59.6)
    e3 = (46.5 - 15 * x) * cb + 11.2 * x - 28.6
    return 4 / (3 * math.pi * cb * x**3) * a * math.exp(e1 + e2 * cm**e3)


def _keels(cb: float, x: float, cm: float, o: float, p: float, share: float, degrees: float) -> float:
    f1 = (0.3907 - 0.3651 * cb) * (x - 2.83) ** 2 - 2.21 * cb + 2.632
    f2 = _at(degrees, 0.00255, 0.122, 0.4794)
    f3 = -_at(p, 0.8913, 0.0733, 0) * share**2 + _at(p, 5.2857, -0.01185, 0.00189) * share
    k1 = (5 * p + 0.3 * x - 0.2 * share + _at(degrees, 0.00125, -0.0425, -1.86)) * o
    k2 = -15 * p + 1.2 * cb - 0.1 * x + _at(o, -0.0657, 0.0586, 1.6164)
    return f1 * f2 * f3 * math.exp(k1 + k2 * cm ** (2.5 * o + 15.75))


def _waves(cb: float, x: float, cm: float, o: float, w: float) -> float:
    u = 1 - o
    a1 = _at(u, *(_nested(rows, x, cb) for rows in P)) * (1 + _at(cm, *(_nested(rows, x, cb) for rows in Q)) * o)
    a2 = _at(u, -1.402, 7.189, -10.993, 9.45)
    g = _at(x, -0.3767, 3.39, -10.356, 11.588) * (
        _at(cb, -17.102, 41.495, -33.234, 8.8007) * u + _at(cb, 36.566, -89.203, 71.8, -18.108)
    )
    h = _at(u + _at(x, 0.0727, -0.7, 1.2818), *H) + _at(x, -0.0495, 0.4518, -0.61655)
    return a1 / w * math.exp(-a2 * (math.log(w) - _nested(R, cb, u) - g * h) ** 2 / 1.44)
