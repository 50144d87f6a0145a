"""The entry point of the relaxations. It lies here so that it is compiled and shipped with the search."""

from berthplanner.solve.compiled.kernels import entry_point
from berthplanner.solve.search.relaxation.ascent import ascend
from berthplanner.solve.search.relaxation.entries import fill_entries
from berthplanner.solve.search.relaxation.records import relaxation_at
from berthplanner.solve.search.relaxation.sequences import anneal_sequences, build_sequences
from berthplanner.solve.search.workspace import workspace_at

FILL, ASCEND, BUILD, ANNEAL = range(4)


@entry_point
def relax(search_address: int, address: int, task: int, count: int) -> None:
    work, relaxed = workspace_at(search_address), relaxation_at(address)
    if task == FILL:
        fill_entries(work, relaxed, relaxed.ascent.choices)
    elif task == ASCEND:
        ascend(work, relaxed, count)
    elif task == BUILD:
        build_sequences(work, relaxed)
    else:
        anneal_sequences(work, relaxed, count)
