"""The routes for one connection."""

from typing import Annotated

from fastapi import APIRouter, Body

from service import operations
from service.api import examples
from service.api.problems import documented
from service.api.routing import JsonRoute, StoreOfApp
from service.schemas.check import CheckRequest, CheckResponse
from service.schemas.select import SelectRequest, SelectResponse

router = APIRouter(prefix="/v1", tags=["design"], route_class=JsonRoute, responses=documented(422, 503))


@router.post("/select", operation_id="selectAnchors", summary="Rank the designs that pass")
def select(
    request: Annotated[SelectRequest, Body(openapi_examples=examples.SELECT)], store: StoreOfApp
) -> SelectResponse:
    """Searches every SKU over embedment, pattern and spacing, and gives what checking every candidate would."""
    return operations.select(request, store)


@router.post("/check", operation_id="checkDesign", summary="Check one design")
def check(request: Annotated[CheckRequest, Body(openapi_examples=examples.CHECK)], store: StoreOfApp) -> CheckResponse:
    """Gives the whole calculation: every load case, failure mode and limit."""
    return operations.check(request, store)
