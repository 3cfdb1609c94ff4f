"""Solves the differential equations behind every multi-state probability, value and reserve.

Kolmogorov's and Thiele's equations all have the form y' = y·A(t), with jumps on the dates of lump sums. Going forwards
in time, y is a row of probabilities. Going backwards, y is a row of values and A is transposed.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from typing import Literal

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.multistate.limits import MAX_YEARS, Array

# A force or payment that jumps at the end of a step is read this far inside the step.
INSIDE = 1e-11
MAX_EULER_STEPS = 20_000
# In units of one call to a user's function. Counted, not timed, so that a model is accepted on every machine or none.
WORK_LIMIT = 250_000
RESTART_EVALUATIONS = 60
MAX_STIFFNESS = 4000

MatrixAt = Callable[[float], Array]


@dataclass(frozen=True)
class Euler:
    """Asks for Euler's method in place of the accurate solution, when passed as the `method` of a computation.

    Each step replaces y(t + h) - y(t) by h times the derivative. The steps must land on every time asked for and on the
    date of every lump sum.

    Args:
        step: The length h of a step, in years.
        derivative_at: The end of each step at which the derivative is taken, "earlier" or "later". By default it is the
            end where the value is already known: the earlier one going forwards, and the later one going backwards, as
            for reserves. If you name the other end, each step is solved for the unknown value.

    >>> from solvers.multistate import Euler, MultiStateModel
    >>> model = MultiStateModel({("alive", "dead"): 0.1})
    >>> round(model.probability("alive", "alive", 1, method=Euler(0.5)), 4)  # (1 - 0.5 * 0.1) ** 2
    0.9025
    """

    step: float
    derivative_at: Literal["earlier", "later"] | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "step", checks.number(self.step, "Euler's step", 1e-6, MAX_YEARS))
        if self.derivative_at not in ("earlier", "later", None):
            raise InputError(f"derivative_at must be 'earlier' or 'later', not {self.derivative_at!r}.")


@dataclass(frozen=True)
class System:
    """The equations y' = y·A(t) to solve.

    `matrix` gives A(t). `work` is the cost of one call to it, or 0 if A is constant between the `breaks`, which are the
    times at which A may jump. On each date in `jumps`, y is multiplied by that date's matrix.
    """

    matrix: MatrixAt
    work: int
    breaks: Sequence[float] = ()
    jumps: Mapping[float, Array] = field(default_factory=dict)


def instant(time: float) -> float:
    """Round a time, so that times which differ only by floating-point error compare as equal."""
    return round(time, 9)


def solve(
    system: System,
    value: Array,
    origin: float,
    times: Sequence[float],
    method: Euler | None = None,
    *,
    backward: bool = False,
    after: bool = False,
) -> Array:
    """Return y at each of the `times`, given that y is `value` at time `origin`.

    At the date of a jump, y is taken just before the jump, or just after it if `after` is true.
    """
    if method is not None and not isinstance(method, Euler):
        raise InputError(f"The method must be Euler(step), or None for the accurate answer, not {method!r}.")
    if not times:
        raise InputError("At least one time is needed.")
    end = min(times) if backward else max(times)
    first, last = sorted((instant(origin), instant(end)))
    jumps = {instant(date): jump.T if backward else jump for date, jump in system.jumps.items()}
    dates = (*system.jumps, *(() if method else system.breaks), end, origin)
    stops = {instant(date): date for date in dates if first <= instant(date) <= last}
    nodes = sorted(({instant(time): time for time in times} | stops).values(), reverse=backward)
    matrix = (lambda time: system.matrix(time).T) if backward else system.matrix
    advance: Callable[[Array, Sequence[float]], Iterator[Array]]
    if method:
        _check_steps(method, nodes, system.work)
        advance = partial(_euler_steps, matrix, method, backward)
    elif system.work:
        advance = _Integrator(matrix, system.work, value.shape[1]).advance
    else:
        advance = partial(_exact_steps, matrix, backward)

    found: dict[float, Array] = {}

    def arrive(time: float, reached: Array) -> Array:
        key = instant(time)
        jumped = reached @ jumps[key] if key in jumps else reached
        found[key] = jumped if backward != after else reached
        return jumped

    with np.errstate(all="ignore"):
        value = arrive(origin, value)
        for left, right in pairwise(index for index, time in enumerate(nodes) if instant(time) in stops):
            stretch = nodes[left : right + 1]
            for time, reached in zip(stretch[1:], advance(value, stretch), strict=True):
                value = arrive(time, reached)
    result = np.array([found[instant(time)] for time in times])
    if not np.isfinite(result).all():
        raise InputError("The values grow without bound: check the force of interest and the term.")
    return result


def exponential(matrix: Array) -> Array:
    """Return the exponential of a matrix, by scaling and squaring. SciPy has one, but is slow to import."""
    # A column whose row is empty only accumulates, so large payments there call for no scaling.
    norm = float(np.abs(matrix[:, matrix.any(axis=1)]).sum(axis=1).max())
    squarings = max(0, math.frexp(norm)[1] + 2)
    small = matrix / 2.0**squarings
    identity = np.eye(len(matrix))
    result: Array = identity
    for order in range(13, 0, -1):
        result = identity + small.dot(result) / order
    for _ in range(squarings):
        result = result.dot(result)
    return result


def _exact_steps(matrix: MatrixAt, backward: bool, value: Array, times: Sequence[float]) -> Iterator[Array]:
    """Yield y at each time after the first, when the matrix is constant between them."""
    constant = matrix((times[0] + times[-1]) / 2)
    length, step = math.inf, constant
    for start, end in pairwise(times):
        if abs(abs(end - start) - length) > 1e-13:
            length = abs(end - start)
            step = exponential(constant.T * length).T if backward else exponential(constant * length)
        value = value @ step
        yield value


def _check_steps(method: Euler, nodes: Sequence[float], work: int) -> None:
    most = min(MAX_EULER_STEPS, WORK_LIMIT // (work + 1))
    if abs(nodes[-1] - nodes[0]) / method.step > most + 0.5:
        raise InputError(f"Euler's method would take over {most} steps: use a longer step or a shorter term.")
    for time in nodes:
        steps = (time - nodes[0]) / method.step
        if abs(steps - round(steps)) > 1e-6:
            raise InputError(f"Euler's steps of {method.step:g} from time {nodes[0]:g} do not land on time {time:g}.")


def _euler_steps(
    matrix: MatrixAt, method: Euler, backward: bool, value: Array, times: Sequence[float]
) -> Iterator[Array]:
    """Yield y at each time after the first, by Euler's method."""
    step, sign = method.step, -1 if backward else 1
    explicit = method.derivative_at in (None, "later" if backward else "earlier")
    offset = INSIDE if explicit else step - INSIDE
    counts = [round(abs(time - times[0]) / step) for time in times]
    identity = np.eye(value.shape[1])
    read_at = [times[0] + sign * (count * step + offset) for count in range(counts[-1])]
    changes = step * np.array([matrix(time) for time in read_at]).reshape(-1, *identity.shape)
    diagonals = changes.diagonal(axis1=1, axis2=2)
    # Past these bounds a step gives negative probabilities, or cannot be solved.
    if (diagonals < -1 - 1e-9).any() if explicit else (diagonals >= 1).any():
        largest = np.abs(diagonals).max() / step
        raise InputError(f"Euler's step of {step:g} is too long for a total force of {largest:.4g}: shorten it.")
    try:
        factors = identity + changes if explicit else np.linalg.inv(identity - changes)
    except np.linalg.LinAlgError:
        raise InputError(f"Euler's step of {step:g} is too long for this force of interest: shorten it.") from None
    for done, count in pairwise(counts):
        for factor in factors[done:count]:
            value = value.dot(factor)
        yield value


class _Integrator:
    """Solves by Runge-Kutta of order 8, and gives up after a fixed number of evaluations over all its intervals."""

    def __init__(self, matrix: MatrixAt, work: int, size: int) -> None:
        self.matrix = matrix
        self.evaluations_left = WORK_LIMIT // (16 + work + size * size // 1000)

    def advance(self, value: Array, times: Sequence[float]) -> Iterator[Array]:
        low, high = sorted((times[0], times[-1]))
        sign = math.copysign(1, times[-1] - times[0])
        self.evaluations_left += RESTART_EVALUATIONS
        reached = times[0]

        def matrix(time: float) -> Array:
            return self.matrix(min(max(float(time), low + INSIDE), high - INSIDE))

        def derivative(time: float, flat: Array) -> Array:
            nonlocal reached
            reached = time
            self.evaluations_left -= 1
            if self.evaluations_left < 0:
                raise _too_rough(time)
            slope: Array = sign * flat.reshape(value.shape).dot(matrix(time)).ravel()
            return slope

        # A first look refuses most bad forces at once, and gives the size of each column's figures.
        sample = np.abs([matrix(time) for time in np.linspace(low, high, 3 + int(2 * (high - low)))])
        force = sample.diagonal(axis1=1, axis2=2).max(axis=1)
        if force.mean() * (high - low) > MAX_STIFFNESS:
            raise InputError(
                f"The system is too stiff: a total force of {force.max():.4g} a year is too large "
                f"for {high - low:g} years. Use smaller forces or a shorter term."
            )
        scale = np.broadcast_to(np.maximum(sample.max(axis=(0, 1)), 1), value.shape).ravel()

        from scipy.integrate import solve_ivp

        solution = solve_ivp(
            derivative,
            (times[0], times[-1]),
            value.ravel(),
            method="DOP853",
            t_eval=times[1:],
            rtol=1e-11,
            atol=1e-13 * scale,
            first_step=min(high - low, 0.5),
            max_step=2.0,
        )
        if not solution.success:
            raise _too_rough(reached)
        yield from solution.y.T.reshape(-1, *value.shape)


def _too_rough(time: float) -> InputError:
    return InputError(
        f"The equations cannot be solved accurately past time {time:.4g}: a force or a payment is too large or changes "
        "too fast. If one jumps at known times, list them in the model's `breaks`."
    )
