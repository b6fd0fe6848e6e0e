"""Times QuantLib's engines on a hard trade, and prints for each: seconds, price, setting.

usage: quantlib_hard.py CASE ERROR REFERENCE [QUOTES]

Every engine gets its cheapest setting for the error, found by knowing the reference; the search is not timed.
"""

import math
import sys
import time

import QuantLib as ql

TODAY = ql.Date(1, 1, 2021)
DAYS = ql.Actual360()
ql.Settings.instance().evaluationDate = TODAY
SPOT = ql.QuoteHandle(ql.SimpleQuote(100))
CALL = ql.PlainVanillaPayoff(ql.Option.Call, 100)
PATIENCE = 8  # Seconds: a search gives up after a longer run.
CASE, ERROR, REFERENCE = sys.argv[1], float(sys.argv[2]), float(sys.argv[3])


def flat(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAYS))


def gbm(rate, volatility):
    surface = ql.BlackConstantVol(TODAY, ql.NullCalendar(), volatility, DAYS)
    return ql.BlackScholesMertonProcess(SPOT, flat(0), flat(rate), ql.BlackVolTermStructureHandle(surface))


def heston(rate, dividend_yield, *dynamics):
    return ql.HestonProcess(flat(rate), flat(dividend_yield), SPOT, 0.04, *dynamics)


def expiry(years):
    return ql.EuropeanExercise(TODAY + 360 * years)


def timed(option, engine):
    option.setPricingEngine(engine)
    start = time.perf_counter()
    price = option.NPV()
    return time.perf_counter() - start, price


def report(seconds, price, setting):
    print(seconds, price, setting, sep="\t", flush=True)


def refined(option, title, unit, sizes, engine):
    """The first of the sizes from which three in a row are within the error, as far as patience lets us look."""
    streak = []
    for size in sizes:
        seconds, price = timed(option, engine(size))
        streak = streak + [(seconds, price, f"{title}, {size} {unit}")] if abs(price - REFERENCE) <= ERROR else []
        if len(streak) == 3 or seconds > PATIENCE:
            break
    report(*(streak[0] if streak else (seconds, price, f"{title}, still {abs(price - REFERENCE) / ERROR:.2g} errors off")))


def scaled(option, title, bias, engine):
    """Pseudo-random paths take minutes, so a short run's time is scaled by its variance."""
    runs = []
    for pairs in (True, False):
        seconds, price = timed(option, engine(requiredSamples=2**14, antitheticVariate=pairs, seed=42))
        runs.append((seconds * option.errorEstimate()**2 / (ERROR**2 - bias**2), price, title + ", antithetic" * pairs))
    report(*min(runs))


def monte_carlo(option, setting, bias, engine):
    scaled(option, "Pseudo-random, " + setting, bias, lambda **keys: engine("pr", **keys))
    refined(option, "Sobol, " + setting, "points", (2**k - 1 for k in range(8, 27)),
            lambda points: engine("ld", requiredSamples=points, seed=42))


def finite_differences(option, engine):
    refined(option, "Finite differences", "nodes", (round(25 * 2**(k / 2)) for k in range(20)), engine)


def dated_barrier(dates):
    """QuantLib's finite differences know only continuous barriers."""
    option = ql.BarrierOption(ql.Barrier.UpOut, 130, 0, CALL, expiry(1))
    monte_carlo(option, f"{dates} steps", 0, lambda numbers, **keys: ql.MCBarrierEngine(
        gbm(0.05, 0.2), numbers, dates, brownianBridge=numbers == "ld", isBiased=True, **keys))


def heston_call(years, process):
    option = ql.VanillaOption(CALL, expiry(years))
    for steps in (4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128):
        bias = timed(option, ql.MCEuropeanHestonEngine(process, "ld", steps, requiredSamples=2**18 - 1))[1] - REFERENCE
        if abs(bias) <= 0.7 * ERROR:
            break
    else:
        bias = 0  # The benefit of the doubt.
    monte_carlo(option, f"{steps} steps", bias, lambda numbers, **keys: ql.MCEuropeanHestonEngine(process, numbers, steps, **keys))
    finite_differences(option, lambda nodes: ql.FdHestonVanillaEngine(ql.HestonModel(process), nodes // 2, nodes, nodes // 2))


def heston_barrier():
    """QuantLib has no Monte Carlo engine for it."""
    model = ql.HestonModel(heston(0.03, 0.01, 1.5, 0.05, 0.9, -0.7))
    option = ql.BarrierOption(ql.Barrier.DownOut, 90, 0, CALL, expiry(1))
    finite_differences(option, lambda nodes: ql.FdHestonBarrierEngine(model, nodes // 2, nodes, nodes // 2))


def american():
    """With pseudo-random paths the regression is taken to have no bias on 100 dates, which flatters it."""
    process = gbm(0.04, 0.25)
    option = ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, 100), ql.AmericanExercise(TODAY, TODAY + 360))
    scaled(option, "Pseudo-random, 100 steps", 0, lambda **keys: ql.MCAmericanEngine(process, "pr", 100, polynomOrder=3, **keys))
    refined(option, "Sobol, 100 steps", "points", (2**k - 1 for k in range(12, 27)), lambda points: ql.MCAmericanEngine(
        process, "ld", 100, polynomOrder=3, requiredSamples=points, nCalibrationSamples=min(points, 2**16)))
    finite_differences(option, lambda nodes: ql.FdBlackScholesVanillaEngine(process, nodes, nodes))


def quotes():
    with open(sys.argv[4]) as lines:
        return [(round(360 * years), strike, implied) for years, strike, implied in (map(float, line.split(",")) for line in lines)]


def calibration():
    """The best of five fits, with the engine and the criteria of QuantLib's own test. In place of a price, its error in points."""
    runs = []
    for _ in range(5):
        start = time.perf_counter()
        model = ql.HestonModel(ql.HestonProcess(flat(0), flat(0), SPOT, 0.1, 1, 0.1, 0.5, -0.5))
        engine = ql.AnalyticHestonEngine(model, 64)
        helpers = [ql.HestonModelHelper(ql.Period(days, ql.Days), ql.NullCalendar(), 100, strike, ql.QuoteHandle(ql.SimpleQuote(implied)),
                                        flat(0), flat(0), ql.BlackCalibrationHelper.ImpliedVolError) for days, strike, implied in quotes()]
        for helper in helpers:
            helper.setPricingEngine(engine)
        model.calibrate(helpers, ql.LevenbergMarquardt(1e-8, 1e-8, 1e-8), ql.EndCriteria(400, 40, 1e-8, 1e-8, 1e-8))
        runs.append((time.perf_counter() - start, 100 * math.sqrt(sum(h.calibrationError()**2 for h in helpers) / len(helpers))))
    report(*min(runs), "Levenberg-Marquardt")


def local_barrier():
    """Dupire's formula on a bicubic surface. Eight steps are taken to leave no bias, which flatters it."""
    table = {(days, strike): implied for days, strike, implied in quotes()}
    dates, strikes = (sorted(set(axis)) for axis in zip(*table))
    surface = ql.BlackVarianceSurface(TODAY, ql.NullCalendar(), [TODAY + days for days in dates], strikes,
                                      ql.Matrix([[table[days, strike] for days in dates] for strike in strikes]), DAYS)
    surface.setInterpolation("bicubic")
    surface.enableExtrapolation()
    implied = ql.BlackVolTermStructureHandle(surface)
    local = ql.NoExceptLocalVolSurface(implied, flat(0), flat(0), SPOT, 0.2)
    local.enableExtrapolation()
    process = ql.GeneralizedBlackScholesProcess(SPOT, flat(0), flat(0), implied, ql.LocalVolTermStructureHandle(local))
    option = ql.BarrierOption(ql.Barrier.UpOut, 130, 0, CALL, expiry(1))
    scaled(option, "pseudo-random, 8 steps", 0, lambda **keys: ql.MCBarrierEngine(process, "pr", 8, **keys))
    finite_differences(option, lambda nodes: ql.FdBlackScholesBarrierEngine(process, nodes, nodes, 0, ql.FdmSchemeDesc.Douglas(), True, 0.2))


{
    "calibration": calibration,
    "local-barrier": local_barrier,
    "weekly": lambda: dated_barrier(52),
    "daily": lambda: dated_barrier(252),
    "heston-year": lambda: heston_call(1, heston(0.03, 0, 1.5, 0.04, 0.8, -0.7)),
    "heston-decade": lambda: heston_call(10, heston(0, 0, 0.5, 0.04, 1, -0.9)),
    "heston-barrier": heston_barrier,
    "american": american,
}[CASE]()
