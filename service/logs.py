"""The service's log: one JSON object a line, on standard error."""

import json
import logging
import re
from datetime import UTC, datetime
from urllib.parse import unquote

from service.settings import Settings

_FIELDS = ("request_id", "method", "path", "status", "duration_ms", "waited_ms", "client")
_PASSWORD_IN_URL = re.compile(r"://[^:/]*:(.+)@|[?&]password=([^&]+)")


class JsonFormatter(logging.Formatter):
    """All ASCII, so that no caller's text can begin a line or drive a terminal."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        found = [text for match in _PASSWORD_IN_URL.findall(settings.database_url or "") for text in match if text]
        key = [settings.api_key.get_secret_value()] if settings.api_key else []
        self._secrets = sorted({*found, *map(unquote, found), *key}, key=len, reverse=True)

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "message": record.getMessage(),
            **{name: getattr(record, name) for name in _FIELDS if hasattr(record, name)},
            "pid": record.process,
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        for name in line.keys() & {"message", "path", "exception"}:
            for secret in self._secrets:
                line[name] = str(line[name]).replace(secret, "***")
        return json.dumps(line)


def log_as_json(settings: Settings) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter(settings))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.captureWarnings(True)
    for name in ("anchorpick", "uvicorn"):
        logging.getLogger(name).setLevel(settings.log_level.upper())
