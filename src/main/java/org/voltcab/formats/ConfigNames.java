package org.voltcab.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The names in MATSim's configs: those that Voltcab reads, and those that only MATSim does. */
final class ConfigNames {
    static final String VOLTCAB = "voltcab";

    private static final Map<String, String> RENAMED = Map.of(
            "controler", "controller",
            "planCalcScore", "scoring",
            "planscalcroute", "routing",
            "strategy", "replanning",
            "parallelEventHandling", "eventsManager");

    private static final String E_TAXI = "minSoc minRelativeSoc";

    /** By module or type of parameter set. */
    private static final Map<String, String> READ = Map.ofEntries(
            Map.entry("global", "randomSeed coordinateSystem"),
            Map.entry("controller", "outputDirectory"),
            Map.entry("network", "inputNetworkFile timeVariantNetwork inputChangeEventsFile inputCRS"),
            Map.entry("plans", "inputPlansFile"),
            Map.entry("vehicles", "vehiclesFile"),
            Map.entry("qsim", "startTime endTime"),
            Map.entry("ev", "chargersFile vehiclesFile"),
            Map.entry("dvrp", "networkModes networkMode"),
            Map.entry("taxi", "mode taxisFile pickupDuration dropoffDuration useModeFilteredSubnetwork"),
            Map.entry("drt", "mode vehiclesFile stopDuration useModeFilteredSubnetwork"),
            Map.entry("RuleBasedETaxiOptimizer", E_TAXI),
            Map.entry("AssignmentETaxiOptimizer", E_TAXI),
            Map.entry("multiModeTaxi", ""),
            Map.entry("multiModeDrt", ""),
            Map.entry(VOLTCAB, ""));

    private static final Map<String, String> MATSIM_ONLY = Map.of(
            "global",
            "numberOfThreads defaultDelimiter insistingOnDeprecatedConfigVersion",
            "controller",
            "firstIteration lastIteration routingAlgorithmType runId enableLinkToLinkRouting eventsFileFormat"
                    + " snapshotFormat writeEventsInterval writePlansInterval writeTripsInterval overwriteFiles"
                    + " createGraphs createGraphsInterval dumpDataAtEnd cleanItersAtEnd compressionType mobsim"
                    + " createScoringFunctionType memoryObserverInterval writeSnapshotsInterval",
            "network",
            "laneDefinitionsFile",
            "plans",
            "inputPersonAttributesFile networkRouteType inputCRS activityDurationInterpretation tripDurationHandling"
                    + " handlingOfPlansWithoutRoutingMode removingUnnecessaryPlanAttributes",
            "qsim",
            "timeStepSize snapshotperiod flowCapacityFactor storageCapacityFactor stuckTime removeStuckVehicles"
                    + " numberOfThreads trafficDynamics simStarttimeInterpretation simEndtimeInterpretation mainMode"
                    + " usePersonIdForMissingVehicleId linkDynamics vehicleBehavior snapshotStyle vehiclesSource"
                    + " insertingWaitingVehiclesBeforeDrivingVehicles useLanes seepMode notifyAboutStuckVehicles",
            "ev",
            "chargeTimeStep auxDischargeTimeStep minChargingTime enforceChargingInteractionDuration analysisOutputs"
                    + " numberOfIndividualTimeProfiles initialSocBehavior writeChargersInterval timeProfiles",
            "dvrp",
            "mobsimMode travelTimeEstimationAlpha travelTimeEstimationBeta initialTravelTimesFile",
            "taxi",
            "destinationKnown vehicleDiversion onlineVehicleTracker changeStartLinkToLastLinkInSchedule timeProfiles"
                    + " detailedStats breakIfNotAllRequestsServed numberOfThreads",
            "drt",
            "changeStartLinkToLastLinkInSchedule idleVehiclesReturnToDepots operationalScheme transitStopFile"
                    + " drtServiceAreaShapeFile writeDetailedCustomerStats numberOfThreads simulationType maxWaitTime"
                    + " maxTravelTimeAlpha maxTravelTimeBeta",
            "RuleBasedETaxiOptimizer",
            "socCheckTimeStep");

    private static final List<String> MATSIM_MODULES = words(
            "scoring replanning routing eventsManager travelTimeCalculator transit transitRouter facilities households"
                    + " counts linkStats changeMode subtourModeChoice timeAllocationMutator vspExperimental hermes");

    private ConfigNames() {}

    /** Today's name of a module. */
    static String current(String module) {
        return RENAMED.getOrDefault(module, module);
    }

    static boolean isRead(String group) {
        return READ.containsKey(group);
    }

    static List<String> read(String group) {
        return words(READ.getOrDefault(group, ""));
    }

    static List<String> known(String group) {
        List<String> known = new ArrayList<>(read(group));
        known.addAll(words(MATSIM_ONLY.getOrDefault(group, "")));
        return known;
    }

    static List<String> modules() {
        List<String> modules = new ArrayList<>(new TreeSet<>(READ.keySet()));
        modules.removeIf(name -> name.endsWith("Optimizer"));
        modules.addAll(MATSIM_MODULES);
        return modules;
    }

    /** Whether a parameter names an input file, which is so by MATSim's habit of naming. */
    static boolean isInputFile(String param) {
        return param.endsWith("File") && !param.startsWith("output") && !param.startsWith("write");
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }
}
