"""One design as an IFC file."""

from typing import Annotated

from fastapi import APIRouter, Body, Response

from service import ifc, operations
from service.api import examples
from service.api.problems import documented
from service.api.routing import JsonRoute, StoreOfApp
from service.api.uploads import download, files_documented
from service.schemas.check import CheckRequest

router = APIRouter(prefix="/v1", tags=["design"], route_class=JsonRoute, responses=documented(422, 503))


@router.post(
    "/ifc",
    operation_id="exportDesignIfc",
    summary="Export one design to IFC",
    response_class=Response,
    responses=files_documented([ifc.MEDIA_TYPE]),
)
def export_design(
    request: Annotated[CheckRequest, Body(openapi_examples=examples.CHECK)], store: StoreOfApp
) -> Response:
    """Checks the design, and gives an IfcMechanicalFastener for each anchor. Those of a failing design are marked.

    A service installed without the `ifc` extra answers 422.
    """
    response = operations.check(request, store)
    filename = "design.ifc" if response.passes else "design-FAILS.ifc"
    return download(ifc.write_design(request, response, store.catalog()), ifc.MEDIA_TYPE, filename)
