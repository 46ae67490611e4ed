"""IFC in and out. This module loads without the optional ifcopenshell; the others are imported only after `require`."""

import importlib
import re
from typing import TYPE_CHECKING

from solver.errors import InputError

if TYPE_CHECKING:
    from catalog_db.catalog import Catalog
    from service.ifc.reader import Model
    from service.schemas.check import CheckRequest, CheckResponse
    from service.schemas.project import ProjectRequest, ProjectResponse
    from service.units import UnitSystem

MEDIA_TYPE = "application/x-step"


def require() -> None:
    try:
        importlib.import_module("ifcopenshell")
    except ImportError:
        mend = 'Where Anchorpick runs, install it with: pip install ".[ifc]"'
        raise InputError.at("ifc", f"Needs ifcopenshell, which is missing or cannot be loaded. {mend}") from None


def is_model(data: bytes, filename: str) -> bool:
    """By name or by content, so that a damaged model is refused as a model."""
    return filename.lower().endswith((".ifc", ".ifczip", ".ifcxml")) or bool(re.match(rb"\W*ISO-10303-21", data[:200]))


def read_model(data: bytes, filename: str, units: "UnitSystem | None" = None) -> "Model":
    require()
    from service.ifc import reader

    return reader.read_model(data, filename, units)


def write_design(request: "CheckRequest", response: "CheckResponse", catalog: "Catalog") -> bytes:
    require()
    from service.ifc.export import export
    from service.ifc.results import Anchorage
    from service.units import Units

    sku = response.design.sku
    anchorage = Anchorage(sku, request, response, catalog.by_sku[sku], response.assumptions, response)
    return export([anchorage], Units(request.units), anchorage.label("Anchor design"), request.model_dump_json(), {})


def write_project(
    request: "ProjectRequest", response: "ProjectResponse", catalog: "Catalog", model: "Model | None" = None
) -> bytes:
    """A copy of the model that the project was read from, or else a file of its own."""
    require()
    from service.ifc import results
    from service.ifc.export import export
    from service.ifc.round_trip import place_anchors
    from service.units import Units

    anchorages, units = results.anchorages(request, response, catalog), Units(response.units)
    if model:
        return place_anchors(model, anchorages, units)
    title = "Anchors"
    if response.unresolved:
        title = f"INCOMPLETE - no design for {len(response.unresolved):,} of {len(request.connections):,} marks"
    summary = {results.PROJECT_SET: results.project_set(response)}
    return export(anchorages, units, title, request.model_dump_json(), summary)
