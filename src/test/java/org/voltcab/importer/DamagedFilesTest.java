package org.voltcab.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.voltcab.Mutants;
import org.voltcab.importer.chargers.ChargerImport;
import org.voltcab.importer.geo.StreetMap;
import org.voltcab.importer.geo.ZoningFile;
import org.voltcab.importer.osm.NetworkImport;
import org.voltcab.importer.trips.TripImport;
import org.voltcab.importer.trips.TripOptions;

/** A damaged file is read, or refused with a message. Nothing else may come of it. */
@Timeout(120)
@Tag("slow")
class DamagedFilesTest {
    private static final int MUTANTS = Mutants.COUNT;

    @TempDir
    Path folder;

    private final StreetMap map = GridStreets.TOWN.map();

    private interface Parser {
        void read(Path file) throws IOException;
    }

    private void damage(String name, String sample, Parser parser) throws IOException {
        damage(name, sample.getBytes(StandardCharsets.UTF_8), MUTANTS, parser);
    }

    private void damage(String name, byte[] sample, int mutants, Parser parser) throws IOException {
        Path file = Files.write(folder.resolve(name), sample);
        assertThat(Mutants.refusals(file, mutants, () -> parser.read(file)))
                .as("refused mutants of " + name)
                .isNotEmpty();
    }

    @Test
    void maps() throws IOException {
        Parser parser = file -> NetworkImport.read(file, NetworkImport.RoadOptions.DEFAULTS, new ImportReport());
        damage(
                "map.osm",
                Samples.osm("0 1 2|maxspeed=25 mph|lanes=3", "2 12 10 0|oneway=yes")
                        .replaceAll("<node id='(\\d\\d(?<!1[02])|[3-9])'.*\n", ""),
                parser);
        damage("map.pbf", Samples.pbf(), MUTANTS, parser);
    }

    @Test
    void trips() throws IOException {
        Parser parser = file -> TripImport.read(List.of(file), map, null, new TripOptions(), new ImportReport());
        String table =
                "start,end,distance,pax,o_lat,o_lon,d_lat,d_lon\n1/15/2015 6:05 PM,2015-01-15T18:15:00-05:00,\"3,1\",2,40.7,-74,40.72,-73.99\n";
        damage("trips.csv", table, parser);
        damage(
                "days.csv",
                "date;time;duration;o_x;o_y;d_x;d_y\n15 Jan 2015;18:05;600;584480;4505930;585300;4508160\n",
                parser);
        damage("porto.csv", "TIMESTAMP,POLYLINE\n1421363100,\"[[-74,40.7],[-74,40.701],[-74,40.702]]\"\n", parser);
        damage("trips.zip", Samples.zip(Map.of("a.csv", table.getBytes(StandardCharsets.UTF_16))), MUTANTS, parser);
        damage(
                "cab.txt",
                "40.72 -73.99 0 1421363700\n40.7 -74.0 1 1421363100\n40.7 -74.0 0 1421363000\n"
                        .getBytes(StandardCharsets.UTF_8),
                MUTANTS / 8,
                parser);
    }

    @Test
    void chargers() throws IOException {
        Parser parser =
                file -> ChargerImport.read(file, map, ChargerImport.ChargerOptions.DEFAULTS, new ImportReport());
        damage("list.json", Samples.OPEN_CHARGE_MAP, parser);
        damage("list.csv", "id,lat,lon,kw,plugs\n\"a\",40°42'N,-74,22 kW,2\n", parser);
    }

    @Test
    void zones() throws IOException {
        Parser parser = file -> ZoningFile.read(file, "", GridStreets.TOWN.network(), note -> {});
        damage("zones.json", Samples.ZONES, parser);
        damage("zones.csv", "link,zone\n0>1,a\n1>0,b\n", parser);
        Map<String, byte[]> parts = Samples.shapefile(-74.001, 40.699, 0.002);
        parts.put(
                "prj",
                "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]"
                        .getBytes(StandardCharsets.UTF_8));
        for (var part : parts.entrySet()) {
            Files.write(folder.resolve("z." + part.getKey()), part.getValue());
        }
        for (var part : parts.entrySet()) {
            damage("z." + part.getKey(), part.getValue(), MUTANTS, parser);
        }
    }
}
