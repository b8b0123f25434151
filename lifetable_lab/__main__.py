"""``python -m lifetable_lab`` is the ``lifetable-lab`` command."""

from .cli import main

if __name__ == "__main__":
    main(prog_name="lifetable-lab")
