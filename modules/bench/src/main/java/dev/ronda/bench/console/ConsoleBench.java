package dev.ronda.bench.console;

import picocli.CommandLine.Command;

/** Groups the benchmarks of the control room. */
@Command(
        name = "console",
        description = "The control room: the page's speed, what-if, and the dashboard.",
        subcommands = {PageCommand.class, WhatIfCommand.class, DashboardCommand.class})
public final class ConsoleBench {}
