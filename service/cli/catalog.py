"""`anchorpick catalog`: browse the products, and keep your own."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from service.cli.remote import NoServer, ServerOption, segment
from service.cli.terminal import JsonFlag, open_store, print_json, print_list, print_table, read_file, say, write_file

if TYPE_CHECKING:
    from service.schemas.catalog import SkuDetail, SkuList

app = typer.Typer(help="Browse the catalog, and add your own products.")

UnitsOption = Annotated[str, typer.Option(help="us or si.")]
FamilyArgument = Annotated[str, typer.Argument(help="The family's id, such as srs-tz.")]


@app.callback(invoke_without_command=True)
@app.command("list")
def list_skus(
    context: typer.Context,
    family: Annotated[str | None, typer.Option(help="Only this family, such as srs-tz.")] = None,
    element: Annotated[str | None, typer.Option(help="mechanical, rod or rebar.")] = None,
    size_system: Annotated[str | None, typer.Option(help="inch or metric.")] = None,
    exposure: Annotated[str | None, typer.Option(help="Only SKUs permitted in dry, damp or exterior service.")] = None,
    search: Annotated[str | None, typer.Option(help="Words that must appear in the SKU or its description.")] = None,
    units: UnitsOption = "us",
    as_json: JsonFlag = False,
    server: ServerOption = None,
) -> None:
    """List the SKUs. This is also what `catalog` does alone."""
    filters = {"family": family, "element": element, "size_system": size_system, "exposure": exposure, "q": search}
    if context.invoked_subcommand:
        if any(filters.values()) or units != "us" or as_json or server:
            raise typer.BadParameter(f"Put the options after {context.invoked_subcommand}.")
        return
    from service import catalog
    from service.convert.validation import validate
    from service.schemas.catalog import SkuFilter, SkuList

    query = validate(SkuFilter, filters | {"units": units})
    if server:
        response = server.ask(SkuList, "GET", "/v1/catalog/skus", **query.model_dump())
    else:
        with open_store() as store:
            response = catalog.list_skus(query, store.catalog())
    (print_json if as_json else _print_skus)(response)


@app.command()
def show(sku: str, units: UnitsOption = "us", as_json: JsonFlag = False, server: ServerOption = None) -> None:
    """Show one SKU's values, each with its source."""
    from service import catalog
    from service.convert.validation import validate
    from service.schemas.catalog import SkuDetail, SkuQuery
    from service.units import Units

    query = validate(SkuQuery, {"units": units})
    if server:
        response = server.ask(SkuDetail, "GET", f"/v1/catalog/skus/{segment(sku)}", units=query.units)
    else:
        with open_store() as store:
            response = catalog.describe_sku(sku, Units(query.units), store.catalog())
    (print_json if as_json else _print_sku)(response)


@app.command()
def add(
    file: Annotated[str, typer.Argument(help="A product file (TOML); - is standard input.")],
    replace: Annotated[bool, typer.Option("--replace", help="Replace your family of the same id.")] = False,
    _: NoServer = None,
) -> None:
    """Validate a product file and store its family. A bad file stores nothing."""
    from service.files import decode_text

    text = decode_text(read_file(file))
    with open_store() as store:
        products = store.add_products(text, replace)
    say(f"Stored {products[0].family.id}: {', '.join(product.sku for product in products)}")


@app.command()
def remove(family: FamilyArgument, _: NoServer = None) -> None:
    """Remove one of your own families."""
    with open_store() as store:
        store.remove_family(family)
    say(f"Removed {family}.")


@app.command()
def export(
    family: FamilyArgument,
    out: Annotated[Path | None, typer.Option(help="Write here, not to standard output.")] = None,
    _: NoServer = None,
) -> None:
    """Write a family's product file, yours or built in."""
    with open_store() as store:
        write_file(out, store.export_family(family).encode())


def _print_skus(response: "SkuList") -> None:
    from service.units import Units

    units, items = Units(response.units), response.items

    def embedments(*ends: float) -> str:
        return " to ".join(units.write(end, "length") for end in dict.fromkeys(ends))

    rows = (
        (each.sku, each.description, embedments(each.min_embedment, each.max_embedment), each.report.number)
        for each in items
    )
    print_table(("SKU", "Description", "h_ef", "Report"), rows)
    say()
    say(f"SKUs: {response.total}.")
    if ours := dict.fromkeys(each.family_name for each in items if not each.is_part_number):
        say(f"Identifiers of {' and '.join(ours)} are not the makers' part numbers.")
    if lapsed := dict.fromkeys(each.report.number for each in items if each.report.past_renewal):
        say(f"Past renewal, so compare with the current issue: {', '.join(lapsed)}.")


def _print_sku(sku: "SkuDetail") -> None:
    from service.units import Units, decimal, fractional

    report, units = sku.report, Units(sku.units)
    say(f"{sku.sku}: {sku.description}", "bold")
    say(f"{report.agency} {report.number} ({report.issue}){', past renewal' if report.past_renewal else ''}")
    say()
    rows = (
        (
            each.symbol,
            each.name,
            (each.unit == "in" and fractional(each.value)) or decimal(each.value),
            each.unit,
            each.source,
        )
        for each in sku.values
    )
    print_table(("Symbol", "Name", ">Value", "Unit", "Source"), rows)
    if sku.bond:
        say()
        print_table(
            ("Inspection", "Hole", "Range", ">Category", ">Cracked", ">Uncracked", "Source"),
            (
                (
                    *(each.inspection, each.hole, each.temperature_range, str(each.category)),
                    *(units.write(tau, "stress") if tau else "none" for tau in (each.cracked, each.uncracked)),
                    each.source,
                )
                for each in sku.bond
            ),
        )
    print_list("Errata", (f"{each.symbol}: {each.erratum}" for each in sku.values if each.erratum))
    print_list("Accessories", (f"{each.id}: {each.description}" for each in sku.accessories))
