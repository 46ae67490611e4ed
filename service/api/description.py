"""The OpenAPI description: FastAPI's own, with the errors and the key as the guards really treat them."""

from collections.abc import Iterator
from typing import Any

from service.api.access import SCHEME, SCHEME_DESCRIPTION
from service.api.jobs import NDJSON
from service.api.problems import MEANINGS, MEDIA_TYPE
from service.api.rules import Rule, Rules

_PROBLEM = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/ProblemDetails"}}}
_HEADERS = {503: {"Retry-After": {"description": "Seconds to wait.", "schema": {"type": "integer"}}}}


def complete(document: dict[str, Any], rules: Rules) -> dict[str, Any]:
    """Depends on no setting, so that one description and one client suit every server."""
    components = document["components"]
    components["securitySchemes"] = {SCHEME: {"type": "http", "scheme": "bearer", "description": SCHEME_DESCRIPTION}}
    document["security"] = [{}, {SCHEME: []}]
    for name in ("HTTPValidationError", "ValidationError"):
        components["schemas"].pop(name, None)
    for schema in components["schemas"].values():
        for field in schema.get("properties", {}).values():
            field.pop("title", None)  # it repeats the field's name, and generators make class names of it
            if "$ref" in field:  # pydantic leaves out a description that is also the schema's
                field.setdefault(
                    "description", components["schemas"][field["$ref"].rpartition("/")[2]].get("description")
                )
    for rule in rules.all:
        if operation := document["paths"].get(rule.path, {}).get(rule.method.lower()):
            _describe_errors(operation, rule)
            _describe_stream(operation)
            for parameter in operation.get("parameters", ()):
                _describe_parameter(parameter["schema"])
    _mark_doubles(document)
    return document


def _describe_errors(operation: dict[str, Any], rule: Rule) -> None:
    responses = operation["responses"]
    if responses.get("422", {}).get("description") == "Validation Error":
        del responses["422"]
    form = [400] if "multipart/form-data" in operation.get("requestBody", {}).get("content", ()) else []
    for status in {*form, *_refusals(rule), *(int(status) for status in responses if status >= "400")}:
        response = responses.setdefault(str(status), {"description": MEANINGS.get(status)})
        response["content"] = _PROBLEM
        if status in _HEADERS:
            response["headers"] = _HEADERS[status]
    operation["responses"] = dict(sorted(responses.items()))


def _refusals(rule: Rule) -> Iterator[int]:
    yield 500
    if rule.protectable:
        yield 401
    if rule.writes:
        yield 403
    if rule.lane:
        yield from (422, 503)
    if rule.takes_body:
        yield from (408, 413)


def _describe_stream(operation: dict[str, Any]) -> None:
    """The events' schema is that of each line. Taken for the whole body's, it would make a client that cannot work."""
    if stream := operation["responses"].get("200", {}).get("content", {}).get(NDJSON):
        stream["x-itemSchema"], stream["schema"] = {"anyOf": stream["schema"]["anyOf"]}, {"type": "string"}


def _describe_parameter(schema: dict[str, Any]) -> None:
    """A query has no null: a parameter is given or left out."""
    schema.pop("title", None)
    schema.pop("description", None)
    kinds = [kind for kind in schema.get("anyOf", ()) if kind != {"type": "null"}]
    if len(kinds) == 1:
        del schema["anyOf"]
        schema.update(kinds[0])


def _mark_doubles(node: object) -> None:
    """Without a format, C# takes a number for a decimal, and Java for a BigDecimal."""
    if isinstance(node, dict) and node.get("type") == "number":
        node["format"] = "double"
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        _mark_doubles(child)
