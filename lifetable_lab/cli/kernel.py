"""The kernel of ``lifetable-lab start``: IPython's own, which imports nothing from the folder to start."""

import sys

from ipykernel.kernelapp import IPKernelApp

if __name__ == "__main__":
    kernel = IPKernelApp.instance(ignore_cwd=True)
    kernel.initialize()
    sys.path.append("")  # so that a user's own code can import the modules beside it
    kernel.start()
