"""Motor lists: their upload and their description."""

from ballscrew.core.inputs import Inputs
from ballscrew.schemas.application import Motor
from ballscrew.schemas.catalogues import TableQuery
from ballscrew.schemas.fields import Open, flag, group, integer, many, moment, open_choice, text

_ID = "`name@hash`, with 12 digits of the hash."
_MOTORS = "As `drive.motors` takes them."

# A request's `Motor` is closed to new fields and types, which an answer must not be.
ListedMotor = Open.from_dict(
    Motor._declared_fields | {"motor_type": open_choice("", Inputs.motor_type.words)}, name="ListedMotor"
)


class MotorImportQuery(TableQuery):
    name = text("a-z, 0-9, dot, dash and underscore.", 64, default="motors")
    ignore = many(text("", 200), "Columns to leave out; `*` is every unknown one.", 100)
    dry_run = flag("Check the file and store nothing.", default=False)


class MotorListSummary(Open):
    id = text(_ID, required=True)
    name = text("Alone, it means the newest list of that name.", required=True)
    hash = text("SHA-256 of the name and the motors.", required=True)
    motor_count = integer(required=True)
    created_at = moment("Null for the example.", required=True, nullable=True)
    note = text("Of the example: that it is no maker's.", required=True, nullable=True)


class MotorListDetails(MotorListSummary):
    motors = many(ListedMotor, _MOTORS, required=True)


class MotorListImport(Open):
    id = text(_ID, required=True)
    name = text(required=True)
    motor_count = integer(required=True)
    motor_list = group(MotorListSummary, "Null after a dry run.", required=True, nullable=True)
    motors = many(ListedMotor, _MOTORS, required=True)
    notes = many(text(), "What was derived or left out, and figures that may be mistakes.", required=True)
