"""The stages of a build. Run as a program on a folder that holds a declaration; it reports in lines of JSON."""

import json
import sys
from pathlib import Path

from withstand.audit.verification import require_verified
from withstand.common.errors import DefinitionError
from withstand.derive.codegen.generate import class_name, describe, render_kernel, render_lookup
from withstand.derive.derivation import derive
from withstand.derive.parse.checks import check_law
from withstand.derive.parse.copula import declare_either
from withstand.derive.parse.copula_checks import check_copula
from withstand.engine import compiler
from withstand.engine.library import ffi, instruction_set
from withstand.families.defining.building import DECLARATION, DESCRIPTION, LIBRARY, SOURCE, TOO_DEEP
from withstand.families.defining.classes import new_class
from withstand.families.defining.time_limit import limited_to, most_seconds

# The compiler's time grows faster than the length of a function.
MOST_LINES = 40_000
VERIFYING_SHARE = 4  # times the limit on derivation time


def report(**fields: str) -> None:
    print(json.dumps({"withstand": fields}), flush=True)


def run_stages(folder: Path) -> None:
    with limited_to(most_seconds()):
        declaration = declare_either(json.loads((folder / DECLARATION).read_bytes()))
        report(name=declaration.name, stage="checking")
        (check_copula if declaration.joint else check_law)(declaration)

        report(stage="deriving")
        derivation = derive(declaration)
        source = render_kernel(derivation) + "\n" + render_lookup([derivation])
    if source.count("\n") > MOST_LINES:
        raise DefinitionError(f"The formula's derivatives take over {MOST_LINES:,} lines of C. Write it more simply.")

    report(stage="compiling")
    (folder / SOURCE).write_text(source, encoding="utf-8")
    # A family may have the name of a built-in one, so only the lookup function is exported.
    compiler.link(compiler.compile_command(instruction_set), [folder / SOURCE], folder / LIBRARY, ["ws_find_kernel"])
    description = {**describe(derivation), "class_name": class_name(declaration)}

    report(stage="verifying")
    with limited_to(VERIFYING_SHARE * most_seconds()):
        library = ffi.dlopen(str(folder / LIBRARY))
        law = new_class(description, lambda name: library.ws_find_kernel(name.encode()), "")
        description["caveat"] = require_verified(law, declaration)
    (folder / DESCRIPTION).write_text(json.dumps({"format_version": 1, "family": description}), encoding="utf-8")


def main() -> int:
    try:
        run_stages(Path(sys.argv[1]))
    except DefinitionError as error:
        report(refusal=str(error))
        return 2
    except RecursionError:  # rewriting a function in logs can nest it several times as deep as it was written
        report(refusal=TOO_DEEP)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
