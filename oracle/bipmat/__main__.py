"""`python -m bipmat`."""

import sys

from bipmat.cli import main

if __name__ == "__main__":
    sys.exit(main())
