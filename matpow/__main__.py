"""`python -m matpow`"""

import sys

from matpow.command import main

sys.exit(main())
