"""What programs write for a missing value. The command line's help loads this, so keep it light."""

MISSING = ("NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "#N/A")
SPREADSHEET_ERRORS = ["#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"]
