package org.voltcab.matsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.voltcab.release.Api;
import org.voltcab.release.Listing;

class ApiTest {
    @Test
    void entryPointsAreAsListed() throws Exception {
        Api api = Api.of(Path.of("src/matsim/java"), "matsim");

        assertThat(api.undocumented()).isEmpty();
        Listing.check(
                Path.of("src/test/resources/released/api-matsim.txt"),
                api.signatures(),
                "mvn -Pmatsim -Dquick -Dvoltcab.update test -Dtest=ApiTest");
    }
}
