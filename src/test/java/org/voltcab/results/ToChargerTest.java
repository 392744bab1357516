package org.voltcab.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.voltcab.testing.Script;
import org.voltcab.testing.Story;
import org.voltcab.testing.Town;

class ToChargerTest {
    @Test
    void onlyTheWayToAChargerCounts() {
        // A ──1 km── B ──1 km── C ──1 km── D
        Story story = Town.line("A", "B", "C", "D")
                .station("plug", "D", 1)
                .taxi("t", "A", 0.5)
                .run(new Script()
                        .at(0, desk -> desk.move("t", "B"))
                        .at(200, desk -> desk.charge("t", "plug", 0.6))
                        .at(1000, desk -> desk.move("t", "A")));

        assertThat(story.figure("km_empty")).isEqualTo(6.003);
        assertThat(story.figure("km_to_charger")).isEqualTo(2.001);
    }

    @Test
    void aWayThatIsGivenUpCountsAsFarAsItWasDriven() {
        Story story = Town.line("A", "B", "C", "D")
                .station("plug", "D", 1)
                .taxi("t", "A", 0.5)
                .run(new Script().at(0, desk -> desk.charge("t", "plug", 0.6)).at(150, desk -> desk.move("t", "A")));

        assertThat(story.figure("km_to_charger")).isEqualTo(2);
    }
}
