"""The binary search on a number line: what is ruled out, what is left, and what each flow decided."""

from dataclasses import replace

from flgviz.game.rules.balance.textbook import Search, State
from flgviz.scene.marks.kinds import Label, Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import FEASIBLE, IDLE_ARC, INK, SOFT_INK, TOO_LARGE, WHITE, tint
from flgviz.scene.marks.placed import Disc, Line, Mark, Writing
from flgviz.scene.picture.labels import sized

HEIGHT = 4.2  # in ems
_MOST_TICKS = 80


def draw_number_line(
    state: State, search: Search, lettering: Lettering, width: float, em: float, top: float = 0
) -> list[Mark]:
    candidates = search.candidates
    y = top + 2.1 * em
    last = candidates[candidates.count - 1]

    def x_of(index: int) -> float:
        return 1.5 * em + (width - 3 * em) * (float(candidates[index] / last) if last else 0.5)

    marks: list[Mark] = [Line((x_of(0), y), (x_of(candidates.count - 1), y), IDLE_ARC, em / 9)]
    if search.low < search.high:
        marks.insert(0, Line((x_of(search.low), y), (x_of(search.high), y), tint(INK, 0.16).fill, em))
    for index in range(candidates.count) if candidates.count <= _MOST_TICKS else (0, candidates.count - 1):
        colour = INK if search.low <= index <= search.high else IDLE_ARC
        marks.append(Line((x_of(index), y - em / 3), (x_of(index), y + em / 3), colour, em / 12))
    labels: list[Label] = []

    def write(run: Run, index: int, row: int) -> None:
        """Earlier labels win."""
        label = sized(lettering, "caption", [[run]], em * 0.92)
        x = min(max(x_of(index), label.width / 2), width - label.width / 2)
        label = replace(label, x=x, y=y + row * 1.3 * em)
        if all(other.y != label.y or abs(other.x - x) > (other.width + label.width + em) / 2 for other in labels):
            labels.append(label)

    if state.action == "probe":
        index, feasible = search.tried[-1]
        text = f"i = {lettering.number(candidates[index])}: {'feasible' if feasible else 'too large'}"
        write(Run(text, FEASIBLE if feasible else TOO_LARGE, bold=True), index, -1)
    elif state.action == "build":
        write(Run("candidates for the lowest load", SOFT_INK), 0, -1)
    else:
        write(Run(f"ρ = {lettering.number(candidates[search.low])}", INK, bold=True), search.low, -1)
    for index, feasible in search.tried:
        colour = FEASIBLE if feasible else TOO_LARGE
        marks.append(Disc("", x_of(index), y, 0.36 * em, ((colour if feasible else WHITE, 1),), colour, em / 7))
    for index, feasible in reversed(search.tried):
        text = f"{lettering.number(candidates[index])} {'yes' if feasible else 'no'}"
        write(Run(text, FEASIBLE if feasible else TOO_LARGE), index, 1)
    for index in (0, candidates.count - 1, *(range(candidates.count) if candidates.count <= _MOST_TICKS // 4 else ())):
        write(Run(lettering.number(candidates[index]), SOFT_INK), index, 1)
    return [*marks, *map(Writing, labels)]
