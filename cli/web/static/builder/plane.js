// Places on the screen as [x, y], and SVG elements to put there.
export const plus = ([x, y], [dx, dy], times = 1) => [x + dx * times, y + dy * times];
export const minus = (a, b) => plus(a, b, -1);
export const distance = (a, b) => Math.hypot(...minus(a, b));
export const between = (a, b, share = 0.5) => plus(a, minus(b, a), share);
export const heading = (angle) => [Math.cos(angle), Math.sin(angle)];
export const bearing = (a, b) => Math.atan2(b[1] - a[1], b[0] - a[0]);
export const square = ([x, y]) => [-y, x];

/** The place on the segment from a to b that is nearest to another. */
export function foot(place, a, b) {
  const [[x, y], [dx, dy]] = [minus(place, a), minus(b, a)];
  return between(a, b, Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0)));
}

export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export const line = (places, look) => svg("polyline", { points: places.join(" "), class: look });
export const ring = ([cx, cy], r, look) => svg("circle", { cx, cy, r, class: look });

/** A symbol's path, put at a place and turned by an angle in radians. */
export const symbol = (d, at, angle, look) =>
  svg("path", { d, class: look, transform: `translate(${at}) rotate(${(angle * 180) / Math.PI})` });
