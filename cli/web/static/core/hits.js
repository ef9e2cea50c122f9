// Lets a thin line of a drawing be pointed at.
const SHAPES = ":is(line, polyline, polygon, path, circle, rect)";

/** Gives each shape with data-KEY a wide invisible twin, which comes and goes with the shape's step. */
export function widen(box, key) {
  for (const shape of box.querySelectorAll(`${SHAPES}[data-${key}]`)) {
    const twin = document.createElementNS(shape.namespaceURI, shape.localName);
    for (const { name, value } of shape.attributes) if (!name.startsWith("data-")) twin.setAttribute(name, value);
    twin.setAttribute("class", "hit");
    twin.dataset.hit = shape.dataset[key];
    shape.parentNode.append(twin);
  }
}

function distance(shape, { clientX, clientY }) {
  const pointer = new DOMPoint(clientX, clientY).matrixTransform(shape.getScreenCTM().inverse());
  const length = shape.getTotalLength();
  const [a, b] = [shape.getPointAtLength(0), shape.getPointAtLength(length)];
  const across = Math.abs((b.x - a.x) * (pointer.y - a.y) - (b.y - a.y) * (pointer.x - a.x)) / length;
  // Of segments that lie along each other, the shortest wins: the longer ones stick out elsewhere.
  return across + length / 1000;
}

/** The key of the shape that a pointer means, or undefined. */
export function nearestHit(event) {
  const hits = document.elementsFromPoint(event.clientX, event.clientY).filter((at) => at.matches(".hit"));
  const lines = hits.filter((hit) => hit.localName === "line" && hit.getTotalLength() > 0);
  const [line] = lines.sort((one, other) => distance(one, event) - distance(other, event));
  return (line ?? hits[0])?.dataset.hit;
}
