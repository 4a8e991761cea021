package dev.ronda.formats.json;

import dev.ronda.model.Plan;
import dev.ronda.model.message.Alert;
import dev.ronda.model.message.Command;
import dev.ronda.model.message.Decision;
import dev.ronda.model.message.RouteUpdate;
import java.time.ZoneId;

/** What the dispatcher publishes, as bytes. */
public final class Messages {
    private Messages() {}

    public static byte[] encode(Command command, ZoneId zone) {
        return Json.bytes(Codecs.COMMAND.write(command, zone));
    }

    public static byte[] encode(RouteUpdate update, ZoneId zone) {
        return Json.bytes(Codecs.ROUTE_UPDATE.write(update, zone));
    }

    public static byte[] encode(Alert alert, ZoneId zone) {
        return Json.bytes(Codecs.ALERT.write(alert, zone));
    }

    public static byte[] encode(Decision decision, ZoneId zone) {
        return Json.bytes(Codecs.DECISION.write(decision, zone));
    }

    public static byte[] encode(Plan plan, ZoneId zone) {
        return Json.bytes(Codecs.PLAN.write(plan, zone));
    }

    public static Command command(byte[] bytes) {
        return Codecs.COMMAND.read(Json.parse(bytes));
    }

    public static RouteUpdate routeUpdate(byte[] bytes) {
        return Codecs.ROUTE_UPDATE.read(Json.parse(bytes));
    }

    public static Alert alert(byte[] bytes) {
        return Codecs.ALERT.read(Json.parse(bytes));
    }

    public static Decision decision(byte[] bytes) {
        return Codecs.DECISION.read(Json.parse(bytes));
    }
}
