# It imports mutmut, which only `make mutants` installs.
collect_ignore = ["mutants.py"]
