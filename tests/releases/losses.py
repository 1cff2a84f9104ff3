"""What a user of one surface would miss in another. Additions are free."""

import ast
import math
from collections import defaultdict
from functools import reduce
from itertools import product

from tests.releases.surface import CHOICES, OPEN_LIST

_TYPES = ("object", "array", "string", "number", "boolean", "null")
_LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties")
_UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")
_OTHER_LIMITS = ("pattern", "format", "multipleOf", "uniqueItems", "not")


def losses(released, current):
    """A sorted sentence for each. Both arguments are as `surface` gives them."""
    schemas, found = _Schemas(released, current), set()
    for name, old in released.items():
        owner, _, member = name.partition(": ")
        if name.startswith("schema "):
            continue  # reached from the routes, so a schema may be renamed
        if name not in current:
            found.add(f"{owner if owner in released and owner not in current else name} is gone")
        elif member.startswith(("takes ", "gives ")):
            found |= schemas.member_losses(name, old, current[name], is_request=member.startswith("takes "))
        else:
            found |= set(_fact_losses(name, old, current[name]))
    for name in current.keys() - released.keys():
        owner, _, member = name.partition(": ")
        if owner in released and member.startswith("takes ") and current[name].get("required"):
            found.add(f"{name} is newly required")
    return sorted(found)


def _fact_losses(name, old, new):
    """A list may grow and a signature may widen. Anything else stays."""
    for key, value in old.items():
        if key == "signature" and key in new:
            if not _takes_the_same_calls(value, new[key]):
                yield f"{name}{value} is now {new[key]}"
        elif isinstance(value, list):
            yield from (
                f"{name} has lost {each} from its {key}" for each in value if each not in new.get(key, ())
            )
        elif new.get(key) != value:
            yield f"{name} has the {key} {new.get(key)}, not {value}"


def _takes_the_same_calls(old_signature, new_signature):
    old, new = (ast.parse(f"def f{each}: pass").body[0].args for each in (old_signature, new_signature))

    def names(*groups):
        return [each.arg for group in groups for each in group]

    def required(arguments):
        positional = names(arguments.posonlyargs, arguments.args)
        keywords = zip(names(arguments.kwonlyargs), arguments.kw_defaults, strict=True)
        without_default = positional[: len(positional) - len(arguments.defaults)]
        return {*without_default, *(name for name, default in keywords if default is None)}

    positional = names(old.posonlyargs, old.args)
    return (
        names(new.posonlyargs, new.args)[: len(positional)] == positional
        and set(names(old.args, old.kwonlyargs)) <= set(names(new.args, new.kwonlyargs))
        and required(new) <= required(old)
        and all(getattr(new, rest) for rest in ("vararg", "kwarg") if getattr(old, rest))
    )


class _Schemas:
    """Walks two schemas side by side.

    A request must take all that it took. A response must give all that it gave, and no value that an old
    client cannot read. It may become a choice of shapes, if one of them is the old one.
    """

    def __init__(self, released, current):
        self._old, self._new = _named_schemas(released), _named_schemas(current)
        self._compared = {}

    def member_losses(self, at, old, new, is_request):
        found = self._losses(at, old, new, is_request)
        if is_request and new.get("required") and not old.get("required"):
            return found | {f"{at} is newly required"}
        if not is_request and old.get("required") and not new.get("required"):
            return found | {f"{at} is no longer always given"}
        return found

    def _losses(self, at, old, new, is_request):
        key = (at, repr(old), repr(new), is_request)
        if key not in self._compared:
            self._compared[key] = set()  # ends the walk where a schema holds itself
            olds, news = list(_shapes(old, self._old)), list(_shapes(new, self._new))
            self._compared[key] = set(self._choice_losses(at, olds, news, is_request))
        return self._compared[key]

    def _choice_losses(self, at, olds, news, is_request):
        for old in olds:
            # A response may stop being null, say, but each of its objects and lists must remain.
            if is_request or old["type"] in ("object", "array"):
                tried = [self._shape_losses(at, old, new, is_request) for new in news if _is_a(old, new)]
                yield from min(tried, key=len, default={f"{at} can no longer be {old['type']}"})
        for new in () if is_request else news:
            alike = [old for old in olds if _is_a(new, old)]
            if not alike:
                yield f"{at} can now be {new['type']}"
            elif new["type"] not in ("object", "array"):
                yield from min((set(_given_value_losses(at, old, new)) for old in alike), key=len)

    def _shape_losses(self, at, old, new, is_request):
        at = old.get("name", at)
        found = set(_taken_value_losses(at, old, new)) if is_request else set()
        old_fields, new_fields = old.get("properties", {}), new.get("properties", {})
        for name, field in old_fields.items():
            if name in new_fields:
                found |= self.member_losses(f"{at}.{name}", field, new_fields[name], is_request)
            else:
                found.add(f"{at}.{name} is gone")
        if is_request:
            added = new_fields.keys() - old_fields.keys()
            found |= {f"{at}.{name} is newly required" for name in added if new_fields[name].get("required")}
        for key in ("items", "additionalProperties"):
            # Left out, `true` and `{}` all mean anything.
            old_entry, new_entry = ({} if each.get(key) in (None, True) else each[key] for each in (old, new))
            if old_entry is False or old_entry == new_entry == {}:
                continue
            if new_entry is not False:
                found |= self._losses(f"{at}[]", old_entry, new_entry, is_request)
            elif is_request:
                found.add(f"{at} takes only listed names now")
        return found


def _named_schemas(surface):
    schemas = defaultdict(dict)
    for name, facts in surface.items():
        if name.startswith("schema "):
            schema, _, field = name.removeprefix("schema ").partition(": ")
            if field:
                schemas[schema].setdefault("properties", {})[field] = facts
            else:
                schemas[schema] |= facts
    return dict(schemas)


def _shapes(schema, named):
    """The schema as alternatives, each of one type and with no reference at its top."""
    for shape in _alternatives(schema, named):
        values = [shape["const"]] if "const" in shape else shape.get("enum", [])
        listed = {"enum": [value for value in values if value is not None]} if values else {}
        types = shape.get("type") or sorted({_type_of(value) for value in values}) or _TYPES
        for name in [types] if isinstance(types, str) else types:
            yield {"type": "null"} if name == "null" else shape | listed | {"type": name}


def _alternatives(schema, named):
    # One schema from each of these lists must hold.
    groups = [_alternatives(each, named) for each in schema.get("allOf", ())]
    if name := schema.get("$ref"):
        groups.append(_alternatives(named[name] | {"name": name}, named))
    for key in CHOICES:
        if key in schema:
            groups.append([shape for each in schema[key] for shape in _alternatives(each, named)])
    own = {key: value for key, value in schema.items() if key not in ("$ref", "allOf", *CHOICES)}
    return [reduce(_merged, parts, own) for parts in product(*groups)]


def _merged(first, second):
    return first | second | {"properties": first.get("properties", {}) | second.get("properties", {})}


def _type_of(value):
    return {str: "string", bool: "boolean", int: "integer", float: "number", type(None): "null"}[type(value)]


def _is_a(shape, other):
    return shape["type"] == other["type"] or (shape["type"], other["type"]) == ("integer", "number")


def _taken_value_losses(at, old, new):
    for keys, sign in ((_LOWER_BOUNDS, 1), (_UPPER_BOUNDS, -1)):
        for key in keys:
            if key in new and sign * new[key] > sign * old.get(key, -sign * math.inf):
                yield f"{at} has the {key} {new[key]}, not {old.get(key)}"
    for key in _OTHER_LIMITS:
        if new.get(key) and new[key] != old.get(key):
            yield f"{at} has the {key} {new[key]}, not {old.get(key)}"
    if "enum" in new and "enum" not in old:
        yield f"{at} takes only listed values now"
    elif "enum" in new:
        yield from (f"{at} no longer takes {value}" for value in old["enum"] if value not in new["enum"])


def _given_value_losses(at, old, new):
    if old.get("format", new.get("format")) != new.get("format"):
        yield f"{at} has the format {new.get('format')}, not {old['format']}"
    # A generated client raises on a value that its enum lacks.
    given = new.get("enum", new.get(OPEN_LIST))
    if "enum" in old and given is None:
        yield f"{at} can now give any value"
    elif "enum" in old:
        yield from (f"{at} can now give {value}" for value in given if value not in old["enum"])
