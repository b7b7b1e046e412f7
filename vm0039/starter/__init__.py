"""The files that `vm0039 init` writes."""
