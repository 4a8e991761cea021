package dev.ronda.formats.json;

import dev.ronda.model.AlarmRate;
import dev.ronda.model.Job;
import dev.ronda.model.Plan;
import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Problem;
import dev.ronda.model.Route;
import dev.ronda.model.Shift;
import dev.ronda.model.Site;
import dev.ronda.model.Stop;
import dev.ronda.model.Summary;
import dev.ronda.model.Unassigned;
import dev.ronda.model.Worker;
import dev.ronda.model.event.Event;
import dev.ronda.model.message.Alert;
import dev.ronda.model.message.Command;
import dev.ronda.model.message.Decision;
import dev.ronda.model.message.RouteUpdate;

/** The codec of each record. */
public final class Codecs {
    public static final Codec<Problem> PROBLEM = new Codec<>(ProblemJson::read, ProblemJson::write);
    public static final Codec<Site> SITE = new Codec<>(ProblemJson::readSite, ProblemJson::writeSite);
    public static final Codec<Worker> WORKER = new Codec<>(WorkerJson::read, WorkerJson::write);
    public static final Codec<Shift> SHIFT = new Codec<>(WorkerJson::readShift, WorkerJson::writeShift);
    public static final Codec<Job> JOB = new Codec<>(JobJson::read, JobJson::write);
    public static final Codec<PossibleAlarm> POSSIBLE_ALARM =
            new Codec<>(ProblemJson::readPossibleAlarm, ProblemJson::writePossibleAlarm);
    public static final Codec<AlarmRate> RATE = new Codec<>(ProblemJson::readRate, ProblemJson::writeRate);
    public static final Codec<Plan> PLAN = new Codec<>(PlanJson::read, PlanJson::write);
    public static final Codec<Route> ROUTE = new Codec<>(PlanJson::readRoute, PlanJson::writeRoute);
    public static final Codec<Stop> STOP = new Codec<>(PlanJson::readStop, PlanJson::writeStop);
    public static final Codec<Unassigned> UNASSIGNED = new Codec<>(PlanJson::readUnassigned, PlanJson::writeUnassigned);
    public static final Codec<Summary> SUMMARY = new Codec<>(PlanJson::readSummary, PlanJson::writeSummary);
    public static final Codec<Event> EVENT = new Codec<>(EventJson::read, EventJson::write);
    public static final Codec<Command> COMMAND = new Codec<>(MessageJson::readCommand, MessageJson::writeCommand);
    public static final Codec<RouteUpdate> ROUTE_UPDATE =
            new Codec<>(MessageJson::readRouteUpdate, MessageJson::writeRouteUpdate);
    public static final Codec<Alert> ALERT = new Codec<>(MessageJson::readAlert, MessageJson::writeAlert);
    public static final Codec<Decision> DECISION = new Codec<>(MessageJson::readDecision, MessageJson::writeDecision);
    public static final Codec<Decision.Candidate> CANDIDATE =
            new Codec<>(MessageJson::readCandidate, MessageJson::writeCandidate);
    public static final Codec<Decision.RuledOut> RULED_OUT =
            new Codec<>(MessageJson::readRuledOut, MessageJson::writeRuledOut);

    private Codecs() {}
}
