import pytest

from service.project.formats import FORMATS, Finished
from service.project.submission import from_file


@pytest.fixture(scope="session")
def run(store):
    """A project's response and its IFC file, from a model or a JSON request."""

    def run(data, name="model.ifc", units=None, **settings):
        submission = from_file(data, name, settings, units)
        response = submission.optimize(store)
        return response, FORMATS["ifc"].write(Finished(submission.request, response, store, submission.model))

    return run
