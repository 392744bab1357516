package org.voltcab.matsim;

import org.matsim.api.core.v01.Id;
import org.matsim.api.core.v01.Scenario;
import org.matsim.api.core.v01.network.Link;
import org.matsim.api.core.v01.population.Activity;
import org.matsim.api.core.v01.population.Person;
import org.matsim.api.core.v01.population.Plan;
import org.matsim.core.population.PopulationUtils;

/** Adds people to a MATSim scenario in a {@code Town}. */
final class People {
    private People() {}

    /** Someone who leaves one place at this time for another. */
    static Plan add(Scenario scenario, String id, int seconds, String mode, String from, String to) {
        Person person = scenario.getPopulation().getFactory().createPerson(Id.createPersonId(id));
        scenario.getPopulation().addPerson(person);
        Plan plan = PopulationUtils.createPlan(person);
        person.addPlan(plan);
        stay(scenario, plan, "dummy", from).setEndTime(seconds);
        PopulationUtils.createAndAddLeg(plan, mode);
        stay(scenario, plan, "dummy", to);
        return plan;
    }

    static Activity stay(Scenario scenario, Plan plan, String type, String place) {
        Link link = scenario.getNetwork().getLinks().get(Id.createLinkId(place));
        Activity activity = PopulationUtils.createAndAddActivityFromCoord(plan, type, link.getCoord());
        activity.setLinkId(link.getId());
        return activity;
    }
}
