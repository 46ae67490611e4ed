"""Writes openapi.json as the service serves it. `make openapi` runs this."""

import json
from pathlib import Path

from service.api.app import create_app
from service.settings import Settings

document = create_app(Settings(database_url="sqlite://")).openapi()
text = json.dumps(document, indent=2, ensure_ascii=False) + "\n"
Path(__file__).with_name("openapi.json").write_text(text, encoding="utf-8", newline="\n")
