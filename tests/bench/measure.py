"""Timing, and one way to print a figure beside its baseline and its target."""

import statistics
import time


def timed(action):
    start = time.perf_counter()
    action()
    return (time.perf_counter() - start) * 1000


def median(samples):
    return statistics.median(samples)


def p99(samples):
    return sorted(samples)[min(len(samples) - 1, int(len(samples) * 0.99))]


def report(name, figure, baseline_name, baseline, unit="ms", target=""):
    beside = f"{baseline_name}: {baseline:.3f} {unit}, ratio {figure / baseline:.2f}"
    if target:
        beside += f"; target: {target}"
    print(f"{name}: {figure:.3f} {unit}  ({beside})", flush=True)
