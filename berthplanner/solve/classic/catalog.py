from berthplanner.solve.solver import Solver

SOLVERS: tuple[Solver, ...] = ()
