"""Whether the spaces fill the hull once: what none covers would stay buoyant, and what two share would be lost twice."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from criteria.damage.survey import Survey
from criteria.messages import Message, msg, quantity, sentences
from criteria.phrases import listing
from criteria.result.findings import Finding

TOLERATED = 0.001  # of the hull's volume
SLIVER = 0.05  # m: the gap between two meshes of one surface
MENTIONED = 0.5  # m³


@dataclass(frozen=True)
class ModelCheck:
    hull: float
    uncovered: float
    gaps: list[str]
    overlaps: list[tuple[str, str, float]]
    """The largest first."""

    @property
    def shared(self) -> float:
        return sum(volume for _, _, volume in self.overlaps)

    def faults(self) -> Iterator[tuple[str, float, str]]:
        if self.shared > MENTIONED:
            pairs = listing((_overlap_words(*overlap) for overlap in self.overlaps), 5)
            yield (
                "overlap",
                self.shared,
                msg(
                    "Spaces overlap by {shared}: {pairs}. Give each part to one space.",
                    shared=quantity(self.shared, "m³", 1),
                    pairs=pairs,
                ),
            )
        if self.uncovered > MENTIONED:
            message = msg(
                "No space covers {uncovered} of the hull ({share:.1%}): {gaps}. It would stay buoyant in every "
                "damage. Add the spaces there, voids included.",
                uncovered=quantity(self.uncovered, "m³", 1),
                share=self.uncovered / self.hull,
                gaps=listing(self.gaps, 4),
            )
            yield "uncovered", self.uncovered, message

    @property
    def doubt(self) -> str:
        return sentences(*(message for _, volume, message in self.faults() if volume > TOLERATED * self.hull))

    @property
    def has_gaps(self) -> bool:
        return self.uncovered > TOLERATED * self.hull

    def findings(self) -> Iterator[Finding]:
        for code, volume, message in self.faults():
            grave = volume > TOLERATED * self.hull
            yield Finding(code=f"subdivision.{code}", severity="warning" if grave else "note", message=message)


def _overlap_words(first: str, second: str, volume: float) -> Message:
    return msg('"{first}" with "{second}" ({volume})', first=first, second=second, volume=quantity(volume, "m³", 1))


def check_model(survey: Survey) -> ModelCheck:
    view, cell = survey.across, np.outer(survey.x.widths, survey.z.widths)
    hull, runs = view.hull, view.runs
    # Every ray is laid end to end on one line, so that one sort serves them all.
    stride = 4 * float(np.abs(np.r_[hull.low, hull.high, runs.low, runs.high]).max()) + 1
    hull_at, run_at = ((each.station * len(survey.z.middles) + each.level) * stride for each in (hull, runs))

    order = np.argsort(run_at + runs.low, kind="stable")
    low, high, space = (run_at + runs.low)[order], (run_at + runs.high)[order], view.space[order]
    reach = np.maximum.accumulate(high)
    holder = np.maximum.accumulate(np.where(high == reach, np.arange(len(high)), 0))
    lengths, shared = np.minimum(reach[:-1], high[1:]) - low[1:], Counter[tuple[int, int]]()
    for i in np.flatnonzero(lengths > SLIVER).tolist():
        a, b = sorted((int(space[holder[i]]), int(space[i + 1])))
        shared[a, b] += lengths[i] * cell[runs.station[order[i + 1]], runs.level[order[i + 1]]]

    places = np.r_[hull_at + hull.low, hull_at + hull.high, low, high]
    counts = [len(hull.low)] * 2 + [len(low)] * 2
    events = np.argsort(places, kind="stable")
    in_hull, in_space = (np.cumsum(np.repeat(steps, counts)[events])[:-1] for steps in ([1, -1, 0, 0], [0, 0, 1, -1]))
    spans = np.diff(places[events])
    bare = (in_hull > 0) & (in_space == 0) & (spans > SLIVER)
    station, level = np.divmod(np.round(places[events][:-1][bare] / stride).astype(int), len(survey.z.middles))
    volumes = spans[bare] * cell[station, level]
    return ModelCheck(
        survey.hull.volume,
        float(volumes.sum()),
        _where(survey, station, level, volumes),
        [(survey.names[a], survey.names[b], float(volume)) for (a, b), volume in shared.most_common()],
    )


def _where(survey: Survey, station: np.ndarray, level: np.ndarray, volumes: np.ndarray) -> list[str]:
    """Each unbroken stretch of her length that has a gap, the largest first."""
    stations, found = np.unique(station), []
    for stretch in np.split(stations, np.flatnonzero(np.diff(stations) > 1) + 1) if len(stations) else ():
        here = (stretch[0] <= station) & (station <= stretch[-1])
        x, z = survey.x.edges[[stretch[0], stretch[-1] + 1]], survey.z.edges[[level[here].min(), level[here].max() + 1]]
        words = msg(
            "x {aft:.1f} to {forward:.1f} m at z {low:.1f} to {high:.1f} m", aft=x[0], forward=x[1], low=z[0], high=z[1]
        )
        found.append((volumes[here].sum(), words))
    return [words for _, words in sorted(found, reverse=True)]
