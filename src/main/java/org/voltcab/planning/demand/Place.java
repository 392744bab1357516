package org.voltcab.planning.demand;

/** A place where a station could stand, at the end of a link. */
public record Place(String id, int link) {}
