"""`--server URL`: a command's work done by a running service, whose errors become the command's own."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, TypeVar
from urllib.parse import quote

import typer

from service import VERSION
from solver.errors import AnchorpickError, Fault, InputError, NotFoundError, UnavailableError

if TYPE_CHECKING:
    import httpx
    from pydantic import BaseModel

Model = TypeVar("Model", bound="BaseModel")
CONNECT_SECONDS = 5
ANSWER_SECONDS = 1800


class Server:
    def __init__(self, url: str) -> None:
        import httpx

        try:
            self._url = httpx.URL(url)
            usable = self._url.scheme in ("http", "https") and self._url.host and (self._url.port or 0) < 2**16
        except (httpx.InvalidURL, UnicodeError):
            usable = False
        if not usable or self._url.query or self._url.fragment or self._url.userinfo:
            mend = "Write it like http://127.0.0.1:8000, and put any key in ANCHORPICK_API_KEY."
            raise InputError.at("--server", f"Is not the address of a service. {mend}")

    def ask(self, model: type[Model], method: str, path: str, body: bytes | None = None, **query: Any) -> Model:
        """`send`, for an answer in JSON."""
        return self._read(model, self.send(method, path, body, **query))

    def send(self, method: str, path: str, body: bytes | None = None, **query: Any) -> "httpx.Response":
        """A parameter that is None is left out. No redirect is followed, since the key would go with it."""
        import httpx

        try:
            with httpx.Client(base_url=self._url, timeout=httpx.Timeout(ANSWER_SECONDS, connect=CONNECT_SECONDS)) as to:
                given = {name: value for name, value in query.items() if value is not None}
                response = to.request(method, path, content=body, params=given, headers=_headers())
        except UnicodeError:
            raise InputError.at("--server", "Cannot send text that is not valid Unicode. Retype it.") from None
        except (httpx.HTTPError, httpx.InvalidURL, OSError) as error:
            mend = "Check the address, and that the service is running."
            raise UnavailableError(f"{self._url} gave no answer ({error or 'timed out'}). {mend}") from None
        if not response.is_success:
            raise self._refusal(response)
        return response

    def _refusal(self, response: "httpx.Response") -> AnchorpickError:
        from service.schemas.problem import ProblemDetails

        problem = self._read(ProblemDetails, response)
        if problem.errors:
            return InputError(Fault(each.field, each.message) for each in problem.errors)
        if problem.status == 401:
            return InputError.at("ANCHORPICK_API_KEY", f"Is missing or wrong. Set it to the key of {self._url}.")
        if problem.status == 404:
            return NotFoundError(problem.detail)
        return InputError.at("--server", problem.detail) if problem.status < 500 else UnavailableError(problem.detail)

    def _read(self, model: type[Model], response: "httpx.Response") -> Model:
        try:
            return model.model_validate_json(response.content)
        except ValueError:
            raise UnavailableError(
                f"{self._url} answered {response.status_code}, but not as Anchorpick {VERSION} does. "
                "Check the address, and that both ends are of one release."
            ) from None


def segment(name: str) -> str:
    """A user's text as one part of a path. Dots are escaped so that `..` is a name like any other."""
    return quote(name, safe="", errors="replace").replace(".", "%2E")


def _headers() -> Mapping[str, str]:
    from service.settings import read_settings

    key = read_settings().api_key
    return {"User-Agent": f"anchorpick/{VERSION}"} | (
        {"Authorization": f"Bearer {key.get_secret_value()}"} if key else {}
    )


def _refuse(url: str | None) -> None:
    if url is not None:
        mend = "Run it where the service runs, or with the service's ANCHORPICK_DATABASE_URL."
        raise InputError.at("--server", f"The service has no route for this command. {mend}")


ServerOption = Annotated[
    Server | None,
    typer.Option("--server", metavar="URL", parser=Server, help="Ask this service. Any key is in ANCHORPICK_API_KEY."),
]
# For a command that only works on a database.
NoServer = Annotated[str | None, typer.Option("--server", hidden=True, callback=_refuse)]
