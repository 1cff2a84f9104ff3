"""An edition as one table, a row a part: import, export and the template."""

from ballscrew.catalogue.exchange.exporting import export_edition, template
from ballscrew.catalogue.exchange.importing import LIMITS, Imported, import_edition

__all__ = ["LIMITS", "Imported", "export_edition", "import_edition", "template"]
