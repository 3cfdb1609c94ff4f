"""Proposes the slips that change several figures at once: a table or list misread, or two quantities swapped."""

from collections.abc import Mapping
from itertools import combinations

from grader.slips import kinds as k
from grader.slips.kinds import Way
from grader.slips.numbers_at_hand import NAMED, NumberAtHand, Source
from grader.slips.plan import plain
from grader.slips.planner import Planner
from grader.slips.tape import NONE

_Figures = Mapping[int, NumberAtHand]
"""Some leaves of the tape, by node."""


class FigureSeries:
    def __init__(self, planner: Planner) -> None:
        self._p = planner
        self._where = {(item.series, item.place): n for n, item in enumerate(planner.items) if item.series}
        leaves = {node: planner.layout.item_at(node) for node in range(len(planner.layout.nodes))}
        self._read = {node: item for node, item in leaves.items() if item and item.series}

    def misread(self) -> None:
        tabled = {node: item for node, item in self._read.items() if item.source is Source.CELL}
        listed = {node: item for node, item in self._read.items() if node not in tabled}
        self._on_other_rows(tabled, k.ROWS_SHIFTED)
        self._on_other_rows(listed, k.YEARS_SHIFTED)
        self._in_other_columns(tabled)
        self._not_divided(tabled)

    def _move(self, weight: float, way: Way, targets: Mapping[int, tuple[str, int]]) -> None:
        p = self._p
        for nodes in p.layout.scopes(list(targets)):
            others = [self._where.get(targets[node], NONE) for node in nodes]
            if NONE not in others and len({self._read[node] for node in nodes}) > 1:
                p.together(weight, way, others[0], list(zip(nodes, map(p.value, others), strict=True)))

    def _on_other_rows(self, figures: _Figures, way: Way) -> None:
        every_series = dict.fromkeys(item.series for item in figures.values())
        for gap in (1, -1):
            shifted = {node: (item.series, item.place + gap) for node, item in figures.items()}
            self._move(2, way, shifted)
            for series in every_series if len(every_series) > 1 else ():
                self._move(0.9, way, {node: target for node, target in shifted.items() if target[0] == series})
        used = {item.place for item in figures.values()}
        places = sorted({place for series, place in self._where if series in every_series})
        for place in sorted(used):
            on_row = {node: item.series for node, item in figures.items() if item.place == place}
            for other in places if len(set(on_row.values())) > 1 else ():
                if other != place:
                    weight = 2.4 if abs(place - other) == 1 else 1.2 if other in used else 0.2
                    self._move(weight, way, {node: (series, other) for node, series in on_row.items()})

    def _in_other_columns(self, figures: _Figures) -> None:
        """Propose reading a nearby column with the same letter: select for ultimate, or another term."""
        columns = list({item.series: item for item in self._p.items if item.source is Source.CELL}.values())
        places = {column.series: place for place, column in enumerate(columns)}
        for gap in (-2, -1, 1, 2):
            beside = {
                node: columns[place].series
                for node, item in figures.items()
                if 0 <= (place := places[item.series] + gap) < len(columns) and columns[place].letter == item.letter
            }
            for rows in (0, -1, 1):
                targets = {node: (series, figures[node].place + rows) for node, series in beside.items()}
                self._move(0.6 if rows else 1.9, k.COLUMNS_SHIFTED, targets)

    def _not_divided(self, figures: _Figures) -> None:
        p = self._p
        scaled = [node for node, item in figures.items() if item.scale > 1]
        one_column = [
            [node for node in scaled if figures[node].series == s] for s in {figures[n].series for n in scaled}
        ]
        for nodes in sorted({nodes for group in (scaled, *one_column) for nodes in p.layout.scopes(group)}):
            if len({figures[node] for node in nodes}) > 1:
                edits = [
                    (n, (plain(p.plan.slot_of(n)), plain(p.plan.constant(figures[n].scale)), p.zero)) for n in nodes
                ]
                p.together(5, k.PER_THOUSAND, NONE, edits)

    def swap_pairs(self) -> None:
        p, layout = self._p, self._p.layout
        leaves = {layout.nodes[group[0]].left: group for group in layout.identical if layout.item_at(group[0])}
        for first, second in combinations([item for item in leaves if p.items[item].source in NAMED], 2):
            a, b = p.items[first], p.items[second]
            given = a.source is b.source is Source.GIVEN
            if a.letter != b.letter and not (given and a.kind is b.kind):
                continue
            weight = (1.3 if given else 0.5) * (1 if a.letter == b.letter else 0.3)
            for nodes in layout.scopes(sorted(leaves[first] + leaves[second])):
                others = [second if layout.nodes[node].left == first else first for node in nodes]
                # A step may depend on the other, so steps change places within one formula only.
                if len(set(others)) > 1 and (given or len({layout.nodes[node].step for node in nodes}) == 1):
                    p.together(weight, k.SWAPPED, others[0], list(zip(nodes, map(p.value, others), strict=True)))
