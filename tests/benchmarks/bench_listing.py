"""Listing the SAMICK bushing codes, rules to last code, beside two general solvers."""

from ortools.sat.python import cp_model

from configurator import Catalog, variants
from tests.benchmarks.measure import best_time, show
from tests.support import oracle

RUNS = 7


def by_configurator(catalog):
    return [variant.code for variant in variants("samick.bushing", catalog=catalog)]


def loaded_catalog():
    """The peers read no files either. Compiling the rules is left to be counted."""
    catalog = Catalog()
    catalog.pack("samick")
    return catalog


def by_cp_sat():
    model = cp_model.CpModel()
    indexes = {n: model.new_int_var(0, len(values) - 1, n) for n, values in oracle.FIELDS.items()}
    for names, rule in oracle.RULES:
        model.add_allowed_assignments(
            [indexes[n] for n in names], oracle.allowed_tuples(names, rule)
        )
    codes = []

    class Collector(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            codes.append(
                oracle.code_of([oracle.FIELDS[n][self.value(i)] for n, i in indexes.items()])
            )

    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = True
    solver.solve(model, Collector())
    return codes


def main():
    codes = sorted(by_configurator(loaded_catalog()))
    if not codes == sorted(oracle.codes_by_python_constraint()) == sorted(by_cp_sat()):
        raise SystemExit("The three lists differ.")
    catalogs = [loaded_catalog() for _ in range(RUNS)]
    ours = best_time(lambda: by_configurator(catalogs.pop()), RUNS)
    label = f"Listing {len(codes):,} codes"
    peer = best_time(oracle.codes_by_python_constraint)
    show(label, ours, "python-constraint2", peer, "ms", "at most 1")
    show(label, ours, "OR-Tools CP-SAT", best_time(by_cp_sat, runs=2), "ms", "at most 0.1")


if __name__ == "__main__":
    main()
