"""Whole projects: a request in; a design for each mark and a bill of materials out."""

from service.project.requests import check_request
from service.project.run import Progress, optimize

__all__ = ["Progress", "check_request", "optimize"]
