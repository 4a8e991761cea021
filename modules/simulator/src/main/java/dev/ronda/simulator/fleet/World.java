package dev.ronda.simulator.fleet;

import dev.ronda.model.Region;
import dev.ronda.model.TravelTimes;

/** What all vehicles share. */
record World(Region region, TravelTimes travel, Noise noise, JobBook jobs, Radio radio) {}
