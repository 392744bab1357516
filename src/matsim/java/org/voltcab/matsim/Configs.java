package org.voltcab.matsim;

import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.matsim.contrib.dvrp.run.DvrpConfigGroup;
import org.matsim.contrib.ev.EvConfigGroup;
import org.matsim.core.config.Config;
import org.matsim.core.config.ConfigGroup;
import org.matsim.core.config.ConfigUtils;
import org.matsim.core.config.groups.QSimConfigGroup;
import org.voltcab.formats.Config.Group;
import org.voltcab.scenario.InputException;

/** Between MATSim's config and Voltcab's. */
final class Configs {
    private Configs() {}

    /** Materialises the groups that the module needs, and makes the one setting without which DVRP refuses to run. */
    static void prepare(Config config) {
        VoltcabConfigGroup.of(config);
        ConfigUtils.addOrGetModule(config, DvrpConfigGroup.class);
        ConfigUtils.addOrGetModule(config, EvConfigGroup.class);
        // MATSim refuses a plain group, and wants a class for each. These belong to contribs that need not be there.
        List<ConfigGroup> kept = List.of(
                new ConfigGroup("multiModeTaxi") {},
                new ConfigGroup("multiModeDrt") {},
                new ConfigGroup("taxi") {},
                new ConfigGroup("drt") {},
                new ConfigGroup("otfvis") {});
        for (ConfigGroup group : kept) {
            if (isPlain(config.getModules().get(group.getName()))) {
                config.addModule(group);
            }
        }
        config.qsim().setSimStarttimeInterpretation(QSimConfigGroup.StarttimeInterpretation.onlyUseStarttime);
        if (config.qsim().getTimeStepSize() != 1) {
            throw new InputException("qsim.timeStepSize is " + config.qsim().getTimeStepSize()
                    + ". Voltcab works in whole seconds: set it to 1.");
        }
    }

    /** Whether the group was read from a file, and no class has taken it over. */
    static boolean isPlain(@Nullable ConfigGroup group) {
        return group != null && group.getClass() == ConfigGroup.class;
    }

    /** The config as it stands in memory, with any change that the user's code has made. */
    static org.voltcab.formats.Config read(Config config) {
        List<Group> modules =
                config.getModules().values().stream().map(Configs::copy).toList();
        org.voltcab.formats.Config read = org.voltcab.formats.Config.of(fileOf(config.getContext()), modules);
        // Only the loaded network is used, and the user's code may have built it.
        return config.network().getInputFile() == null ? read.withOverrides("network.inputNetworkFile=network") : read;
    }

    private static Group copy(ConfigGroup group) {
        Map<String, String> params = new TreeMap<>();
        group.getParams().forEach((name, value) -> params.put(name, String.valueOf(value)));
        List<Group> sets = new ArrayList<>();
        group.getParameterSets().values().forEach(ofType -> ofType.forEach(set -> sets.add(copy(set))));
        return new Group(group.getName(), params, sets);
    }

    private static Path fileOf(URL context) {
        String fault =
                "The config comes from " + context + ". Voltcab reads taxis and chargers from files: download them"
                        + " with the config, and load that copy.";
        if (!context.getProtocol().equals("file")) {
            throw new InputException(fault);
        }
        try {
            Path path = Path.of(context.toURI());
            return Files.isDirectory(path) ? path.resolve("config") : path;
        } catch (URISyntaxException e) {
            throw new InputException(fault, e);
        }
    }
}
