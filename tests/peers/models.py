"""Seeded LPs as people state them, in a form that any modelling tool can take."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from random import Random

# More rows than the engine's largest dimension, so that only presolve can make such a model thin.
OBSERVATIONS = 300

Terms = dict[int, float]


@dataclass
class Column:
    name: str
    cost: float
    lower: float
    upper: float


@dataclass
class Row:
    terms: Terms
    lower: float
    upper: float


@dataclass
class Model:
    maximise: bool = False
    constant: float = 0
    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def column(self, stem: str, cost: float = 0, lower: float = 0, upper: float = inf) -> int:
        self.columns.append(Column(f"{stem}_{len(self.columns)}", cost, lower, upper))
        return len(self.columns) - 1

    def free(self, stem: str, cost: float = 0) -> int:
        return self.column(stem, cost, -inf)

    def row(self, terms: Terms, lower: float = -inf, upper: float = inf) -> None:
        self.rows.append(Row({column: value for column, value in terms.items() if value}, lower, upper))


def draw(random: Random, low: float, high: float) -> float:
    """Short enough for the twelve characters of fixed MPS."""
    return round(random.uniform(low, high), 3)


def negated(terms: Terms) -> Terms:
    return {column: -value for column, value in terms.items()}


def wide(random: Random) -> Model:
    """Every kind of row and bound around a feasible point, with a sense and a constant."""
    model = Model(maximise=True, constant=draw(random, -50, 50))
    for _ in range(40):
        model.column("x", draw(random, -5, 5), *random.choice([(0, 4), (-3, 2), (1, 1), (-2.5, 7)]))
    model.column("up", -1, 1)
    model.column("down", 1, -inf, 1)
    model.column("idle", 0, -1, 1)
    for below, above in [(inf, 2), (3, inf), (0, 0), (1, 4)]:
        terms = {column: draw(random, -3, 3) for column in range(42)}
        at_ones = sum(terms.values())
        model.row(terms, round(at_ones - below, 3), round(at_ones + above, 3))
    return model


def tall(random: Random) -> Model:
    model = Model(constant=draw(random, 1, 9))
    columns = [model.free("x", draw(random, -1, 1)) for _ in range(3)]
    for _ in range(OBSERVATIONS):
        model.row({column: draw(random, -1, 1) for column in columns}, upper=draw(random, 1, 2))
    return model


def observations(random: Random, model: Model) -> list[tuple[Terms, float]]:
    """A line in calendar years, with a dummy and outliers."""
    one, year, dummy = (model.free("beta") for _ in range(3))
    points = [{one: 1.0, year: random.randint(1990, 2025), dummy: random.randint(0, 1)} for _ in range(OBSERVATIONS)]
    return [(x, round(0.3 * x[year] + 4 * x[dummy] + random.gauss(0, random.choice([1, 1, 20])), 2)) for x in points]


def quantile_regression(random: Random) -> Model:
    model = Model()
    quantile = random.choice([0.25, 0.5, 0.75])
    for terms, response in observations(random, model):
        residual = {model.column("over", quantile): 1.0, model.column("under", 1 - quantile): -1.0}
        model.row(terms | residual, response, response)
    return model


def absolute_deviations(random: Random) -> Model:
    model = Model()
    for terms, response in observations(random, model):
        deviation = {model.column("t", 1, random.choice([0, -inf])): 1.0}
        model.row(deviation | terms, lower=response)
        model.row(deviation | negated(terms), lower=-response)
    return model


def hinge_loss(random: Random) -> Model:
    model = Model()
    bias = model.free("bias")
    weights = [model.column("w", 0, -10, 10) for _ in range(4)]
    for _ in range(OBSERVATIONS):
        label = random.choice([-1, 1])
        margin = {weight: label * round(random.gauss(0.4 * label, 1), 3) for weight in weights}
        model.row(margin | {bias: label, model.column("loss", 1): 1}, lower=1)
    return model


def value_at_risk(random: Random) -> Model:
    """The portfolio with the least mean loss over its worst 20 scenarios."""
    model = Model()
    threshold = model.free("threshold", 1)
    shares = [model.column("share", 0, 0, 0.6) for _ in range(5)]
    model.row(dict.fromkeys(shares, 1), 1, 1)
    model.row({share: 0.01 * share for share in shares}, lower=0.025)
    for _ in range(OBSERVATIONS):
        returns = {share: round(random.gauss(0.01 * share, 0.05 * share), 4) for share in shares}
        model.row(returns | {threshold: 1, model.column("excess", 0.05): 1}, lower=0)
    return model


def soft_constraints(random: Random) -> Model:
    """Each limit may be passed at a price, some only so far, and the bounds are written as rows."""
    model = Model(maximise=True, constant=100)
    products = [model.free("make", draw(random, 50, 90)) for _ in range(4)]
    for product in products:
        model.row({product: 1}, lower=0)
        model.row({product: 2}, upper=draw(random, 10, 30))
    for _ in range(OBSERVATIONS):
        overrun = model.column("overrun", -draw(random, 0.5, 3), 0, random.choice([inf, 8]))
        model.row({product: draw(random, 0, 2) for product in products} | {overrun: -1}, upper=draw(random, 10, 30))
    return model


FAMILIES: list[Callable[[Random], Model]] = [
    wide, tall, quantile_regression, absolute_deviations, hinge_loss, value_at_risk, soft_constraints]
