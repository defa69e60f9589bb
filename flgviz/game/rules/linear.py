"""Linear systems, solved exactly."""

from fractions import Fraction


def solution(rows: list[list[int]]) -> list[Fraction]:
    """Each row ends with its right side. Bareiss's elimination stays in integers, and uses the rows up.

    The diagonal must dominate, so that no pivot is 0.

    >>> solution([[2, -1, 1], [-1, 3, 4]])
    [Fraction(7, 5), Fraction(9, 5)]
    """
    previous = 1
    for place, top in enumerate(rows):
        pivot = top[place]
        rest = top[place + 1 :]
        for row in rows[place + 1 :]:
            factor = row[place]
            row[place + 1 :] = [
                (a * pivot - factor * b) // previous for a, b in zip(row[place + 1 :], rest, strict=True)
            ]
        previous = pivot
    numerators: list[int] = []
    for place, row in reversed(list(enumerate(rows))):
        known = sum([a * b for a, b in zip(row[place + 1 : -1], numerators, strict=True)])
        numerators.insert(0, (row[-1] * previous - known) // row[place])
    return [Fraction(numerator, previous) for numerator in numerators]
