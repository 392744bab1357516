package org.voltcab.matsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.matsim.api.core.v01.Coord;
import org.matsim.core.utils.geometry.transformations.TransformationFactory;

/** Voltcab's heavy libraries on one class path with MATSim's. The solvers' own tests run in this profile too. */
class LibrariesTest {
    @Test
    void geoToolsIsThereOnceAndKnowsUtm() throws IOException {
        assertThat(Collections.list(getClass().getClassLoader().getResources("org/geotools/referencing/CRS.class")))
                .hasSize(1);

        // The central meridian of zone 18 meets the equator at the zone's false easting.
        Coord origin = TransformationFactory.getCoordinateTransformation(TransformationFactory.WGS84, "EPSG:32618")
                .transform(new Coord(-75, 0));

        assertThat(origin.getX()).isCloseTo(500_000, within(1e-3));
        assertThat(origin.getY()).isCloseTo(0, within(1e-3));
    }

    @Test
    void duckDbAnswers() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                ResultSet sum = connection.createStatement().executeQuery("SELECT sum(range) FROM range(101)")) {
            assertThat(sum.next()).isTrue();
            assertThat(sum.getInt(1)).isEqualTo(5050);
        }
    }
}
