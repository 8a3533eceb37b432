"""The North Atlantic, by IACS Recommendation 34 (the table of Hs and Tz), and the waves that stand for it."""

import math
from functools import cache, lru_cache

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.stability.curve import Floats

HEIGHTS, PERIODS = np.arange(0.5, 17), np.arange(3.5, 19)
# Observations in 100,000: a row for each significant height, and a column for each zero-crossing period.
_SCATTER = """
1.3  133.7  865.6 1186.0  634.2  186.3   36.9    5.6    0.7    0.1    0.0    0.0    0.0    0.0    0.0    0.0
0.0   29.3  986.0 4976.0 7738.0 5569.7 2375.7  703.5  160.7   30.5    5.1    0.8    0.1    0.0    0.0    0.0
0.0    2.2  197.5 2158.8 6230.0 7449.5 4860.4 2066.0  644.5  160.2   33.7    6.3    1.1    0.2    0.0    0.0
0.0    0.2   34.9  695.5 3226.5 5675.0 5099.1 2838.0 1114.1  337.7   84.3   18.2    3.5    0.6    0.1    0.0
0.0    0.0    6.0  196.1 1354.3 3288.5 3857.5 2685.5 1275.2  455.1  130.9   31.9    6.9    1.3    0.2    0.0
0.0    0.0    1.0   51.0  498.4 1602.9 2372.7 2008.3 1126.0  463.6  150.9   41.0    9.7    2.1    0.4    0.1
0.0    0.0    0.2   12.6  167.0  690.3 1257.9 1268.6  825.9  386.8  140.8   42.2   10.9    2.5    0.5    0.1
0.0    0.0    0.0    3.0   52.1  270.1  594.4  703.2  524.9  276.7  111.7   36.7   10.2    2.5    0.6    0.1
0.0    0.0    0.0    0.7   15.4   97.9  255.9  350.6  296.9  174.6   77.6   27.7    8.4    2.2    0.5    0.1
0.0    0.0    0.0    0.2    4.3   33.2  101.9  159.9  152.2   99.2   48.3   18.7    6.1    1.7    0.4    0.1
0.0    0.0    0.0    0.0    1.2   10.7   37.9   67.5   71.7   51.5   27.3   11.4    4.0    1.2    0.3    0.1
0.0    0.0    0.0    0.0    0.3    3.3   13.3   26.6   31.4   24.7   14.2    6.4    2.4    0.7    0.2    0.1
0.0    0.0    0.0    0.0    0.1    1.0    4.4    9.9   12.8   11.0    6.8    3.3    1.3    0.4    0.1    0.0
0.0    0.0    0.0    0.0    0.0    0.3    1.4    3.5    5.0    4.6    3.1    1.6    0.7    0.2    0.1    0.0
0.0    0.0    0.0    0.0    0.0    0.1    0.4    1.2    1.8    1.8    1.3    0.7    0.3    0.1    0.0    0.0
0.0    0.0    0.0    0.0    0.0    0.0    0.1    0.4    0.6    0.7    0.5    0.3    0.1    0.1    0.0    0.0
0.0    0.0    0.0    0.0    0.0    0.0    0.0    0.1    0.2    0.2    0.2    0.1    0.1    0.0    0.0    0.0
"""


@cache
def scatter() -> Floats:
    return np.array(_SCATTER.split(), dtype=float).reshape(len(HEIGHTS), len(PERIODS)) / 100_000


def regular_waves() -> list[tuple[float, float, float]]:
    """Weight, length and height of the sixteen waves for parametric roll: one for each period of the table."""
    weights = scatter().sum(axis=0)
    lengths, heights = GRAVITY * (1.0864 * PERIODS) ** 2 / (2 * math.pi), 0.7 * HEIGHTS @ scatter() / weights
    return list(zip(weights.tolist(), lengths.tolist(), heights.tolist(), strict=True))


@lru_cache(maxsize=32)
def effective_deviation(length: float) -> Floats:
    """√m0 of Grim's wave of her own length, in each sea state of the table."""
    frequency = np.linspace(0.05, 4, 1600)
    q = frequency**2 * length / (2 * GRAVITY)
    fit = 2 * q * np.sinc(1 - q / math.pi) / (math.pi + q)  # 2Q·sin Q / (π² − Q²), without its 0/0
    crossing = (2 * math.pi / PERIODS[:, None]) ** 4
    spectra = crossing / (4 * math.pi) * frequency**-5 * np.exp(-crossing / math.pi * frequency**-4)
    return np.outer(HEIGHTS, np.sqrt((fit**2 * spectra).sum(axis=1) * (frequency[1] - frequency[0])))
