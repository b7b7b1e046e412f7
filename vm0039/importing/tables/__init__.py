"""`kind: table`: any sheet to any of our tables, by a mapping that docs/import-tables.md describes."""
