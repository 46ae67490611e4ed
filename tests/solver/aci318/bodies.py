"""Check requests in few words, and their responses by name."""

from math import sqrt

import pytest

from service.schemas.connection import Concrete, Edges, LoadCase, Site

WEDGE = "SRSTZ-12-CS"  # h_ef 2.5, d_a 0.5
UNDERCUT = "03112SD"  # h_ef 5, d_a 0.75
ROD = "CIA-12-B7"  # d_a 0.5; h_ef 6 unless given
ROOT_FC = sqrt(4000)
PAIR = [(-3, 0), (3, 0)]
SQUARE = [(-4, -4), (-4, 4), (4, -4), (4, 4)]
PLATE = {"size_x": 10, "size_y": 10}


def body(sku, at=((0, 0),), h_ef=None, earthquake=False, **fields):
    """A design in a thick, cracked 4,000 psi slab. Each keyword goes to the part of the request that has that field."""

    def taken(model):
        return {name: fields.pop(name) for name in model.model_fields if name in fields and name != "seismic"}

    metric = fields.get("units") == "si"
    concrete = {"strength": 30, "thickness": 750} if metric else {"strength": 4000, "thickness": 30}
    concrete |= {"edges": taken(Edges)} | taken(Concrete)
    design = {"sku": sku, "anchors": [{"x": x, "y": y} for x, y in at]}
    if h_ef or sku.startswith(("CIA", "EXE")):
        design["embedment"] = h_ef or (150 if metric else 6)
    request = {"concrete": concrete, "site": taken(Site), "design": design}
    if "unfactored_loads" not in fields:
        request["loads"] = [taken(LoadCase) | {"seismic": earthquake}]
    return request | fields


def options(category="D", tension="overstrength", shear="overstrength"):
    return {"design_category": category, "tension_option": tension, "shear_option": shear}


def close(expected):
    return pytest.approx(expected, rel=1e-7, abs=1e-9)


class Result:
    """A response, with its first load case's modes and its lists by name."""

    def __init__(self, response):
        self.response, self.case = response, response.cases[0]
        self.modes = {mode.mode: mode for mode in self.case.modes}
        self.capacity = {name: mode.capacity for name, mode in self.modes.items()}
        self.tensions = [force.tension for force in self.case.anchor_forces]
        self.rules = {violation.rule for violation in response.violations}
        self.notice = {notice.code: notice for notice in response.notices}
        self.assumed = {assumption.field: assumption.value for assumption in response.assumptions}

    def __getattr__(self, name):
        return getattr(self.response, name)

    def term(self, symbol):
        """A term of every mode that has it."""
        return {name: mode.terms[symbol] for name, mode in self.modes.items() if symbol in mode.terms}
