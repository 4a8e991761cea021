import { iconButton } from "./widgets.js";

export const WORKER_COLOURS = 10;

const KEY = "ronda.theme";
const SYSTEM_DARK = matchMedia("(prefers-color-scheme: dark)");

/** The style sheet's colours, for canvases. */
export class Palette {
  constructor() {
    const style = getComputedStyle(document.documentElement);
    /** @param {string} name */
    const read = (name) => style.getPropertyValue(`--${name}`).trim();
    this.text = read("text");
    this.muted = read("muted");
    this.faint = read("faint");
    this.line = read("line");
    this.surface = read("surface");
    this.raised = read("raised");
    this.land = read("land");
    this.streets = [read("street-major"), read("street"), read("street")];
    this.accent = read("accent");
    this.danger = read("danger");
    this.font = read("font");
    this.workers = Array.from({ length: WORKER_COLOURS }, (_, index) => read(`c${index}`));
  }

  /** @param {number} index */
  worker(index) {
    return this.workers[index % WORKER_COLOURS] ?? this.accent;
  }
}

/** Follows the system's theme until the returned button is pressed. Each change fires `themechange` on the window. */
export function themeButton() {
  const root = document.documentElement;
  /** @param {string | null} chosen */
  const apply = (chosen) => {
    root.dataset.theme = chosen ?? (SYSTEM_DARK.matches ? "dark" : "light");
    dispatchEvent(new Event("themechange"));
  };
  apply(storage()?.getItem(KEY) ?? null);
  SYSTEM_DARK.addEventListener("change", () => apply(storage()?.getItem(KEY) ?? null));
  return iconButton("theme", "Switch between light and dark", () => {
    const next = root.dataset.theme === "dark" ? "light" : "dark";
    storage()?.setItem(KEY, next);
    apply(next);
  });
}

/** A report shown in a mail client's sandbox has none. */
function storage() {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}
