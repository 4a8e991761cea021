package dev.ronda.dispatch;

import dev.ronda.solver.SearchOptions;

/** An immutable snapshot of what is worth searching. It may run on any thread while the dispatcher goes on. */
public final class SearchRequest {
    private SearchRequest() {}

    /** Whether work is waiting for it: a first plan, a new ticket or a damaged route. Keep such a search short. */
    public boolean urgent() {
        return true;
    }

    /** About how many visits it covers, by which to scale the effort. */
    public int visits() {
        return 0;
    }

    /** Searches. The policy sets the look-ahead, and the seed is mixed with the request's own number. */
    public Proposal run(SearchOptions options) {
        return new Proposal();
    }
}
