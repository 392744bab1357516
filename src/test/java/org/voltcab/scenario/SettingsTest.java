package org.voltcab.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @Test
    void lastPriceOfTheDayRunsOnPastMidnight() {
        Tariff tariff = Tariff.parse("07:00=0.45, 23:00=0.15");

        assertThat(tariff.pricePerKwh(7 * 3600 - 1)).isEqualTo(0.15);
        assertThat(tariff.pricePerKwh(31 * 3600)).isEqualTo(0.45);
        assertThat(tariff.nextChangeSeconds(31 * 3600)).isEqualTo(47 * 3600);
        assertThat(tariff.meanPricePerKwh()).isCloseTo((16 * 0.45 + 8 * 0.15) / 24, within(1e-12));
    }

    @Test
    void fareHasItsMinimum() {
        Prices prices = Prices.of(Settings.DEFAULTS);

        assertThat(prices.fare(600, 5000)).isCloseTo(2.55 + 3.5 + 5.45, within(1e-12));
        assertThat(prices.fare(60, 500)).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "minSoc | 30 | did you mean 0.3?",
                "minSoc | 0,3 | a point for decimals",
                "maxWaitSeconds | 5 min | hh:mm:ss or seconds",
                "maxWaitSeconds | -5 | hh:mm:ss or seconds",
                "objective | money | wait, profit",
                "maxFleetPowerKw | 0 | above 0",
                "pricePerKwh | 7=0.3 | 07:00=0.45",
                "pricePerKwh | 07:00=0.3, 7:00=0.4 | once",
                "pricePerKwh | NaN | plain number"
            })
    void badValueIsRefusedWithItsRemedy(String name, String text, String remedy) {
        Setting<?> setting = CoreSettings.ALL.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow();

        assertThatThrownBy(() -> Settings.DEFAULTS.with(name, text).get(setting))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, text, remedy);
    }
}
