"""What an import is given, and how it asks for what it cannot know."""

import math
from dataclasses import dataclass
from typing import ClassVar

from flgviz.errors import InputError, quoted

Preview = tuple[tuple[str, ...], ...]
CHOICES = {"decimal": ("point", "comma"), "table": ("edges", "vertices", "matrix", "arrows"), "header": ("yes", "no")}


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes


@dataclass(frozen=True)
class Advice:
    """How a message tells the user to set an option. Each is the end of a sentence."""

    weight: str = "name it with --weight"
    radius: str = ": give one with --radius"
    decimal_comma: str = "use --decimal comma"
    guessed_encoding: str = ", or name its encoding with --encoding"
    unknown_encoding: str = ", or name its encoding with --encoding"


@dataclass(frozen=True)
class ImportOptions:
    """Each field is also a command-line option. None leaves the matter to the file."""

    advice: ClassVar[Advice] = Advice()

    weight: str | None = None
    """The column or attribute with the vertex weights. With "", every weight is 1."""
    undirected: bool = False
    radius: float | None = None
    """In kilometres for latitude and longitude, and in the file's units for x and y."""
    decimal: str | None = None
    encoding: str | None = None
    table: str | None = None
    """What the rows of a table are."""
    header: str | None = None
    """Whether a table's first row names its columns."""
    sheet: str | None = None

    def check(self) -> None:
        for option, choices in CHOICES.items():
            if (value := getattr(self, option)) not in (None, *choices):
                raise InputError(f"the option {option} is {quoted(value)}. Use one of {', '.join(choices)}.")
        if self.radius is not None and not (math.isfinite(self.radius) and self.radius >= 0):
            raise InputError(f"the radius is {self.radius:g}. It must be a number, 0 or more.")


class ChoiceNeeded(InputError):
    """The file can be read in several ways. Setting `option` to a key of `choices` settles it."""

    def __init__(self, question: str, option: str, choices: dict[str, str], preview: Preview = ()) -> None:
        super().__init__(question, option, choices, preview)
        self.question, self.option, self.choices, self.preview = question, option, choices, preview

    def __str__(self) -> str:
        ways = [
            f"--{self.option} {value if value.isidentifier() else quoted(value)}"
            + ("" if label == value else f" ({label})")
            for value, label in self.choices.items()
        ]
        return f"{self.question} Use {' or '.join(ways)}."

    def at(self, place: str) -> "ChoiceNeeded":
        return ChoiceNeeded(f"{place}: {self.question}", self.option, self.choices, self.preview)
