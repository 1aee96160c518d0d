"""The lines that an implementation reads and writes, and the answers of `bipmat batch`."""
