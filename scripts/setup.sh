# Sourced by the other scripts. It leaves them in the project's root, with `ensure_environment` defined.

cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Runs a command as root where that needs no password. Fails otherwise.
as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

apt_install() {
    command -v apt-get >/dev/null && as_root apt-get update -qq &&
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

find_python() {
    local name
    for name in ${PYTHON:-} python3 python3.14 python3.13 python3.12 python3.11 python; do
        if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$name"
            return
        fi
    done
    echo "flgviz needs Python 3.11 or newer. Install it, or name it in the variable PYTHON." >&2
    return 1
}

# Installs flgviz into .venv with the given extra, if any. It does nothing until pyproject.toml changes.
ensure_environment() {
    local stamp=".venv/installed-${1:-app}" python
    if ! .venv/bin/python -c 'import pip' 2>/dev/null; then
        python=$(find_python) || exit 1
        # Debian ships the venv module apart from Python.
        "$python" -m venv --clear .venv || { apt_install python3-venv && "$python" -m venv --clear .venv; }
    fi
    if ! cmp -s pyproject.toml "$stamp"; then
        echo "Installing into .venv, which takes a minute the first time." >&2
        .venv/bin/python -m pip install --quiet --editable ".${1:+[$1]}" >&2
        cp pyproject.toml "$stamp"
    fi
}

# Uses the system's Chromium, else installs it with apt, else lets Playwright fetch its own.
ensure_browser() {
    .venv/bin/python -c 'import sys, tests.browser.driver as d; sys.exit(not d.system_chromium())' && return
    if grep -qs '^ID=debian' /etc/os-release && apt_install chromium fonts-liberation; then return; fi
    .venv/bin/python -m playwright install chromium
}
