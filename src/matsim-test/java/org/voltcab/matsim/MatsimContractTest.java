package org.voltcab.matsim;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.voltcab.testing.EngineContract;
import org.voltcab.testing.TestEngine;

class MatsimContractTest extends EngineContract {
    @TempDir
    private Path scratch;

    @Override
    protected TestEngine engine() {
        return new InMatsim(scratch);
    }

    /** The QSim takes a second to put a taxi on the road, and no story has more than three drives. */
    @Override
    protected int slackSeconds() {
        return 3;
    }
}
