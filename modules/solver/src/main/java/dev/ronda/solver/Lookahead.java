package dev.ronda.solver;

/** Where the scenarios of future alarms come from. */
public enum Lookahead {
    /** The forecast is ignored. */
    NONE,
    /** Plain sampling, with the same draws for every plan compared. */
    SAMPLING,
    /** The tree of Corrêa (2024), pruned by probability and Hamming distance. */
    TREE
}
