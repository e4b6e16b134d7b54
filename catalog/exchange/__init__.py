"""The catalogue as CSV and XLSX files: export, and import of files as people save them."""
