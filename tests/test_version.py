import tomllib

from service import VERSION
from tests.support import ROOT


def test_answers_state_the_version_that_is_packaged():
    """The database knows a release by its package's version, and users by the one in each answer."""
    assert tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"] == VERSION
