package org.voltcab.planning.site;

import java.util.Locale;
import org.voltcab.planning.siting.Siting;
import org.voltcab.planning.siting.SitingProblem;
import org.voltcab.planning.siting.SitingSolver;

/** The two models. */
public enum Objective {
    P_MEDIAN,
    MIN_MAX;

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Siting solve(SitingSolver solver, SitingProblem problem, int stations) {
        return this == P_MEDIAN ? solver.pMedian(problem, stations) : solver.minMax(problem, stations);
    }
}
