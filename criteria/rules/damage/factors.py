"""The probabilities of SOLAS II-1 part B-1, in the texts of 2020 and 1992, under the regulations' own symbols.

x1 and x2 are from the aft terminal, in metres. b is the penetration, and h and d are heights above the baseline.
"""

import math
from functools import cache
from typing import NamedTuple

J_MAX, J_KN, P_K, L_MAX, L_STAR = 10 / 33, 5 / 33, 11 / 12, 60.0, 260.0
B_0 = 2 * (P_K / J_KN - (1 - P_K) / (J_MAX - J_KN))
AT_TERMINAL = 1e-9


class Density(NamedTuple):
    """Of damage length: two straight lines that meet at jk and end at jm."""

    jm: float
    jk: float
    b11: float
    b12: float
    b21: float
    b22: float


@cache
def density(ls: float) -> Density:
    jm = min(J_MAX, L_MAX / min(ls, L_STAR))
    jk = jm / 2 + (1 - math.sqrt(1 + (1 - 2 * P_K) * B_0 * jm + B_0**2 * jm**2 / 4)) / B_0
    b12 = B_0
    if ls > L_STAR:
        jm, jk = jm * L_STAR / ls, jk * L_STAR / ls
        b12 = 2 * (P_K / jk - (1 - P_K) / (jm - jk))
    b21 = -2 * (1 - P_K) / (jm - jk) ** 2
    return Density(jm, jk, 4 * (1 - P_K) / ((jm - jk) * jk) - 2 * P_K / jk**2, b12, b21, -b21 * jm)


def _terminals(x1: float, x2: float, ls: float) -> int:
    return (x1 < AT_TERMINAL) + (x2 > ls - AT_TERMINAL)


def p_2020(x1: float, x2: float, ls: float) -> float:
    jm, jk, b11, b12, b21, b22 = density(ls)
    j = (x2 - x1) / ls
    if j <= jk:
        p = j**2 * (b11 * j + 3 * b12) / 6
    else:
        jn = min(j, jm)
        p = -b11 * jk**3 / 3 + (b11 * j - b12) * jk**2 / 2 + b12 * j * jk
        p += -b21 * (jn**3 - jk**3) / 3 + (b21 * j - b22) * (jn**2 - jk**2) / 2 + b22 * j * (jn - jk)
    return (p, (p + j) / 2, 1.0)[_terminals(x1, x2, ls)]


def r_2020(x1: float, x2: float, b: float, ls: float, breadth: float) -> float:
    _, _, b11, b12, _, _ = density(ls)
    j, jb = (x2 - x1) / ls, b / (15 * breadth)
    c, j0 = 12 * jb * (4 - 45 * jb), min(j, jb)
    g1 = b11 * jb**2 / 2 + b12 * jb
    g2 = -b11 * j0**3 / 3 + (b11 * j - b12) * j0**2 / 2 + b12 * j * j0
    return 1 - (1 - c) * (1 - (g2, (g2 + g1 * j) / 2, g1)[_terminals(x1, x2, ls)] / p_2020(x1, x2, ls))


def v_2020(h: float, d: float, ls: float) -> float:
    above = h - d
    return min(max(0.8 * above / 7.8 if above <= 7.8 else 0.8 + 0.2 * (above - 7.8) / 4.7, 0.0), 1.0)


def longest_2020(ls: float) -> float:
    return density(ls).jm * ls


def longest_1992(ls: float) -> float:
    return min(48.0, 0.24 * ls)


def p_1992(x1: float, x2: float, ls: float) -> float:
    e, j, jmax = (x1 + x2) / ls - 1, (x2 - x1) / ls, longest_1992(ls) / ls
    a = min(1.2 + 0.8 * e, 1.2)
    f = 0.4 + 0.25 * e * (1.2 + a)

    def q(y: float) -> float:
        return 0.4 * jmax**2 * (y**3 / 3 - y**4 / 12 if y < 1 else y**2 / 2 - y / 3 + 1 / 12)

    y = j / jmax
    p = jmax * (y**2 - y**3 / 3 if y < 1 else y - 1 / 3)
    if _terminals(x1, x2, ls) == 2:
        return 1.0
    if x1 < AT_TERMINAL:
        whole = f + 0.5 * a * p + q(y)
    elif x2 > ls - AT_TERMINAL:
        whole = 1 - f + 0.5 * a * p
    else:
        whole = a * p
    return whole - (q((j - abs(e)) / jmax) if x1 < ls / 2 < x2 else 0.0)


def r_1992(x1: float, x2: float, b: float, ls: float, breadth: float) -> float:
    j, share = (x2 - x1) / ls, b / breadth
    reach = max(j, 0.2 * share)
    r = share * (2.3 + 0.08 / (reach + 0.02)) + 0.1 if share <= 0.2 else 0.016 / (reach + 0.02) + share + 0.36
    return min(1 + (r - 1) * j / reach, 1.0)


def v_1992(h: float, d: float, ls: float) -> float:
    return min(max((h - d) / (0.056 * ls * (1 - ls / 500) if ls <= 250 else 7.0), 0.0), 1.0)


def _short_ship(r0: float, ls: float) -> float:
    return r0 if ls > 100 else 1 - 1 / (1 + ls / 100 * r0 / (1 - r0))


def required_cargo(ls: float) -> float:
    return _short_ship(1 - 128 / (ls + 152), ls)


def required_1992(ls: float) -> float:
    return _short_ship((0.002 + 0.0009 * ls) ** (1 / 3), ls)


def required_passenger(n: int) -> float:
    if n < 400:
        return 0.722
    if n <= 1350:
        return n / 7580 + 0.66923
    return 0.0369 * math.log(n + 89.048) + 0.579 if n <= 6000 else 1 - (852.5 + 0.03875 * n) / (n + 5000)


def required_special_purpose(ls: float, persons: int, lifeboat_places: int) -> float:
    n = persons + max(persons - lifeboat_places, 0)
    return (0.8 + 0.2 * min(max((persons - 60) / 180, 0), 1)) * (1 - 5000 / (ls + 2.5 * n + 15225))
