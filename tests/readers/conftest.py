"""Having this file here lets the tests in the folders below import `forms`."""
