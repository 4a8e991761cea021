package dev.ronda.solver.part;

/** Why no shift at all can fill some role of a job, in the order in which the rules are tried. */
public enum Obstacle {
    NONE,
    SKILL,
    TERRITORY,
    STOCK,
    WINDOW
}
