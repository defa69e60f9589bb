"""Features that meet: with each other, with an impatient user, and with answers that come late."""

import pytest

pytest.register_assert_rewrite("tests.browser.seams.screen")
