"""Runs a command on a pseudo-terminal, which it connects to its own standard streams."""
import os
import pty
import sys

sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))
