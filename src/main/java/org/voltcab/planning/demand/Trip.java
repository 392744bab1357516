package org.voltcab.planning.demand;

/** A ride that one taxi made. */
public record Trip(int startSeconds, int endSeconds, int fromLink, int toLink, double meters) {}
