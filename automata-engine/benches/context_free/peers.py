"""Times lark's Earley parser and pyformlang on one case, which comes as JSON on standard input.

Prints each peer's median seconds, with its verdict or the size of its normal form.
"""

import json
import statistics
import sys
import time

from lark import Lark
from pyformlang.cfg import CFG, Production, Terminal, Variable

case = json.load(sys.stdin)
rules = [(rule["head"], rule["body"]) for rule in case["grammar"]["productions"]]
start, word = case["grammar"]["start"], case["word"]


def median(prepare, work):
    seconds = []
    for _ in range(case["runs"]):
        prepared = prepare()
        began = time.perf_counter()
        result = work(prepared)
        seconds.append(time.perf_counter() - began)
    return {"seconds": statistics.median(seconds), "result": result}


def formlang():
    def symbol(item):
        return Variable(item["variable"]) if "variable" in item else Terminal(item["terminal"])

    productions = {Production(Variable(head), list(map(symbol, body))) for head, body in rules}
    return CFG(start_symbol=Variable(start), productions=productions)


def normalized():
    grammar = formlang()
    grammar.to_normal_form()
    return grammar


def earley():
    names = {head: f"v{index}" for index, (head, _) in enumerate(rules)}
    bodies = {name: [] for name in names.values()}
    for head, body in rules:
        items = (names[i["variable"]] if "variable" in i else json.dumps(i["terminal"]) for i in body)
        bodies[names[head]].append(" ".join(items))
    text = "".join(f"{name}: {' | '.join(own)}\n" for name, own in bodies.items())
    return Lark(text, start=names[start], parser="earley", lexer="basic", ambiguity="forest")


# Each peer's preparation is left out of its time, and lark builds no tree.
if word is None:
    peers = {"pyformlang": median(formlang, lambda cfg: len(cfg.to_normal_form().productions))}
else:
    peers = {"lark": median(earley, lambda parser: parser.parse(word) is not None)}
    if len(word) <= case["longest_for_cyk"]:
        peers["pyformlang"] = median(normalized, lambda cfg: cfg.contains(word))
json.dump(peers, sys.stdout)
