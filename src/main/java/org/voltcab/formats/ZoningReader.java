package org.voltcab.formats;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Zoning;

/** Reads the setting {@code zonesFile}. Found as a service, so that only a run with zones loads their libraries. */
public interface ZoningReader {
    /**
     * The zone of each link.
     *
     * @param idAttribute the attribute that names a zone; empty to go by the usual names
     */
    Zoning read(Path file, String idAttribute, Network network, Consumer<String> notes);
}
