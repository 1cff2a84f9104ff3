"""The few kinds of field that every schema is made of.

A `default` here is documentation. Requests are stored as they were sent, and whoever applies a default
reports it.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from marshmallow import RAISE, Schema, fields, validate

from ballscrew.core.units import unit_of
from ballscrew.errors import Fault

AUTO_PATTERN = "^auto$"


class Strict(Schema):
    """An object of a request: unknown fields are refused."""

    class Meta:
        unknown = RAISE

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterable[Fault]:
        """Faults across fields, with pointers relative to this object.

        Called only when every field of the object is sound by itself.
        """
        return ()

    def on_bind_field(self, field_name: str, field_obj: fields.Field[Any]) -> None:
        _state_unit(field_name, field_obj)


class Open(Schema):
    """An object of a response: clients must tolerate new fields."""

    class Meta:
        unknown = "include"

    def on_bind_field(self, field_name: str, field_obj: fields.Field[Any]) -> None:
        _state_unit(field_name, field_obj)


def _state_unit(name: str, field: fields.Field[Any]) -> None:
    if (unit := unit_of(name)) and "x-unit" not in field.metadata:
        description = f"{field.metadata.get('description', '')} [{unit}]".lstrip()
        field.metadata = {**field.metadata, "x-unit": unit, "description": description}


def _options(description: str, required: bool, nullable: bool, default: object = None) -> dict[str, Any]:
    metadata: dict[str, object] = {"description": description} if description else {}
    if default is not None:
        metadata["default"] = default
    return {"required": required, "allow_none": nullable, "metadata": metadata}


def _range(minimum: float | None, maximum: float | None) -> validate.Range | None:
    return None if minimum is None and maximum is None else validate.Range(minimum, maximum)


def number(
    description: str = "",
    minimum: float | None = None,
    maximum: float | None = None,
    *,
    required: bool = False,
    nullable: bool = False,
    default: float | None = None,
) -> fields.Float:
    return fields.Float(
        validate=_range(minimum, maximum), **_options(description, required, nullable, default)
    )


def integer(
    description: str = "",
    minimum: int | None = None,
    maximum: int | None = None,
    *,
    required: bool = False,
    nullable: bool = False,
    default: int | None = None,
) -> fields.Integer:
    """JSON Schema counts `2.0` as an integer, so readers of such a field call `int` on it."""
    options = _options(description, required, nullable, default)
    return fields.Integer(validate=_range(minimum, maximum), **options)


def integer_or_auto(description: str, minimum: int, maximum: int) -> fields.Raw:
    """JSON Schema holds only a number to a range, and only text to a pattern."""
    schema = {"type": ["integer", "string"], "minimum": minimum, "maximum": maximum, "pattern": AUTO_PATTERN}
    return fields.Raw(metadata={"description": description, **schema})


def text(
    description: str = "",
    max_length: int | None = None,
    *,
    min_length: int | None = None,
    required: bool = False,
    nullable: bool = False,
    default: str | None = None,
) -> fields.String:
    length = validate.Length(min_length, max_length) if max_length or min_length else None
    return fields.String(validate=length, **_options(description, required, nullable, default))


def choice(
    description: str,
    choices: Iterable[str],
    *,
    required: bool = False,
    nullable: bool = False,
    default: str | None = None,
) -> fields.String:
    options = _options(description, required, nullable, default)
    return fields.String(validate=validate.OneOf(list(choices)), **options)


def open_choice(
    description: str, choices: Iterable[str], *, required: bool = False, nullable: bool = False
) -> fields.String:
    """Today's values. They are no `enum`, since a generated client raises on a value that its enum lacks."""
    field = text(description, required=required, nullable=nullable)
    field.metadata = {**field.metadata, "x-extensible-enum": list(choices)}
    return field


def flag(
    description: str = "", *, required: bool = False, nullable: bool = False, default: bool | None = None
) -> fields.Boolean:
    return fields.Boolean(**_options(description, required, nullable, default))


def day(description: str = "", *, required: bool = False, nullable: bool = False) -> fields.Date:
    """JSON Schema does not check a `format`, so a request's `rules` must."""
    return fields.Date(**_options(description, required, nullable))


def moment(description: str = "", *, required: bool = False, nullable: bool = False) -> fields.DateTime:
    return fields.DateTime(**_options(description, required, nullable))


def group(
    schema: type[Schema], description: str = "", *, required: bool = False, nullable: bool = False
) -> fields.Nested:
    return fields.Nested(schema, **_options(description, required, nullable))


def many(
    item: fields.Field[Any] | type[Schema],
    description: str = "",
    max_items: int | None = None,
    *,
    min_items: int | None = None,
    required: bool = False,
    nullable: bool = False,
) -> fields.List[Any]:
    inner = item if isinstance(item, fields.Field) else fields.Nested(item)
    length = validate.Length(min_items, max_items) if max_items or min_items else None
    return fields.List(inner, validate=length, **_options(description, required, nullable))


def mapping(
    value: fields.Field[Any] | None = None,
    description: str = "",
    *,
    required: bool = False,
    nullable: bool = False,
) -> fields.Dict:
    """An object with free keys."""
    options = _options(description, required, nullable)
    if value is None:
        options["metadata"]["additionalProperties"] = True
    return fields.Dict(keys=fields.String(), values=value, **options)
