"""Fitting a dispatching rule to one shop: first its few constants, and then each job's own share.

The rule is apparent tardiness cost with setups. A job's weight is set against the work that it has
left, and work on a busy machine counts for more.
"""

import math

import numpy as np

from jsgui.model.graph.mixed_graph import Floats, build_graph
from jsgui.model.graph.problem import Problem, Solution
from jsgui.solvers.dispatch.rules import through_links
from jsgui.solvers.ranking.floor import Rule, call_steps, new_floor, open_floor
from jsgui.solvers.runtime.pace import Pace
from jsgui.solvers.runtime.run import Run

FIRST_CONSTANTS = np.log([6.0, 1.0, 10.0, 0.25, 0.6, 0.6, 0.5])
"""As ``Tuning.rule`` names them."""
CONSTANTS_SHARE = 0.5
PATIENCE, GAIN = 800, 0.002
"""Each stage ends after so many trials that have not gained this share between them."""


class Tuning:
    def __init__(self, run: Run, generator: np.random.Generator) -> None:
        self._run, self._generator, self._floor = run, generator, new_floor(run.problem)
        plant, self._best, self._least = run.problem.plant, run.solution, math.inf
        self._graph, self._constraints = through_links(run.problem)
        self._in_vain, self._to_beat = 0, math.inf
        self._typical = max(1.0, float(run.graph.duration.mean()))
        share = plant.choice_duration / np.diff(plant.choice_first)[plant.owners()]
        loads = np.bincount(plant.choice_machine, share)
        self._busy = (loads / loads.max().clip(1))[run.graph.machine]

    def rule(self, constants: Floats) -> Rule:
        """From the logarithms of: how much more a busy machine counts, the lead time for each tick
        of work, the slack, idle time and changeover that each cost 1, in typical durations, the
        power of the work left, and how much the work already done still counts."""
        scarcity, lead, horizon, idle, changeover, heed, past = np.exp(
            constants.clip(-8, 6)
        ).tolist()
        graph, weight = self._graph, self._constraints.weight[self._graph.job]
        priced = np.append((graph.duration * self._busy**scarcity)[::-1].cumsum()[::-1], 0)
        end = priced[graph.first[1:]][graph.job]
        left = priced[:-1] - end + past * (priced[graph.first[:-1]][graph.job] - end)
        base = heed * np.log(left + 1e-3 * self._typical) - np.log(np.maximum(weight, 1e-9))
        due = self._constraints.due[graph.job] - lead * (graph.duration + graph.tail)
        return Rule(base, due, *(1 / (self._typical * c) for c in (horizon, idle, changeover)))

    def fit(self, pace: Pace) -> Solution:
        """The best plan that it has seen."""
        self._fit_jobs(self._fit_constants(pace.part(CONSTANTS_SHARE)), pace)
        return self._best

    def _fit_constants(self, pace: Pace) -> Rule:
        constants, generator = FIRST_CONSTANTS, self._generator
        self._holds(best := self.rule(constants), pace)
        while not pace.finished and self._in_vain < PATIENCE:
            steps = generator.normal(0, 0.7 - 0.5 * pace.fraction, len(constants))
            trial = constants + steps * (generator.random(len(constants)) < 0.4)
            if self._holds(rule := self.rule(trial), pace):
                constants, best = trial, rule
        return best

    def _fit_jobs(self, rule: Rule, pace: Pace) -> None:
        """Each trial makes a few jobs more or less urgent."""
        graph, generator, self._in_vain = self._graph, self._generator, 0
        while not pace.finished and self._in_vain < PATIENCE:
            base = rule.base.copy()
            for job in generator.integers(
                graph.job_count, size=1 + graph.job_count // 200
            ).tolist():
                base[graph.first[job] : graph.first[job + 1]] += generator.normal(0, 0.5)
            if self._holds(trial := rule._replace(base=base), pace):
                rule = trial

    def _holds(self, rule: Rule, pace: Pace) -> bool:
        """Whether it does no worse than any before it, within the time."""
        run, floor, left = self._run, self._floor, self._run.graph.vertex_count
        open_floor(floor)
        for count in pace.slices(left):
            call_steps(floor, rule, count)
            left -= count
        value = math.inf if left else run.constraints.value_of(floor.complete[run.problem.finals])
        self._in_vain += 1
        if value < self._to_beat:
            self._in_vain, self._to_beat = 0, (1 - GAIN) * value
        if left or value > self._least:
            return False
        self._best = Solution(floor.solution.starts.copy(), floor.solution.choices.copy())
        run.current = self._least = value
        run.offer(*self._best)
        return True


def warm_up() -> None:
    floor = new_floor(Problem(build_graph([1], [0], [1], 1)))
    open_floor(floor)
    call_steps(floor, Rule(np.zeros(1), np.zeros(1), 1.0, 1.0, 1.0), 1)
