"""How sure each TUB's Q is."""

from ramsfile.methods.expressions import Term
from ramsfile.methods.opinions.operation import Betas, confidence_distribution
from ramsfile.methods.variation import laws
from ramsfile.model.opinions import Opinions
from ramsfile.model.parties import organisation_key
from ramsfile.model.resolved import ResolvedTub


class TubSpreads:
    """TUBs of one supplier share their draw, since independent draws would flatter redundancy."""

    def __init__(self, error_factor: float) -> None:
        self._error_factor = error_factor
        self._factors: dict[str, Term] = {}

    def law_of(self, tub: ResolvedTub, q: float, opinions: Opinions) -> Term:
        if tub.document.quantified_by == "topaas":
            return laws.scaled(q, self._factor(draw_of(tub)))
        betas = _betas_behind(tub.document.quantified_by, opinions)
        if not betas:
            return q
        return laws.counted(q, betas, f"demands of {tub.id}")

    def _factor(self, draw: str) -> Term:
        if draw not in self._factors:
            self._factors[draw] = laws.factor_around_median(self._error_factor, draw)
        return self._factors[draw]


def draw_of(tub: ResolvedTub) -> str:
    """The name of the random numbers for its TOPAAS Q."""
    if tub.supplier:
        return f"supplier {organisation_key(tub.supplier)}"
    return f"tub {tub.id}"


def _betas_behind(method: str, opinions: Opinions) -> Betas:
    if method == "demonstration" and opinions.demonstration:
        return confidence_distribution(opinions.demonstration.demands, opinions.demonstration.failures)
    if method == "update" and opinions.update:
        return opinions.update.betas
    if method == "digrel" and opinions.digrel:
        return opinions.digrel.posterior.betas
    return ()
