package org.voltcab.control;

import java.util.List;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Request;

/**
 * What a strategy may order. An order replaces the taxi's last one and shows in the view at once. A driving taxi
 * turns at the end of its link, and one at a charger leaves it. An impossible order throws {@link OrderException}.
 */
public interface Orders {
    /**
     * Serve these stops in this order. They must drop off every rider, and each pickup must be of a request that is
     * open or already this taxi's. Requests left out become open again; an empty list makes an empty taxi idle.
     */
    void serve(TaxiView taxi, List<Stop> stops);

    /** Drive to the end of this link and wait there. The taxi must have no riders and no stops. */
    void move(TaxiView taxi, int link);

    /**
     * Drive to the charger, queue, and charge until this state of charge or this time, whichever comes first. The
     * taxi must have no riders and no stops. One that is already at this charger keeps its place.
     */
    void charge(TaxiView taxi, Charger charger, double untilSoc, int untilSeconds);

    /** Charge until this state of charge, at the station's {@linkplain StationView#bestCharger best charger}. */
    void charge(TaxiView taxi, StationView station, double untilSoc);

    /** Leave the plug or the queue, or give up the drive to the charger. */
    void stopCharging(TaxiView taxi);

    /** Turn an open request down for good. */
    void reject(Request request);
}
