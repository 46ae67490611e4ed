"""The catalog's routes."""

from typing import Annotated

from fastapi import APIRouter, Path, Query

from service import catalog
from service.api.problems import documented
from service.api.routing import StoreOfApp
from service.schemas.catalog import SkuDetail, SkuFilter, SkuList, SkuQuery
from service.units import Units

router = APIRouter(prefix="/v1/catalog", tags=["catalog"], responses=documented(422, 503))


@router.get("/skus", operation_id="listSkus", summary="List the catalog")
def list_skus(query: Annotated[SkuFilter, Query()], store: StoreOfApp) -> SkuList:
    """Gives every SKU that matches the filters."""
    return catalog.list_skus(query, store.catalog())


@router.get("/skus/{sku}", operation_id="getSku", summary="Describe one SKU", responses=documented(404))
def get_sku(
    sku: Annotated[str, Path(description="From the catalog.", examples=["SRSTZ-12-CS"])],
    query: Annotated[SkuQuery, Query()],
    store: StoreOfApp,
) -> SkuDetail:
    """Gives a product's design and installation values, each with its report and table."""
    return catalog.describe_sku(sku, Units(query.units), store.catalog())
