"""Makes a JetSeT jet from what `describeJet` in src/jetset.ts writes."""

from jetset.jet_model import Jet


def build_jet(description: dict) -> Jet:
    jet = Jet(emitters_distribution=description["emitters"])
    if description["external"]:
        jet.add_EC_component(description["external"], disk_type="BB")
    parameters = description["parameters"]
    for given in parameters:
        if given["isUserDefined"]:
            jet.add_user_par(name=given["name"], val=float(given["value"]), val_min=given["min"], val_max=given["max"])
        parameter = getattr(jet.parameters, given["name"])
        parameter.val = float(given["value"])
        if given["expression"] is None:
            parameter.frozen = given["frozen"]
        if given["fitRange"] is not None:
            parameter.fit_range = [float(end) for end in given["fitRange"]]
    for given in parameters:
        if given["expression"] is not None:
            formula = given["expression"].replace("^", "**")
            jet.make_dependent_par(par=given["name"], depends_on=given["inputs"], par_expr=formula)
    return jet
