package dev.ronda.travel;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A growing array that takes memory only around the indexes that are set. The others read as {@link #UNSET}. */
final class PagedInts {
    static final int UNSET = Integer.MAX_VALUE;

    private static final int PAGE_BITS = 8;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final int[] BLANK =
            IntStream.generate(() -> UNSET).limit(1 << PAGE_BITS).toArray();

    private int[][] pages = new int[0][];

    int get(int index) {
        int page = index >>> PAGE_BITS;
        return page < pages.length ? pages[page][index & PAGE_MASK] : UNSET;
    }

    void set(int index, int value) {
        int page = index >>> PAGE_BITS;
        int length = pages.length;
        if (page >= length) {
            pages = Arrays.copyOf(pages, Math.max(page + 1, 2 * length));
            Arrays.fill(pages, length, pages.length, BLANK);
        }
        if (pages[page] == BLANK) {
            pages[page] = BLANK.clone();
        }
        pages[page][index & PAGE_MASK] = value;
    }

    void unset(int index) {
        if (get(index) != UNSET) {
            set(index, UNSET);
        }
    }
}
