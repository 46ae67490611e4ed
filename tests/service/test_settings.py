import pytest

from service.settings import read_settings
from solver.errors import InputError


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("API_KEY", "hunter2 hunter2", "no spaces"),
        ("API_KEY", "hunter2é", "ASCII"),
        ("PROTECT_READS", "hunter2", "boolean"),
        ("PROTECT_READS", "true", "Set ANCHORPICK_API_KEY"),
        ("CORS_ORIGINS", "hunter2.example.com", "https://"),
        ("CORS_ORIGINS", "https://example.com/hunter2", "no path"),
        ("PROTECT_READ", "hunter2", "Did you mean ANCHORPICK_PROTECT_READS"),
        ("MAX_BODY_MB", "nan", "finite"),
        ("MAX_RUNNING", "0", "greater than or equal to 1"),
        ("LOG_LEVEL", "hunter2", "'debug'"),
    ],
)
def test_a_bad_setting_is_named_and_its_value_is_not(monkeypatch, name, value, words):
    monkeypatch.setenv(f"ANCHORPICK_{name}", value)
    with pytest.raises(InputError, match=f"^ANCHORPICK_{name}: .*{words}") as refusal:
        read_settings()
    assert "hunter2" not in str(refusal.value)


def test_settings_are_read_as_people_write_them(monkeypatch):
    monkeypatch.setenv("ANCHORPICK_CORS_ORIGINS", "https://Tools.example.com/, http://localhost:5173")
    monkeypatch.setenv("ANCHORPICK_LOG_LEVEL", "WARNING")
    monkeypatch.setenv("ANCHORPICK_API_KEY", "")
    monkeypatch.setenv("ANCHORPICK_DATABASE_PORT", "set by Kubernetes")
    settings = read_settings()
    assert settings.cors_origins == ("https://tools.example.com", "http://localhost:5173")
    assert (settings.log_level, settings.api_key) == ("warning", None)
