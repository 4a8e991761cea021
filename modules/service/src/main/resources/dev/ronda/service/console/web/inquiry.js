/** @import {Picture} from "./picture.js" */
/** @import {Choice, Decision, Job, WhatIf} from "./types.js" */
import { ask, messageOf, regionPath, statusOf } from "./client.js";

/** Workers move, so an answer about who could go does not last. */
const FRESH_MILLIS = 3000;

/** What the service says about the chosen job or place, which the stream does not carry. */
export class Inquiry {
  /** @type {Job | undefined} */
  job;
  /** @type {Decision[]} */
  decisions = [];
  /** @type {WhatIf | undefined} */
  whatIf;
  /** @type {string | undefined} */
  failure;
  #askedAt = -Infinity;
  #askedAbout = "";
  #asking = false;

  /** @param {string} region @param {Choice} choice @param {() => void} changed */
  constructor(region, choice, changed) {
    this.region = region;
    this.choice = choice;
    this.changed = changed;
  }

  /** Asks again if the answer is old, or if the picture shows that it is out of date. @param {Picture} picture */
  async refresh(picture) {
    const { job, place } = this.choice;
    if (job === undefined && !place) return;
    const about =
      job === undefined
        ? ""
        : JSON.stringify([
            picture.parts.decisions.find((dispatch) => dispatch.job === job)?.id,
            picture.parts.unassigned.jobs.some((left) => left.job === job),
            picture.visits((stop) => stop.job === job).map((visit) => visit.worker),
          ]);
    if (this.#asking || (about === this.#askedAbout && performance.now() < this.#askedAt + FRESH_MILLIS)) return;
    this.#asking = true;
    try {
      if (job === undefined)
        this.whatIf = await ask(regionPath("v1", this.region, "what-if"), {
          kind: "alarm",
          duration: picture.parts.region.alarmSeconds,
          ...place,
        });
      else await this.#askAbout(job, picture);
      this.failure = undefined;
    } catch (failure) {
      this.failure =
        statusOf(failure) === 404
          ? "The dispatcher has no such job: it is new, cancelled or long past."
          : messageOf(failure);
    }
    this.#asking = false;
    this.#askedAbout = about;
    this.#askedAt = performance.now();
    this.changed();
  }

  /** @param {string} job @param {Picture} picture */
  async #askAbout(job, picture) {
    /** @type {{decisions: Decision[]}} */
    const { decisions } = await ask(regionPath("v1", this.region, "decisions", { job }));
    this.decisions = decisions;
    this.job = await ask(regionPath("console", this.region, "job", { job }));
    this.changed();
    if (isOpen(job, picture)) this.whatIf = await ask(regionPath("v1", this.region, "what-if", { job }));
  }
}

/** Whether any of a job is still to do. @param {string} job @param {Picture} picture */
export function isOpen(job, picture) {
  const visits = picture.visits((stop) => stop.job === job);
  const listed = [...picture.parts.calls, ...picture.parts.unassigned.jobs].some((each) => each.job === job);
  return listed || visits.some((visit) => !visit.done);
}
