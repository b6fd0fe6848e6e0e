"""Times QuantLib for the benchmarks, and prints: seconds, price, setting.

usage: quantlib_peer.py step
       quantlib_peer.py pseudo-random|sobol CASE TOLERANCE REFERENCE
"""

import math
import sys
import time

import QuantLib as ql

TODAY = ql.Date(1, 1, 2021)
END = TODAY + 360
DAYS = ql.Actual360()
ql.Settings.instance().evaluationDate = TODAY
SPOT = ql.QuoteHandle(ql.SimpleQuote(100))
RATE = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.05, DAYS))
YIELD = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.0, DAYS))
VOLATILITY = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), 0.2, DAYS))
GBM = ql.BlackScholesMertonProcess(SPOT, YIELD, RATE, VOLATILITY)
HESTON = ql.HestonProcess(RATE, YIELD, SPOT, 0.04, 5, 0.04, 0.25, -0.5)
CALL = ql.PlainVanillaPayoff(ql.Option.Call, 100)
EXERCISE = ql.EuropeanExercise(END)


def timed(case, numbers, steps, **options):
    """Seconds and price under the engine of a case."""
    options["seed"] = 42
    if case == "asian":
        dates = [TODAY + 30 * k for k in range(1, 13)]
        option = ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0, 0, dates, CALL, EXERCISE)
        engine = ql.MCDiscreteArithmeticAPEngine(GBM, numbers, numbers == "ld", controlVariate=True, **options)
    elif case == "barrier":
        option = ql.BarrierOption(ql.Barrier.DownOut, 85, 0, CALL, EXERCISE)
        engine = ql.MCBarrierEngine(GBM, numbers, steps, **options)
    elif case == "heston":
        option = ql.VanillaOption(CALL, EXERCISE)
        engine = ql.MCEuropeanHestonEngine(HESTON, numbers, steps, **options)
    else:
        option = ql.VanillaOption(CALL, EXERCISE)
        engine = ql.MCEuropeanEngine(GBM, numbers, steps, **options)
    option.setPricingEngine(engine)
    start = time.perf_counter()
    price = option.NPV()
    return time.perf_counter() - start, price


def fewest_steps(case, tolerance, reference):
    """The fewest steps whose bias is within 70% of the tolerance, and that bias. The search is not timed."""
    if case != "heston":
        return (12 if case == "asian" else 1), 0
    for steps in (2, 4, 6, 8, 12, 16, 24, 32, 48, 64):
        bias = timed(case, "ld", steps, requiredSamples=2**19 - 1)[1] - reference
        if abs(bias) <= 0.7 * tolerance:
            return steps, bias
    sys.exit("no number of steps meets the tolerance")


def counted(steps):
    return f"{steps} step{'s' * (steps > 1)}"


def pseudo_random(case, tolerance, reference):
    """The faster of the tolerance-driven engine with and without antithetic paths."""
    steps, bias = fewest_steps(case, tolerance, reference)
    noise = math.sqrt(tolerance**2 - bias**2)
    return min(
        (*timed(case, "pr", steps, antitheticVariate=pairs, requiredTolerance=noise), counted(steps) + ", antithetic" * pairs)
        for pairs in (True, False))


def sobol(case, tolerance, reference):
    """The fewest points from which three doublings in a row are within the tolerance, told from the reference."""
    steps, _ = fewest_steps(case, tolerance, reference)
    streak = []
    for power in range(6, 27):
        points = 2**power - 1
        seconds, price = timed(case, "ld", steps, requiredSamples=points)
        streak = streak + [(seconds, price, f"{counted(steps)}, {points} points")] if abs(price - reference) <= tolerance else []
        if len(streak) == 3:
            return streak[0]
    sys.exit("no number of points meets the tolerance")


if sys.argv[1] == "step":
    print(*min(timed("european", "pr", 64, requiredSamples=2**15) for _ in range(3)), 64 * 2**15, sep="\t")
else:
    print(*(sobol if sys.argv[1] == "sobol" else pseudo_random)(sys.argv[2], *map(float, sys.argv[3:])), sep="\t")
