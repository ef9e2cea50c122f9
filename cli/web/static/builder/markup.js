// The builder's tab: its elements, and the pictures that links and groups are picked from.
import { $, el } from "../core/dom.js";
import { ring, svg, symbol } from "./plane.js";

export const PIVOT = "M0 0L-8 14H8ZM-13 14H13M-9 14l-4 5M-3 14l-4 5M3 14l-4 5M9 14l-4 5";
export const BLOCK = "M-15-9H15V9H-15Z";

// Bars as a path; blocks as [x, y, degrees]; hinges and pivots as [x, y]; guides as a path.
const PICTURES = {
  crank: { bars: "M40 44L76 14", hinges: [[40, 44], [76, 14]], pivots: [[40, 44]], guides: "M22 36A20 20 0 0 1 46 24l-6-5m6 5l-7 3" },
  rocker: { bars: "M55 44V8", hinges: [[55, 44], [55, 8]], pivots: [[55, 44]], guides: "M28 20A36 36 0 0 1 82 20l-1-7m1 7l-7-1M28 20l1-7m-1 7l7-1" },
  piston: { blocks: [[55, 38, 0]], hinges: [[55, 38]], guides: "M8 38H102M38 16H72l-7-4m7 4l-7 4" },
  cylinder: { bars: "M24 44L92 12V44M30 35L60 21L65 31L35 45Z", hinges: [[24, 44], [92, 12], [92, 44]], pivots: [[24, 44], [92, 44]] },
  RRR: { bars: "M14 50L56 12L96 50", hinges: [[14, 50], [56, 12], [96, 50]] },
  RRP: { bars: "M14 14L78 46", blocks: [[78, 46, 0]], hinges: [[14, 14], [78, 46]], guides: "M40 46H108" },
  RPR: { bars: "M20 56L96 8", blocks: [[66, 27, -32]], hinges: [[20, 56], [66, 27]] },
  PRP: { blocks: [[55, 32, -55], [55, 32, 0]], hinges: [[55, 32]], guides: "M8 32H102M35 61L75 3" },
  RPP: { bars: "M30 4V60M30 50H104", blocks: [[30, 24, 90]], hinges: [[30, 24]], guides: "M68 43H94M68 57H94" },
  triad: { bars: "M8 34L36 14H78L58 36L36 14M78 14L102 50M58 36L42 58", hinges: [[8, 34], [36, 14], [78, 14], [58, 36], [102, 50], [42, 58]] },
  sliding_triad: { bars: "M6 30L32 12H78L56 50L32 12M78 12L104 30", blocks: [[56, 50, 0]], hinges: [[6, 30], [32, 12], [78, 12], [104, 30], [56, 50]], guides: "M22 50H90" },
  point: { bars: "M14 52H96L62 14Z", hinges: [[14, 52], [96, 52]], dots: [[62, 14]] },
};
const INPUTS = ["crank", "rocker", "piston", "cylinder"];

function tile(kind, role) {
  const { bars = "", guides = "", blocks = [], hinges = [], pivots = [], dots = [] } = PICTURES[kind];
  const picture = svg(
    "svg",
    { viewBox: "0 0 110 66", "aria-hidden": true },
    svg("path", { d: guides, class: "thin" }),
    svg("path", { d: bars, class: "bar" }),
    ...pivots.map((at) => symbol(PIVOT, at, 0, "support")),
    ...blocks.map(([x, y, degrees]) => symbol(BLOCK, [x, y], (degrees * Math.PI) / 180, "block")),
    ...hinges.map((at) => ring(at, 5, "hinge")),
    ...dots.map((at) => ring(at, 6, "chosen")),
  );
  return el("button", { [`data-${role}`]: kind, class: "tile" }, picture, el("span", { "data-phrase": `kind_${kind}` }));
}

const button = (name) => el("button", { id: `build-${name}`, "data-phrase": name });
const sign = (name, text) => el("button", { id: `build-${name}`, "data-tip": name, class: "sign" }, text);
const typed = (name) => el("label", {}, el("span", { "data-phrase": name }), el("input", { id: `build-${name}`, autocomplete: "off" }));
const groups = Object.keys(PICTURES).filter((kind) => !INPUTS.includes(kind));

$("build").append(
  el(
    "div",
    { id: "build-start", class: "card", hidden: "" },
    el("h2", { "data-phrase": "start" }),
    el("div", { class: "tiles" }, ...INPUTS.map((kind) => tile(kind, "input"))),
    el("p", { class: "hint", "data-phrase": "start_hint" }),
    el("p", { id: "build-other", "data-phrase": "other_kind", hidden: "" }),
    el("p", { id: "build-start-error", class: "error", role: "alert" }),
  ),
  el(
    "div",
    { id: "build-bench", hidden: "" },
    el("div", { id: "build-kinds", class: "tiles", role: "group", "data-tip": "add" }, ...groups.map((kind) => tile(kind, "kind"))),
    el(
      "div",
      { id: "build-desk", class: "card" },
      el("div", { class: "strip" }, el("p", { id: "build-prompt", "aria-live": "polite" }), sign("undo", "↶"), sign("redo", "↷")),
      el(
        "div",
        { id: "build-paper" },
        svg("svg", { id: "build-drawing", "aria-hidden": true }, ...["still", "sizes", "moving", "pending"].map((name) => svg("g", { id: `build-${name}` }))),
        el("div", { id: "build-labels" }),
      ),
      el(
        "div",
        { id: "build-said" },
        el("p", { id: "build-error", class: "error", role: "alert" }),
        el("p", { id: "build-unsolved", class: "error", role: "alert" }),
        el("p", { id: "build-warning", class: "warning", role: "status" }),
      ),
      el(
        "div",
        { class: "strip" },
        el("button", { id: "build-play", class: "primary" }),
        el("input", { id: "build-pose", type: "range", min: 0, "data-tip": "pose" }),
        el("span", { id: "build-pose-value", "aria-hidden": true }),
        sign("smaller", "−"),
        sign("larger", "+"),
        sign("fit", "▣"),
      ),
    ),
    el(
      "div",
      { id: "build-side", class: "card" },
      el(
        "div",
        { id: "build-picking", hidden: "" },
        el("p", { class: "hint", "data-phrase": "without_mouse" }),
        el("div", { id: "build-candidates" }),
        el("form", { id: "build-typed" }, typed("x"), typed("y"), button("place")),
        button("cancel"),
      ),
      el(
        "div",
        { id: "build-inspector" },
        el("select", { id: "build-part", "data-tip": "part" }),
        el("div", { id: "build-properties" }),
        el("div", { id: "build-actions" }),
        el("p", { id: "build-structure", class: "hint" }),
        el("div", { class: "toolbar" }, button("save"), button("new")),
      ),
    ),
  ),
);
