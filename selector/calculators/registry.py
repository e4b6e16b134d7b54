from selector.calculators.key import KEY

CALCULATORS = {calculator.slug: calculator for calculator in (KEY,)}
