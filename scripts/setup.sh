# Sourced by the other scripts. It leaves them in the project's root, with the steps of environment.py as functions.

cd "$(dirname "${BASH_SOURCE[0]}")/.."
scripts=$PWD/scripts
python=${PYTHON:-$(command -v python3 || command -v python)} || {
    echo "flgviz needs Python. Install it, or name it in the variable PYTHON." >&2
    exit 1
}

apt_install() { "$python" "$scripts/environment.py" apt "$@"; }
ensure_environment() { "$python" "$scripts/environment.py" environment "$@"; }
ensure_browser() { "$python" "$scripts/environment.py" browser; }
