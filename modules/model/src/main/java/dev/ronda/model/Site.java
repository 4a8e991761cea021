package dev.ronda.model;

import org.jspecify.annotations.Nullable;

/** A named place. {@code account} is the number by which an alarm receiver knows it. */
public record Site(
        String id,
        @Nullable Point point,
        @Nullable String territory,
        @Nullable String account,
        @Nullable String name) {
    public static Site of(String id, @Nullable Point point) {
        return new Site(id, point, null, null, null);
    }

    public Site withTerritory(@Nullable String newTerritory) {
        return new Site(id, point, newTerritory, account, name);
    }

    public Site withAccount(@Nullable String newAccount) {
        return new Site(id, point, territory, newAccount, name);
    }

    public Site withName(@Nullable String newName) {
        return new Site(id, point, territory, account, newName);
    }

    public Place place() {
        return new Place(id, point);
    }
}
