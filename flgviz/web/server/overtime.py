"""What the page says about work that was stopped because it took too long."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Overtime:
    activity: str
    """What took too long, as the subject of a sentence."""
    way_out: str

    def message(self, minutes: float) -> str:
        limit = "1 minute" if minutes == 1 else f"{minutes} minutes"
        return f"{self.activity} took more than the page's limit of {limit}, and was stopped. {self.way_out}"


_COMMAND_LINE = "The command line has no limit: save the game, and see flgviz --help."
_EASIER_GAME = f"Try fewer facilities, or another client rule. {_COMMAND_LINE}"

OF_A_JOB = Overtime("This", _COMMAND_LINE)

_OF_CHANNELS = {
    ("frame", "details", "algorithm", "charts"): Overtime("Working out the loads", _EASIER_GAME),
    ("moves", "factor", "whatIf"): Overtime("Finding a best response", _EASIER_GAME),
    ("rules", "alphas"): Overtime("Comparing the client rules", f"Try fewer facilities. {_COMMAND_LINE}"),
    ("open", "import"): Overtime(
        "Opening the game",
        "Try a smaller file or radius. There is no limit if you name the file when you start flgviz.",
    ),
    ("generate", "stars"): Overtime(
        "Generating the game", "Try smaller values. The command line has no limit: see flgviz generate --help."
    ),
    ("edit",): Overtime("Changing the game", "Try a smaller change, or edit the game's file."),
    ("lesson", "grade", "pack", "unpack", "draft", "draftCapture", "draftGame", "draftNumber", "draftOpen"): Overtime(
        "Working out the lesson", "Its author can use smaller games, or another client rule."
    ),
}


def of_channel(channel: str) -> Overtime:
    for channels, overtime in _OF_CHANNELS.items():
        if channel in channels:
            return overtime
    return Overtime("Working on this game", _EASIER_GAME)
