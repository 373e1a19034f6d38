# SPDX-License-Identifier: GPL-2.0
"""The fixtures of the tree check's tests. tests/treecheck.sh runs them."""

from pathlib import Path

import pytest

pytest.register_assert_rewrite("tests.treecheck.bench")

from tests.treecheck.bench import Bench  # noqa: E402


@pytest.fixture
def bench(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Bench:
    """The test runs in a folder of its own, so the check names its files without a path."""
    monkeypatch.chdir(tmp_path)
    return Bench(tmp_path)
