"""Linear systems, solved exactly by Bareiss's fraction-free elimination (Mathematics of Computation, 1968)."""

from fractions import Fraction


def solution(rows: list[list[int]]) -> list[Fraction]:
    """Solve the system whose equations are `rows`, each with its right side last. The rows are overwritten.

    Rows are never swapped, so no pivot may be 0. A strictly dominant diagonal ensures that. For n equations it takes
    O(n³) operations on integers that are no longer than the system's minors.

    >>> solution([[2, -1, 1], [-1, 3, 4]])
    [Fraction(7, 5), Fraction(9, 5)]
    """
    # Elimination. Every entry that it writes is a minor of the system, so the division leaves no remainder.
    previous_pivot = 1
    for column, pivot_row in enumerate(rows):
        pivot = pivot_row[column]
        rest = pivot_row[column + 1 :]
        for row in rows[column + 1 :]:
            factor = row[column]
            entries = zip(row[column + 1 :], rest, strict=True)
            row[column + 1 :] = [(entry * pivot - factor * above) // previous_pivot for entry, above in entries]
        previous_pivot = pivot

    # Back substitution. The last pivot is the determinant, and by Cramer's rule each unknown times it is whole.
    determinant = previous_pivot
    numerators: list[int] = []
    for column, row in reversed(list(enumerate(rows))):
        known = sum([entry * numerator for entry, numerator in zip(row[column + 1 : -1], numerators, strict=True)])
        numerators.insert(0, (row[-1] * determinant - known) // row[column])
    return [Fraction(numerator, determinant) for numerator in numerators]
