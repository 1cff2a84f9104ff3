"""What can be wrong with a table or a batch, and the notes on reading one.

A parameter that repeats a user's text comes shortened and in quotes, from `tables.cells.quoted`.
"""

from ballscrew.messages import Refusal, Sentence


class BadFile(Refusal):
    empty_file = "The file is empty"
    no_rows = "The table has no rows below its header"
    no_header = "None of the first {rows} rows is a header with known column names; the template shows them"
    unsupported_file = "The file is neither CSV nor XLSX, XLS or ODS"
    unsupported_file__archive = "The file is an archive but no XLSX or ODS workbook; save it as XLSX or CSV"
    unsupported_file__locked = "The workbook has a password; save it without one"
    unsupported_file__markup = "The file is HTML or XML; open it in a spreadsheet and save it as XLSX or CSV"
    damaged_workbook = "The workbook is damaged; open it and save it again as XLSX"
    damaged_workbook__order = (
        "Row {row}: follows row {previous}, so the workbook is damaged; open it and save it again as XLSX"
    )
    bad_encoding = "The file is not valid {encoding}; save it again as CSV UTF-8"
    bad_encoding__unclear = (
        "The file is not UTF-8 and its code page is unclear ({readings:commas}); "
        "save it as CSV UTF-8 or set the option encoding"
    )
    unknown_encoding = "{encoding} is not a known encoding; try utf-8, cp1252 or cp1250"
    open_quote = 'Row {row}: a cell opens with a quote (") that does not close'
    open_quote__far = (
        'Row {row}: a cell opens with a quote (") that does not close within {limit_characters:,} characters'
    )
    unknown_sheet = "There is no sheet {sheet}; the workbook has {sheets:commas}"
    several_tables__sheets = "The sheets {sheets:commas} each hold a table; set the option sheet"
    several_tables__headers = "Row {row}: is a second header, unlike the first; keep one table to a file"
    too_large = "The file is larger than {limit_mb:,} MB"
    too_large__rows = "The table has more than {limit_rows:,} rows"
    too_large__columns = "The table has more than {limit_columns:,} columns"
    too_large__line = "A line is longer than {limit_characters:,} characters"
    too_large__archive = "The archive holds too many files for a workbook"
    too_large__unpacked = "The workbook unpacks to over {limit_mb:,} MB"
    too_large__packed = (
        "The workbook repeats too many cells or empty rows for its size; "
        "copy the table to a new one, or save it as CSV"
    )
    too_large__xls = "An XLS workbook can have {limit_mb} MB at most; save it as XLSX"
    too_large__costly = "The XLS workbook takes too much time or memory for its size; save it as XLSX"
    too_large__sheets = "The workbook has more than {limit_sheets} sheets; copy the table to a new one"
    too_large__cell = "A cell of the workbook is longer than {limit_characters:,} characters"
    too_large__styles = "The workbook has too many styles or names; copy the table to a new one"
    too_large__texts = "The workbook holds over {limit_mb} MB of text; save it as CSV"
    too_large__merges = "The sheet has over {limit_cells:,} merged cells"
    too_large__row = "A row of the workbook is over {limit_mb} MB"
    too_large__row_columns = "Row {row} has more than {limit_columns:,} columns"


class BadHeader(Refusal):
    repeated_column = "repeats {column}; remove one of them"
    unknown_column = "is not a known column. If it is your own, name it in the option {option}"
    unknown_column__nearest = (
        "is not a known column; did you mean '{nearest}'? If it is your own, name it in the option {option}"
    )
    bad_unit = "{unit} is not a unit of this column; write it as in '{example}' (units: {units:commas})"
    bad_unit__missing = "has no unit; write it as in '{example}' (units: {units:commas})"
    bad_unit__twice = "names two units; write '{field}' or '{example}'"
    bad_unit__unitless = "{unit} is not a unit of {field}"
    bad_unit__row_below = "{unit} is not its header's unit"


class BadCell(Refusal):
    misshapen_row__cut_short = "the file ends in the middle of this row"
    misshapen_row__extra_cells = (
        "has {cells} cells where the header has {columns}; "
        "put quotes around a number or text with a comma in it"
    )
    misshapen_row__no_header = "column {letter} holds {text} but has no header"
    wrong_type__number = "{text} is not a number"
    wrong_type__integer = "{value:g} is not a whole number"
    wrong_type__flag = "{text} is neither yes nor no"
    ambiguous_number = (
        "{text} can mean {whole}{rest} or {whole} and {rest} thousandths, and the other numbers "
        "do not settle it; set the option decimal to point or comma"
    )
    ambiguous_number__ratio = "{text} can mean {up:.4g} or {down:.4g}; write the one that is meant"
    unclear_format = (
        "holds {value:.15g}, which its number format {format} shows as something else; "
        "set the format to General, and put the unit in the header"
    )
    unclear_format__conditional = (
        "has a conditional format that can show it in another unit; take the number format out of that rule"
    )
    required__lead = "is per million inches, which needs the lead in the same row"
    required__steps = "needs the lead: name a part, or give pulses_per_rev instead"
    required__steps_gear = "depends on the gear, which gear_ratios leaves open: give pulses_per_rev instead"
    conflict__pitch = "does not fit the lead, which is the pitch times the number of starts"
    conflict__lead = (
        "gives a lead of {lead_mm:g} mm, but {part} has {part_lead_mm:g} mm. "
        "A pitch is the lead only of a single-start screw; for another, add the column starts"
    )
    conflict__steps = "makes {pulses:g} pulses per motor turn, but pulses_per_rev is {given:g}"
    out_of_range__starts = "is no number of starts, which is 1 to {most}"
    out_of_range = "is too large a number"
    out_of_range__written = "{text} is too large a number"
    bad_unit = "{text} is not a number in a unit of this column"
    bad_character = "holds a NUL character"
    date_in_cell = (
        "{text} is a date or time; if a spreadsheet made it one, "
        "change the column's format and type the value again"
    )
    date_in_cell__format = "is formatted as a date"
    lost_digits = "{text} has lost digits; format the column as text and type it again"
    formula_in_cell = "{text} is a formula; save its value instead"
    formula_in_cell__no_value = "is a formula with no saved value; open the file in a spreadsheet and save it"
    error_in_cell = "holds the spreadsheet error {error}"


class BadBatch(Refusal):
    too_large__items = "The batch has more than {limit_items:,} items."
    too_large__defaults = "is over {limit_bytes:,} bytes, and every row repeats it"
    too_many_entries = "The document has more fields than a batch can have."
    conflict = "disagrees with the batch's {field}"
    not_applicable__to_selection = "applies only to a rating, and this item names no part"
    not_applicable__to_rating = "applies only to a selection, and this item names a part"
    not_applicable__to_item = "goes for the whole batch; give it there"


class FileNote(Sentence):
    guessed_code_page = (
        "Read as Windows code page {code_page}, as in {example}; if wrong, set the option encoding"
    )
    total_row = "Row {row} ({label}) was taken for a total, and skipped"
    several_lines = (
        "Row {row} has a quoted cell of {lines} lines that each look like a row; "
        "if they are rows, take out the stray quotes"
    )
    single_start = (
        "A pitch or TPI was taken as the lead of a single-start screw; for another, add the column starts"
    )
    per_million_inches = "Each rating that is marked as per million inches was converted by its row's lead"
    per_million_revolutions = (
        "The lead is in inches, and the dynamic rating was taken as per million revolutions; "
        "if it is per million inches, write 'dynamic_load [lbf per million inches]'"
    )
    own_columns = "Carried through, and not used in the calculation: {headers:commas}."


class FileWord(Sentence):
    """Parameters of the sentences above."""

    column = "column {letter}"
    column__headed = "column {letter} ({header})"
    reading = "{text} in {code_page}"
