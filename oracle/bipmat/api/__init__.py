"""The functions that `bipmat` exports: each checks its arguments, then asks an engine."""
