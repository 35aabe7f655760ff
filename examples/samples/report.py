# Prints a table of prices.
def report(prices, width=8):
    for name, price in prices.items():
        if price > 1_000.0:

            print(f"{name!r:>{width}} costs {{{price:.2f}}}",
                  f'{", ".join(f"{n}" for n in name[:2])}')
    return """done
'''at last'''"""
