const TOKEN = "ronda.token";
const PATIENCE_MILLIS = 15_000;
const SEND_TRIES = 3;

/** A refusal, with the service's own words. The status is 0 if the service did not answer. */
export class ApiError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {string | null} token @param {boolean} [lasting] Whether it outlives the tab. */
export function keepToken(token, lasting) {
  sessionStorage.removeItem(TOKEN);
  localStorage.removeItem(TOKEN);
  if (token) (lasting ? localStorage : sessionStorage).setItem(TOKEN, token);
}

/** @param {string} path @param {RequestInit} init */
export async function request(path, init) {
  const token = sessionStorage.getItem(TOKEN) ?? localStorage.getItem(TOKEN);
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  if (init.body) headers.set("Content-Type", "application/json");
  // Under the page's own policy, no-referrer, some browsers would send "Origin: null", which the service refuses.
  const response = await fetch(path, { ...init, headers, referrerPolicy: "same-origin" }).catch(() => {
    throw new ApiError(0, "Ronda did not answer");
  });
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({}));
  throw new ApiError(response.status, refusal.error ?? `the answer was ${response.status}`);
}

/** A GET, or with a body a POST. @template T @param {string} path @param {unknown} [body] @returns {Promise<T>} */
export async function ask(path, body) {
  const post = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
  return (await request(path, { ...post, signal: AbortSignal.timeout(PATIENCE_MILLIS) })).json();
}

/** @param {"v1" | "console"} root @param {string} region @param {string} route @param {Record<string, string>} [query] */
export function regionPath(root, region, route, query) {
  return `${root}/regions/${encodeURIComponent(region)}/${route}${query ? `?${new URLSearchParams(query)}` : ""}`;
}

/** Not `crypto.randomUUID`, which needs TLS. @param {string} prefix */
export function newId(prefix) {
  const letters = [...crypto.getRandomValues(new Uint8Array(10))].map((byte) => (byte % 36).toString(36));
  return `${prefix}-${letters.join("")}`;
}

/**
 * Resolves once Kafka has the event. A retry has the same id, so the event counts once.
 * @param {string} region @param {string} type @param {Record<string, unknown>} fields
 */
export async function sendEvent(region, type, fields) {
  /** @type {{time: number}} */
  const now = await ask("console/now");
  const event = { id: newId("console"), type, region, time: new Date(now.time * 1000).toISOString(), ...fields };
  for (let attempt = 1; ; attempt++) {
    try {
      return await ask("v1/events", event);
    } catch (failure) {
      if (attempt === SEND_TRIES || !isPassing(failure)) throw failure;
      await pause(500);
    }
  }
}

/** @param {unknown} failure */
export function statusOf(failure) {
  return failure instanceof ApiError ? failure.status : 0;
}

/** @param {unknown} failure */
export function messageOf(failure) {
  const message = failure instanceof Error ? failure.message : String(failure);
  return message.charAt(0).toUpperCase() + message.slice(1);
}

/** @param {number} millis */
export function pause(millis) {
  return new Promise((resolve) => setTimeout(resolve, millis));
}

/** @param {unknown} failure */
function isPassing(failure) {
  return [0, 429, 502, 503, 504].includes(statusOf(failure));
}
