"""Setting up .venv and the tests' browser, with the standard library alone.

setup.sh calls this as `environment [EXTRAS]`, `browser` or `apt ARGUMENTS`.
"""

import interpreter  # noqa: F401

# isort: split
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
WINDOWS = sys.platform == "win32"


def program(name: str) -> str:
    """Its path in .venv."""
    return str(VENV / "Scripts" / f"{name}.exe" if WINDOWS else VENV / "bin" / name)


def _succeeds(*command: str, quiet: bool = False) -> bool:
    """Standard output belongs to the command that is being set up, so all else goes to standard error."""
    output = subprocess.DEVNULL if quiet else sys.stderr
    try:
        return subprocess.call(command, cwd=ROOT, stdout=output, stderr=output) == 0
    except OSError:
        return False


def apt_install(*arguments: str) -> bool:
    """As root, where that needs no password."""
    if not shutil.which("apt-get"):
        return False
    apt = [*(["sudo", "-n"] if os.getuid() else []), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    return (
        _succeeds(*apt, "update")
        and subprocess.call([*apt, "install", "-y", *arguments], stdout=subprocess.DEVNULL) == 0
    )


def ensure_environment(extras: str = "") -> None:
    """Install flgviz into .venv with these extras. It does nothing until pyproject.toml changes."""
    if not _succeeds(program("python"), "-c", "import pip", quiet=True):
        create = sys.executable, "-m", "venv", "--clear", str(VENV)
        # Debian ships the venv module apart from Python.
        if not (_succeeds(*create) or (apt_install("python3-venv") and _succeeds(*create))):
            sys.exit(f"{VENV} could not be made. Install Python's venv module, and try again.")
    stamp = VENV / f"installed-{extras or 'app'}"
    wanted = (ROOT / "pyproject.toml").read_bytes()
    if not stamp.exists() or stamp.read_bytes() != wanted:
        print("Installing into .venv, which takes a minute the first time.", file=sys.stderr, flush=True)
        project = f".[{extras}]" if extras else "."
        if not _succeeds(program("python"), "-m", "pip", "install", "--quiet", "--editable", project):
            sys.exit("pip could not install flgviz. Its messages above say why.")
        stamp.write_bytes(wanted)


def ensure_browser() -> None:
    """Use the system's Chromium, else install it with apt, else let Playwright fetch its own."""
    if _succeeds(program("python"), "-c", "import sys, tests.browser.driver as d; sys.exit(not d.system_chromium())"):
        return
    release = Path("/etc/os-release")
    on_debian = release.exists() and "ID=debian" in release.read_text(encoding="utf-8").splitlines()
    if on_debian and any(apt_install(name, "fonts-liberation") for name in ("chromium-headless-shell", "chromium")):
        return
    if not _succeeds(program("python"), "-m", "playwright", "install", "chromium"):
        sys.exit("Chromium could not be installed. Install it, or name it in the variable FLGVIZ_BROWSER.")


def hand_over(*command: str) -> None:
    """Become this command, with the script's own arguments after it."""
    arguments = [*command, *sys.argv[1:]]
    if not WINDOWS:
        os.execv(arguments[0], arguments)
    # There, exec returns to the prompt at once. Ctrl+C reaches both processes, and is the child's to answer.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(arguments))


if __name__ == "__main__":
    task = {"environment": ensure_environment, "browser": ensure_browser, "apt": apt_install}[sys.argv[1]]
    sys.exit(task(*sys.argv[2:]) is False)
