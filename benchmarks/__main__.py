"""`python -m benchmarks [NAME ...]` runs the named benchmarks, or all of them."""

import argparse
import ast
import pkgutil
import subprocess
import sys
from pathlib import Path

FOLDER = Path(__file__).parent


def discover() -> list[str]:
    """Read, not imported: a benchmark may have to set Django up before its own imports."""
    names = [module.name for module in pkgutil.iter_modules([str(FOLDER)]) if not module.ispkg]
    return [name for name in names if not name.startswith("_") and _has_main(FOLDER / f"{name}.py")]


def _has_main(path: Path) -> bool:
    body = ast.parse(path.read_text(encoding="utf-8")).body
    return any(isinstance(node, ast.FunctionDef) and node.name == "main" for node in body)


def run(name: str) -> int:
    """In a process of its own, so that no benchmark warms another's caches or adds to its memory."""
    print(f"\n== {name} ==", flush=True)
    code = f"import sys; from benchmarks.{name} import main; sys.exit(main())"
    return subprocess.run([sys.executable, "-c", code], cwd=FOLDER.parent, check=False).returncode


def main() -> int:
    known = discover()
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(known))
    names = parser.parse_args().names or known
    if unknown := set(names) - set(known):
        parser.error(f"no benchmark called {', '.join(sorted(unknown))}; there are {', '.join(known)}")
    failed = [name for name in names if run(name)]
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
