/** @import {Line, Point} from "./types.js" */
/** @typedef {[x: number, y: number]} Pixel */

/** The convex hull, by Andrew's monotone chain. @param {Pixel[]} pixels */
export function hull(pixels) {
  const sorted = [...pixels].sort((one, other) => one[0] - other[0] || one[1] - other[1]);
  /** @param {Pixel[]} ordered */
  const half = (ordered) => {
    /** @type {Pixel[]} */
    const chain = [];
    for (const next of ordered) {
      while (turnsBack(chain.at(-2), chain.at(-1), next)) chain.pop();
      chain.push(next);
    }
    return chain.slice(0, -1);
  };
  return sorted.length < 3 ? sorted : [...half(sorted), ...half([...sorted].reverse())];
}

/** The hull with a rounded margin. @param {Pixel[]} pixels @param {number} margin */
export function outline(pixels, margin) {
  const angles = Array.from({ length: 24 }, (_, step) => (step * Math.PI) / 12);
  return hull(
    hull(pixels).flatMap(([x, y]) =>
      angles.map((angle) => /** @type {Pixel} */ ([x + margin * Math.cos(angle), y + margin * Math.sin(angle)])),
    ),
  );
}

/** @param {Line} line @returns {Point[]} */
export function pointsOf(line) {
  return Array.from({ length: line.length / 2 }, (_, at) => ({ lat: line[2 * at] ?? 0, lon: line[2 * at + 1] ?? 0 }));
}

/** @param {Point} from @param {Point} to @param {number} share @returns {Point} */
export function between(from, to, share) {
  return { lat: from.lat + (to.lat - from.lat) * share, lon: from.lon + (to.lon - from.lon) * share };
}

/** The point that lies `share` of the way along. @param {Point[]} way @param {number} share */
export function along(way, share) {
  const lengths = way.map((point, index) => distance(way[index - 1] ?? point, point));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  for (const [index, point] of way.entries()) {
    const length = lengths[index] ?? 0;
    if (length > left) return between(way[index - 1] ?? point, point, left / length);
    left -= length;
  }
  return way.at(-1);
}

/** The points of `way` that are still to come for someone at `position`. @param {Point[]} way @param {Point} position */
export function ahead(way, position) {
  const detours = way.slice(1).map((point, index) => {
    const before = way[index] ?? point;
    return distance(before, position) + distance(position, point) - distance(before, point);
  });
  return way.slice(detours.indexOf(Math.min(...detours)) + 1);
}

/** In degrees of latitude, which is good enough to compare short distances. @param {Point} from @param {Point} to */
function distance(from, to) {
  return Math.hypot(to.lat - from.lat, (to.lon - from.lon) * Math.cos((from.lat * Math.PI) / 180));
}

/** @param {Pixel | undefined} first @param {Pixel | undefined} second @param {Pixel} third */
function turnsBack(first, second, third) {
  if (!first || !second) return false;
  return (second[0] - first[0]) * (third[1] - first[1]) <= (second[1] - first[1]) * (third[0] - first[0]);
}
