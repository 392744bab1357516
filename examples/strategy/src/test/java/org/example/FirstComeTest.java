package org.example;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.voltcab.testing.Story;
import org.voltcab.testing.StrategyContract;
import org.voltcab.testing.Town;

class FirstComeTest extends StrategyContract {
    @Override
    protected String strategy() {
        return "first-come";
    }

    @Test
    void theOlderRequestGoesFirstAlthoughItIsFartherAway() {
        // A ──1 km── B ──1 km── C ──1 km── D
        Story story = Town.line("A", "B", "C", "D")
                .taxi("cab", "A", 1)
                .request("ann", 0, "A", "B")
                .request("bob", 10, "D", "C")
                .request("cat", 20, "B", "A")
                .until(2000)
                .run("first-come");

        assertThat(story.diaryOf("cab")).containsSubsequence("pick up ann", "pick up bob", "pick up cat");
    }
}
