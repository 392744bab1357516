package org.voltcab.report;

import java.util.List;
import org.voltcab.control.TaxiState;

/** The name and colour of each taxi state, the same in every chart and map. The hues are Okabe and Ito's. */
record Looks(String name, String colour) {
    /** From the bottom of a stacked chart to its top. */
    static final List<TaxiState> STACKING_ORDER = List.of(
            TaxiState.CARRYING,
            TaxiState.FETCHING,
            TaxiState.MOVING,
            TaxiState.TO_CHARGER,
            TaxiState.QUEUED,
            TaxiState.CHARGING,
            TaxiState.STRANDED,
            TaxiState.IDLE,
            TaxiState.OFF_DUTY);

    static Looks of(TaxiState state) {
        return switch (state) {
            case OFF_DUTY -> new Looks("Off duty", "#e8ebee");
            case IDLE -> new Looks("Idle", "#a3abb3");
            case MOVING -> new Looks("Repositioning", "#e69f00");
            case FETCHING -> new Looks("To a pickup", "#56b4e9");
            case CARRYING -> new Looks("With riders", "#0072b2");
            case TO_CHARGER -> new Looks("To a charger", "#cc79a7");
            case QUEUED -> new Looks("Queued", "#d55e00");
            case CHARGING -> new Looks("Plugged in", "#009e73");
            case STRANDED -> new Looks("Stranded", "#000000");
        };
    }

    static Chart addSeries(Chart chart, TaxiState state, double[] values) {
        return chart.series(of(state).name, values).coloured(of(state).colour);
    }
}
