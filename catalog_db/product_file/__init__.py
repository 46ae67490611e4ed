"""The product file: one family of anchors in TOML, laid out like its evaluation report's tables."""

from catalog_db.product_file.reader import read_products

__all__ = ["read_products"]
