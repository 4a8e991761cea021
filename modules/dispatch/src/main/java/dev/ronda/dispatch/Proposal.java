package dev.ronda.dispatch;

/** What a search found, for {@link Dispatcher#adopt}. */
public final class Proposal {
    Proposal() {}
}
