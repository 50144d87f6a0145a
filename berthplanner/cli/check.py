import argparse
import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from berthplanner.cli.exit_status import DONE, FAULTY
from berthplanner.files.disk import read_json
from berthplanner.files.instances.plans import plan_from_json
from berthplanner.files.project_file import load_project
from berthplanner.model.project import Project
from berthplanner.model.words import counted, one_line
from berthplanner.rules.board import Board
from berthplanner.rules.checker import Verdict, check
from berthplanner.rules.cost import missed_connections_cost, visit_cost
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.stretches import berth_name
from berthplanner.rules.violation import Violation


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("check", help="judge a project's plan, or a plan for an instance")
    parser.add_argument("file", type=Path, help="a project (.berth) or a benchmark instance (.json)")
    parser.add_argument("--plan", type=Path, metavar="PLAN.json", help="a benchmark plan for the instance")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    project = load_project(request.file)
    if request.plan:
        project = replace(project, plan=plan_from_json(read_json(request.plan), project))
    verdict = check(project)
    if request.json:
        print(json.dumps(_as_json(project, verdict), indent=1))
    else:
        print_verdict(project, verdict)
    return DONE if verdict.is_valid else FAULTY


def amount(cost: float) -> str:
    return f"{cost:,.2f}".removesuffix(".00")


def print_verdict(project: Project, verdict: Verdict) -> None:
    calls = rulebook_for(project).calls
    for violation in verdict.violations:
        print(one_line(f"Broken ({violation.rule}): {violation.message}"))
    for warning in verdict.warnings:
        print(one_line(f"Warning: {warning.message}"))
    for each in verdict.unplanned:
        print(one_line(f"Unplanned ({calls[each.call].name}): {each.reason}"))
    violations = counted(len(verdict.violations), "violation")
    print(f"{len(verdict.costs):,} planned, {len(verdict.unplanned):,} unplanned, {violations}")
    terms = ", ".join(f"{name} {amount(cost)}" for name, cost in verdict.terms.by_term().items() if cost)
    print(f"Cost {amount(verdict.cost)} {project.terminal.currency}" + (f" ({terms})" if terms else ""))


def _as_json(project: Project, verdict: Verdict) -> dict[str, Any]:
    board = Board(project)
    book = board.book
    iso = book.clock.iso

    def described(violation: Violation) -> dict[str, Any]:
        vessels = [book.calls[call].name for call in violation.calls]
        return {"rule": violation.rule.value, "vessels": vessels, "message": violation.message}

    return {
        "cost": int(verdict.cost) if verdict.cost.is_integer() else verdict.cost,
        "terms": verdict.terms.by_term(),
        "violations": list(map(described, verdict.violations)),
        "warnings": list(map(described, verdict.warnings)),
        "unplanned": [
            {"name": book.calls[each.call].name, "reason": each.reason} for each in verdict.unplanned
        ],
        "visits": [
            {
                "name": book.calls[visit.call].name,
                "arrival": iso(book.calls[visit.call].arrival),
                "length_m": book.vessel(visit.id).length_m,
                "place": visit.place,
                "berth": berth_name(book, visit),
                "cranes": max((spell.count for spell in visit.cranes), default=0),
                "position_m": book.hull(visit)[0],
                "start": iso(visit.start),
                "end": iso(visit.end),
                "leave": iso(visit.leave),
                "pinned": visit.pinned,
                "cost": visit_cost(book, visit).total
                + missed_connections_cost(board, visit, only_her_own=True),
            }
            for visit in project.plan.visits
            if visit.id in board.visits and visit.place in book.places
        ],
    }
