package dev.ronda.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ronda.model.BadInputException;
import dev.ronda.model.Place;
import dev.ronda.model.Point;
import dev.ronda.model.Problem;
import dev.ronda.model.Site;
import dev.ronda.model.TravelTimes;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OsrmTest {
    private static final List<Site> SITES = IntStream.range(0, 130)
            .mapToObj(index -> Site.of(
                    "site-" + index, new Point((10_000 + index % 13 * 7) / 1e3, (2_000_000 + index * 113) / 1e5)))
            .toList();
    private static final List<Place> PLACES = SITES.stream().map(Site::place).toList();
    private static final Problem PROBLEM = Problem.builder("town").sites(SITES).build();
    private static final Place FIRST = PLACES.get(0);
    private static final Place CALL = Place.at(new Point(10.5, 20.5));

    private OsrmStub stub;

    @BeforeEach
    void start() throws IOException {
        stub = new OsrmStub();
    }

    @AfterEach
    void stop() {
        stub.close();
    }

    @Test
    void aLargeMatrixIsTiledCachedAndGrownByARowAndAColumn() {
        TravelTimes times = times(false);
        assertThat(times.matrix(PLACES)).isEqualTo(expected(PLACES));
        assertThat(stub.requests).hasValue(4);
        times.matrix(PLACES.subList(20, 90));
        assertThat(stub.requests).hasValue(4);
        List<Place> more = Stream.concat(PLACES.stream(), Stream.of(CALL)).toList();
        assertThat(times.matrix(more)).isEqualTo(expected(more));
        assertThat(stub.cells).hasValue(131 * 131);
    }

    @Test
    void tilesShrinkForAServerWithALowerLimit() {
        stub.mostCells = 2000;
        assertThat(times(false).matrix(PLACES)).isEqualTo(expected(PLACES));
    }

    @Test
    void nullCellsFarSnapsAndPointsWithNoSegmentHaveNoRoute() {
        for (Point lost : List.of(new Point(10, 22), new Point(11.1, 20), OsrmStub.NO_SEGMENT)) {
            int[] known = expected(List.of(FIRST, CALL));
            assertThat(times(false).matrix(List.of(FIRST, Place.at(lost), CALL)))
                    .containsExactly(0, -1, known[1], -1, 0, -1, known[2], -1, 0);
        }
    }

    @Test
    void askingFromANewAddressToEverySiteTakesAFewRequests() {
        TravelTimes times = times(false);
        for (Place site : PLACES) {
            assertThat(times.seconds(CALL, site)).isEqualTo(expected(List.of(CALL, site))[1]);
        }
        assertThat(stub.requests).hasValue(3);
    }

    @Test
    void preparedPairsTakeOneRequest() {
        TravelTimes times = times(false);
        times.prepare(PLACES, List.of(CALL));
        PLACES.forEach(place -> times.seconds(place, CALL));
        assertThat(stub.requests).hasValue(1);
    }

    @Test
    void routesHaveGeometry() {
        assertThat(times(false).path(FIRST, CALL)).containsExactly(FIRST.point(), new Point(10.5, 20), CALL.point());
    }

    @Test
    void passingFailuresAreRetriedAFewTimes() {
        stub.failuresLeft.set(2);
        assertThat(times(false).seconds(FIRST, CALL)).isEqualTo(20_000);
        stub.failuresLeft.set(100);
        assertThatThrownBy(() -> times(false).seconds(FIRST, CALL))
                .isInstanceOf(RoutingServerException.class)
                .hasMessageContaining("503");
        assertThat(stub.requests).hasValue(6);
    }

    @Test
    void refusalsAndStrangeAnswersAreNamedAndNotRetried() {
        Map.of(
                        Map.of("code", "InvalidUrl", "message", "bad"),
                        "InvalidUrl bad",
                        "<html>",
                        "not OSRM's",
                        Map.of("code", "Ok"),
                        "missing")
                .forEach((answer, message) -> {
                    stub.fixedAnswer = answer;
                    assertThatThrownBy(() -> times(false).seconds(FIRST, CALL)).hasMessageContaining(message);
                });
        assertThat(stub.requests).hasValue(3);
    }

    @Test
    void aSilentServerTimesOut() {
        stub.gate = new CountDownLatch(1);
        OsrmClient client = new OsrmClient(new OsrmConnection(stub.url(), Duration.ofMillis(50)), 500);
        assertThatThrownBy(() -> client.route(FIRST.point(), CALL.point()))
                .hasMessageContaining("did not answer in time");
    }

    @Test
    void aSlowServerGivesAFlaggedEstimateAndLaterTheTrueTime() {
        stub.gate = new CountDownLatch(1);
        TravelTimes times = times(true);
        assertThat(times.seconds(FIRST, CALL))
                .isEqualTo(TravelProvider.AS_STATED.timesFor(PROBLEM).seconds(FIRST, CALL));
        assertThat(times.path(FIRST, CALL)).hasSize(2);
        stub.gate.countDown();
        await().atMost(Duration.ofSeconds(30)).until(() -> ((RoadTimes) times).table.size() == 2);
        assertThat(times.estimated(FIRST, CALL)).isTrue();
        assertThat(times.seconds(FIRST, CALL)).isEqualTo(20_000);
        assertThat(times.estimated(FIRST, CALL)).isFalse();
    }

    @Test
    void aServerThatIsDownGivesEstimatesThatAreNotKept() {
        stub.failuresLeft.set(Integer.MAX_VALUE);
        TravelTimes times = times(true);
        assertThat(times.matrix(PLACES))
                .isEqualTo(TravelProvider.AS_STATED.timesFor(PROBLEM).matrix(PLACES));
        assertThat(times.estimated(FIRST, CALL)).isTrue();
        stub.failuresLeft.set(0);
        await().atMost(Duration.ofSeconds(30)).until(() -> Arrays.equals(times.matrix(PLACES), expected(PLACES)));
    }

    @Test
    void aBadAddressIsRefusedWithoutRepeatingIt() {
        String host = stub.url().substring("http://".length());
        for (String address : List.of(
                host,
                "ftp://" + host,
                "http://user:secret@" + host,
                stub.url() + "?key=secret",
                "http://127.0.0.1:",
                "")) {
            assertThatThrownBy(() -> Roads.builder().osrm(address).open())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageNotContaining("secret");
        }
    }

    private TravelTimes times(boolean live) {
        return Roads.builder().osrm(stub.url() + "/").live(live).open().timesFor(PROBLEM);
    }

    private static int[] expected(List<Place> places) {
        return places.stream()
                .flatMapToInt(from ->
                        places.stream().mapToInt(to -> (int) Math.round(OsrmStub.seconds(from.point(), to.point()))))
                .toArray();
    }
}
