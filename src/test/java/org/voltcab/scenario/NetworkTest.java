package org.voltcab.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NetworkTest {
    @Test
    void aNetworkDoesNotSeeLinksThatItsBuilderGetsLater() {
        Network.Builder builder = new Network.Builder();
        int a = builder.addNode("a", 0, 0);
        int b = builder.addNode("b", 100, 0);
        builder.addLink("there", a, b, 100, 10);
        Network oneWay = builder.build();

        builder.addLink("back", b, a, 100, 10);

        assertThat(oneWay.link("back")).isEqualTo(-1);
        assertThat(builder.build().link("back")).isEqualTo(1);
    }
}
