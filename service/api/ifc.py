"""One design as an IFC file."""

from typing import Annotated

from fastapi import APIRouter, Body, Response

from service import ifc, operations
from service.api import examples
from service.api.problems import documented
from service.api.routing import JsonRoute, StoreOfApp
from service.schemas.check import CheckRequest

router = APIRouter(prefix="/v1", tags=["design"], route_class=JsonRoute, responses=documented(422, 503))
_FILE = {
    "description": "An IFC4 file.",
    "content": {ifc.MEDIA_TYPE: {"schema": {"type": "string", "format": "binary"}}},
}


@router.post(
    "/ifc",
    operation_id="exportDesignIfc",
    summary="Export one design to IFC",
    response_class=Response,
    responses={200: _FILE},
)
def export_design(
    request: Annotated[CheckRequest, Body(openapi_examples=examples.CHECK)], store: StoreOfApp
) -> Response:
    """Checks the design, and gives an IfcMechanicalFastener for each anchor. Those of a failing design are marked.

    A service installed without the `ifc` extra answers 422.
    """
    response = operations.check(request, store)
    name = "design" if response.passes else "design-FAILS"
    headers = {"Content-Disposition": f'attachment; filename="{name}.ifc"'}
    return Response(ifc.write_design(request, response, store.catalog()), media_type=ifc.MEDIA_TYPE, headers=headers)
