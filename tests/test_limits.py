import subprocess
import sys

import pytest

from tests.games import ROOT


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="It needs fork and a cap on the address space.")
def test_input_past_a_limit_is_refused_by_name_within_4_gb():
    run = subprocess.run([sys.executable, "-m", "tests.files.oversized", "--cheap"], cwd=ROOT, capture_output=True)
    failures = [row for row in run.stdout.decode().splitlines() if row.startswith("FAIL")]
    assert (failures, run.returncode) == ([], 0), run.stderr.decode()
