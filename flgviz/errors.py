"""What flgviz raises and warns about when its input is at fault."""


class InputError(ValueError):
    """Bad input. The message names the place, the cause and, where it can, the remedy."""


class InputWarning(UserWarning):
    """Input that flgviz accepted after changing it, such as a rounded weight."""


def quoted(value: object) -> str:
    """Quote a user's value for a message, cut to a readable length."""
    text = str(value)
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}…"'
