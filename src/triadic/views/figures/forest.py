"""Closure across datasets, against each one's null."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from triadic.results.fit import FitData
from triadic.results.saved import NotRun
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, styled
from triadic.views.sentences.swaps import p_of


@styled
def forest_figure(fits: Mapping[str, FitData | NotRun]) -> Figure:
    figure = Figure(figsize=(PAGE, 1.3 + 0.35 * len(fits)))
    axes = figure.add_subplot()
    axes.use_sticky_edges = False
    verdicts = []
    for row, fit in enumerate(fits.values()):
        if isinstance(fit, NotRun):
            verdicts.append("not run")
            continue
        closure, test = fit.coefficients.get("closure"), fit.test
        if test and test.null_mean is not None and test.null_sd is not None:
            band = {"color": COLOURS[4], "label": "swap test's null: mean ± 2 sd"}
            axes.barh(row, 4 * test.null_sd, 0.45, test.null_mean - 2 * test.null_sd, **band)
        if closure:
            robust = closure.robust_ci_high
            reach = (closure.ci_high if robust is None else robust) - closure.estimate
            label = f"estimate, with its 95% {'Wald' if robust is None else 'robust'} interval"
            axes.errorbar(closure.estimate, row, xerr=reach, fmt="o", color=COLOURS[0], label=label)
        verdict = "not tested" if closure else "not run"
        if test:
            powerless = test.verdict == "no power"
            verdict = "no power" if powerless else f"swap {p_of(test)}"
        verdicts.append(verdict)
    axes.axvline(0, color=GREY, linewidth=0.6, zorder=0)
    axes.set_yticks(range(len(fits)), [literal(name) for name in fits])
    axes.set(ylim=(len(fits) - 0.5, -0.5), xlabel="closure coefficient")
    right = axes.secondary_yaxis("right")
    right.set_yticks(range(len(fits)), verdicts)
    right.tick_params(length=0)
    right.spines["right"].set_visible(False)
    handles = {label: mark for mark, label in zip(*axes.get_legend_handles_labels(), strict=True)}
    figure.legend(handles.values(), handles, loc="outside upper center", ncols=2)
    return figure
