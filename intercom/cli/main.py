"""The entry point. Every other public module here defines a subcommand, as `command`."""

import importlib
import os
import re
import sys
from pathlib import Path

import click

from intercom.errors import IntercomError


class _Commands(click.Group):
    """Imports only the subcommand that was asked for: numba alone takes a second on a board."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        names = (path.stem for path in Path(__file__).parent.glob("[a-z]*.py"))
        return sorted(name for name in names if name != "main")

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        # Before numpy loads. Our matrices are small, and idle threads spin and take memory.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        command: click.Command = importlib.import_module(f"intercom.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """The list in `--help`, read from each command's source so that none is imported."""
        names = self.list_commands(ctx)
        width = formatter.width - 6 - max(map(len, names))
        commands = {name: click.Command(name, help=_docstring(name)) for name in names}
        with formatter.section("Commands"):
            formatter.write_dl(
                [(name, it.get_short_help_str(width)) for name, it in commands.items()]
            )

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except IntercomError as error:
            message = str(error)
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            message = f"{place}{error.strerror or error}. Check the path, permissions and space."
        click.echo(f"intercom: {message}", err=True)
        sys.exit(2)


def _docstring(name: str) -> str:
    """By a pattern, since parsing every command's file would double the time of `--help`."""
    source = Path(__file__).with_name(f"{name}.py").read_text("utf-8")
    found = re.search(r'\ndef command\(.*?"""(.*?)"""', source, re.DOTALL)
    return found[1] if found else ""


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="school-intercom")
def main() -> None:
    """Read teachers' email aloud in their own voices."""
