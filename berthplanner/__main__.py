import sys

from berthplanner.cli.main import main

sys.exit(main())
