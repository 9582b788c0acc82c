"""The report's charts, as SVG. Every scale is logarithmic, and a hollow triangle marks a bound."""

import math
from collections.abc import Mapping, Sequence
from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from makespan.study.estimates import Estimate

# A curve's values by their position on the horizontal axis, under the curve's name.
Curves = Mapping[str, Mapping[int, Estimate]]

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_ALGORITHM_COLOURS = {"romanovsky": "#D55E00", "kmar": "#0072B2", "auto": "#009E73", "exhaustive": "#CC79A7"}
_OTHER_COLOURS = ("#333333", "#E69F00", "#56B4E9")
_SPECIAL_MARKERS = {"^": "at least (cut off)", "v": "at most (cut off)", "s": "zero"}


def by_jobs(panels: Mapping[str, Curves], quantity: str) -> bytes:
    """A panel for each title, with a line for each of its curves."""
    columns = min(len(panels), 2 if len(panels) <= 4 else 3)
    rows = math.ceil(len(panels) / columns)
    figure = Figure(figsize=(11, 1.2 + 2.8 * rows), layout="constrained")
    for position, (title, curves) in enumerate(panels.items(), start=1):
        axes = figure.add_subplot(rows, columns, position)
        _draw(axes, curves, joined=True)
        axes.set_title(title, fontsize="medium")
        axes.set_xlabel("jobs")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        if (position - 1) % columns == 0:
            axes.set_ylabel(quantity)
    return _finished(figure, next(iter(panels.values())))


def by_label(labels: Sequence[str], curves: Curves, quantity: str) -> bytes:
    """Separate points over named positions."""
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    axes = figure.add_subplot()
    _draw(axes, curves, joined=False)
    axes.set_xticks(range(len(labels)), labels, fontsize="small")
    axes.set_ylabel(quantity)
    return _finished(figure, curves)


def _colours(curves: Curves) -> dict[str, str]:
    others = iter(_OTHER_COLOURS)
    return {name: _ALGORITHM_COLOURS.get(name) or next(others) for name in curves}


def _draw(axes: Axes, curves: Curves, joined: bool) -> None:
    known = {
        name: {at: point for at, point in curve.items() if point.known} for name, curve in curves.items()
    }
    floor = _scale_by_decades(axes, [point.value for curve in known.values() for point in curve.values()])
    for name, colour in _colours(curves).items():
        heights = {at: point.value or floor for at, point in known[name].items()}
        if joined:
            line = [heights.get(at, math.nan) for at in curves[name]]
            axes.plot(list(curves[name]), line, color=colour, linewidth=1.2)
        for marker in ("o", *_SPECIAL_MARKERS):
            if places := [at for at, point in known[name].items() if _marker(point) == marker]:
                fill, size = (colour, 4 if joined else 6) if marker == "o" else ("white", 6)
                points = places, [heights[at] for at in places]
                axes.plot(*points, marker, color=colour, mfc=fill, ms=size, clip_on=False)
    axes.grid(color="#e3e6e9")
    axes.spines[["top", "right"]].set_visible(False)


def _scale_by_decades(axes: Axes, values: list[float]) -> float:
    """Returns the bottom of the scale. Labels are plain: Matplotlib's own take seconds to typeset."""
    logs = [math.log10(value) for value in values if value > 0] or [0]
    lowest = math.floor(min(logs) + 0.2)
    highest = max(math.ceil(max(logs) - 0.2), lowest + 1)
    floor = 10.0**lowest / 2
    axes.set_ylim(floor, 10.0**highest * 2)
    axes.set_yscale("log")
    axes.minorticks_off()
    powers = range(lowest, highest + 1, 1 + (highest - lowest) // 9)
    axes.set_yticks(
        [10.0**power for power in powers], [f"{10**power:,.{max(-power, 0)}f}" for power in powers]
    )
    return floor


def _marker(point: Estimate) -> str:
    return "^" if point.may_be_higher else "v" if point.may_be_lower else "o" if point.value else "s"


def _finished(figure: Figure, curves: Curves) -> bytes:
    keys = [Line2D([], [], color=colour, marker="o", label=name) for name, colour in _colours(curves).items()]
    markers = {line.get_marker() for axes in figure.axes for line in axes.lines}
    keys += [
        Line2D([], [], color="#555555", marker=marker, mfc="white", linestyle="", label=label)
        for marker, label in _SPECIAL_MARKERS.items()
        if marker in markers
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    svg = BytesIO()
    figure.savefig(svg, format="svg", metadata={"Date": None})
    return svg.getvalue()
