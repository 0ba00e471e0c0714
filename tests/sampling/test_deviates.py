import numpy as np
import pytest
from scipy import stats

from faulttrees.solver.sampling.trials import Design, value_at
from reliability.expressions.distributions import DISTRIBUTIONS

TAILS = np.geomspace(2.0**-53, 0.5, 2000)
SHARES = np.concatenate([TAILS, 1 - TAILS, np.linspace(0.001, 0.999, 2000)])
SIGMA = np.log(3) / stats.norm.ppf(0.9)


def shares(name, count, is_latin, seed=1):
    return Design(seed, count, is_latin).shares(("parameter", name), 1, np.arange(count))


@pytest.mark.parametrize("as_arrays", [False, True])
@pytest.mark.parametrize(
    ("name", "arguments", "reference"),
    [
        ("uniform", (2, 5), stats.uniform(2, 3)),
        ("normal", (30, 2), stats.norm(30, 2)),
        ("lognormal_log", (-5, 1.5), stats.lognorm(1.5, scale=np.exp(-5))),
        ("lognormal", (2, 3, 0.9), stats.lognorm(SIGMA, scale=2 * np.exp(-(SIGMA**2) / 2))),
        ("gamma", (0.5, 1e-6), stats.gamma(0.5, scale=1e-6)),
        ("gamma", (0.01, 1), stats.gamma(0.01)),
        ("gamma", (40, 2), stats.gamma(40, scale=2)),
        ("beta", (1.5, 2000), stats.beta(1.5, 2000)),
        ("beta", (20, 2), stats.beta(20, 2)),
        (
            "histogram",
            (1, 2, 3, 4, 0, 8, 1),
            stats.rv_histogram(([3, 0, 1], [1, 2, 4, 8]), density=False),
        ),
    ],
)
def test_quantiles_and_means(name, arguments, reference, as_arrays):
    assert DISTRIBUTIONS[name].mean(*arguments) == pytest.approx(reference.mean())
    given = [np.full(len(SHARES) if as_arrays else (), float(each)) for each in arguments]
    expected = reference.ppf(SHARES)
    if name in ("gamma", "beta"):
        expected = np.where(SHARES > 0.5, reference.isf(1 - SHARES), expected)
    np.testing.assert_allclose(value_at(SHARES.copy(), name, given), expected, 2e-6, 1e-300)


@pytest.mark.parametrize("count", [10, 16, 17, 1000, 65_537])
def test_a_hypercube_has_one_draw_in_each_stratum(count):
    assert sorted((shares("a", count, True) * count).astype(int)) == list(range(count))


@pytest.mark.parametrize("is_latin", [False, True])
def test_streams_are_uniform_and_independent(is_latin):
    first = shares("a", 100_000, is_latin)
    assert stats.kstest(first, "uniform").pvalue > 1e-3
    others = shares("b", 100_000, is_latin), shares("a", 100_000, is_latin, 2), np.roll(first, 1)
    for other in others:
        cells = np.histogram2d(first, other, 30)[0]
        assert stats.chi2_contingency(cells).pvalue > 1e-3


def test_streams_stay_the_same_from_release_to_release():
    assert shares("a", 10, False)[:2].tolist() == [0.25004410350520423, 0.6005017943139469]
    assert shares("a", 10, True)[:2].tolist() == [0.6250044103505205, 0.8600501794313947]
