"""A section that is drawn through a radial oil hole falls into two areas, which are one ring."""

from collections.abc import Iterator
from itertools import combinations, product

import numpy as np

from ....common.si import Floats, floats
from ...outline import Edge, Outline, area_integral, polyline

_WIDEST = 0.6  # A hole's diameter, over the width of the area on one side of it.


def across_oil_holes(loops: list[Outline]) -> Iterator[Outline]:
    """Each outline that two like areas make if the narrow gap between them is bridged."""
    points = [polyline(loop) for loop in loops]
    boxes = floats([(each.min(axis=0), each.max(axis=0)) for each in points])
    for pair, along in product(combinations(range(len(loops)), 2), (0, 1)):
        below, above = sorted(pair, key=lambda index: boxes[index, 0, along])
        size, shift = np.ptp(boxes[below], axis=0), boxes[above] - boxes[below]
        is_twin = np.abs([*shift[:, 1 - along], np.ptp(shift[:, along])]).max() < 0.02 * size[along]
        if is_twin and 0.02 < shift[0, along] / size[along] - 1 < _WIDEST:
            first = _opened(loops[below], along, boxes[below, 1], size)
            second = _opened(loops[above], along, boxes[above, 0], size)
            if first and second:
                yield (*first, Edge(first[-1].end, second[0].start), *second, Edge(second[-1].end, first[0].start))


def _opened(loop: Outline, along: int, corner: Floats, size: Floats) -> Outline:
    """The loop, anticlockwise, without the hole's wall: the straight run that is level with a `corner` of its box."""
    if area_integral(loop, lambda x, y: x) < 0:
        loop = tuple(edge.reversed() for edge in reversed(loop))
    on_wall = [max(abs(end[along] - corner[along]) for end in (e.start, e.end)) < 1e-3 * size[along] for e in loop]
    starts = [index for index in range(len(loop)) if on_wall[index - 1] and not on_wall[index]]
    return (*loop[starts[0] :], *loop[: starts[0]])[: on_wall.count(False)] if len(starts) == 1 else ()
