"""Everything that a report says, read from one state of the project."""

from dataclasses import dataclass
from typing import Any

from sizing.engine.wiring.values import Wiring
from sizing.models import Project
from sizing.models.sharing import Client, Company
from sizing.money.pages import money_context
from sizing.offgrid import pages as off_grid
from sizing.pages.result import result_context
from sizing.report.current import money_run, require_unchanged, result_run
from sizing.wiring.answers import wiring_for


@dataclass(frozen=True)
class Facts:
    """`result` and `money` are what the project's own pages show."""

    project: Project
    company: Company
    client: Client
    result: dict[str, Any]
    money: dict[str, Any] | None
    wiring: Wiring


def gather(project: Project) -> Facts:
    run, money = result_run(project), money_run(project)
    facts = Facts(
        project,
        Company.of(project.owner),
        Client.of(project),
        (off_grid.result_context if project.is_off_grid else result_context)(run),
        money_context(money) if money else None,
        wiring_for(project),
    )
    require_unchanged(project)
    return facts
