"""Writing a file so that it is either whole or as it was."""

import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from flgviz.errors import InputError


def save(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """Write beside the file, then rename. None of the `inputs` is replaced, under whatever name."""
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and any(source.exists() and target.samefile(source) for source in inputs):
            raise InputError(f"{path}: this is the input, which flgviz does not replace. Choose another name.")
        if target.exists() and not target.is_file():
            raise InputError(f"{path}: this is not an ordinary file. Choose another name.")
        _replace(target, data)
    except OSError as error:
        raise InputError(f"{path}: the file cannot be written ({error.strerror}).") from None


def _replace(target: Path, data: bytes) -> None:
    temporary = target.with_name(f".flgviz-{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        if temporary.exists():
            temporary.chmod(0o600)  # Windows deletes no read-only file, and this one has the target's mode.
            temporary.unlink()
