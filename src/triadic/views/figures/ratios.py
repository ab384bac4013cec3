"""A fit's ratios, with their intervals."""

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, StrMethodFormatter

from triadic.errors import TriadicError
from triadic.results.fit import FitData
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, styled
from triadic.views.fits import shown_terms
from triadic.views.ratios import IN_WORDS, named, ratio_cell, ratios_by_term, traits_in

NONE_TO_DRAW = "There is no ratio to draw. Give a term, such as a match, a covariate or a trait."


@styled
def ratio_figure(fit: FitData) -> Figure:
    """It has the rows of the fit's table. A ratio of 0 has no place on the scale, and no mark."""
    known = ratios_by_term(fit)
    terms = [term for term in (*shown_terms(fit)[0], *traits_in([fit])) if term in known]
    if not terms:
        raise TriadicError(NONE_TO_DRAW)
    figure = Figure(figsize=(PAGE, 0.8 + 0.3 * len(terms)))
    axes = figure.add_subplot(xscale="log")
    axes.axvline(1, color=GREY, linewidth=0.6)
    for row, each in enumerate(map(known.__getitem__, terms)):
        if each.ci_low and each.ci_high:
            axes.plot([each.ci_low, each.ci_high], [row, row], color=COLOURS[0])
        if each.ratio:
            axes.plot(each.ratio, row, "o", color=COLOURS[0])
    axes.set_yticks(range(len(terms)), [literal(named(term).words) for term in terms])
    axes.set(ylim=(len(terms) - 0.5, -0.5), xlabel="times as often (1 is no effect)")
    low, high = axes.get_xlim()
    if high / low < 4:
        axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
    elif high / low < 1000:  # powers of ten alone would be too few
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    axes.minorticks_off()
    right = axes.secondary_yaxis("right")
    right.set_yticks(range(len(terms)), [ratio_cell(known[term], IN_WORDS) for term in terms])
    right.tick_params(length=0)
    right.spines["right"].set_visible(False)
    return figure
