package org.voltcab.control;

/** The three parts that run a fleet, for one run. One object may play several parts. */
public record Strategy(Dispatcher dispatcher, ChargingPolicy charging, Rebalancer rebalancer) {}
