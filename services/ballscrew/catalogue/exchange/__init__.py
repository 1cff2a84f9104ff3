"""An edition as one table, a row a part: import, export and the template."""

from ballscrew.catalogue.exchange.exporting import export_edition, template
from ballscrew.catalogue.exchange.importing import LIMITS, Imported, import_edition
from ballscrew.catalogue.exchange.table import ColumnReading

__all__ = ["LIMITS", "ColumnReading", "Imported", "export_edition", "import_edition", "template"]
