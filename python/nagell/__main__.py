"""The `nagell` command."""

import signal
import sys

from nagell._loading import native


def main() -> int:
    # Python's own handler would wait until the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return native.run_command(["nagell", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
