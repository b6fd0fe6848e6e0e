"""Prices a call and a ladder of Asians: python3 example.py PATH/TO/mlmc"""

import sys

from mlmc_client import Mlmc

process = {"type": "gbm", "spot": 100, "rate": 0.05, "volatility": 0.2}
call = {"type": "european", "right": "call", "strike": 100, "maturity": 1}

with Mlmc(sys.argv[1]) as mlmc:
    result = mlmc.price({"process": process, "option": call, "greeks": ["delta"]})
    print(f"call {result['price']:.3f} +/- {result['rmse']:.3f}, delta {result['greeks']['delta']['value']:.3f}")

    strikes = range(90, 111, 5)
    ladder = mlmc.price_all({"process": process, "option": call | {"type": "asian", "strike": k}} for k in strikes)
    for strike, result in zip(strikes, ladder):
        print(f"asian {strike} {result['price']:.3f} {result['status']}")
