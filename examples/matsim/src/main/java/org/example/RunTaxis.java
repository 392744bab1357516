package org.example;

import org.matsim.core.config.Config;
import org.matsim.core.config.ConfigUtils;
import org.matsim.core.controler.Controler;
import org.matsim.core.scenario.ScenarioUtils;
import org.voltcab.matsim.VoltcabConfigGroup;
import org.voltcab.matsim.VoltcabModule;

/** Takes a config file, and then any of MATSim's --config: overrides. */
public class RunTaxis {
    public static void main(String[] args) {
        Config config = ConfigUtils.loadConfig(args, new VoltcabConfigGroup());
        VoltcabConfigGroup.of(config).setStrategy("assignment").set("maxWaitSeconds", 900);

        Controler controler = new Controler(ScenarioUtils.loadScenario(config));
        controler.addOverridingModule(new VoltcabModule());
        controler.run();
    }
}
