"""Where the standalone app starts."""

import multiprocessing
import os
import sys

if __name__ == "__main__":
    multiprocessing.freeze_support()  # a worker process is this same program, and must go no further

    from edictor.cli import COMMANDS, main

    if sys.platform == "linux" and not COMMANDS.keys() & set(sys.argv[1:2]):
        # The window starts no workers, but it does start the browser, which must not get the bundled libraries.
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", ""):
            os.environ["LD_LIBRARY_PATH"] = original
    sys.exit(main())
