"""Settings, read from ANCHORPICK_* environment variables."""

from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="ANCHORPICK_", env_ignore_empty=True)

    database_url: str | None = None
