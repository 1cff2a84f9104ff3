// Small pictures: a screw with its nut, and speed and force over the cycle.

import { h, svg } from "../common/dom.js";

/** Diameter, lead and nut in their true proportions. A nut whose size is not printed is left out. */
export function screwDrawing(part, hand = "right") {
  const [width, height] = [104, 60];
  const { nominal_diameter_mm: diameterMm, nut_diameter_mm: nutMm, nut_length_mm: nutLengthMm } = part;
  const scale = Math.min(20 / diameterMm, 38 / (nutMm ?? 1), 52 / (nutLengthMm ?? 1));
  const cylinder = (kind, long, thick) => {
    const [x, y] = [(width - long) / 2, (height - thick) / 2];
    const band = (name, from, share) =>
      svg("rect", { class: name, x, y: y + from * thick, width: long, height: share * thick });
    return [
      band(kind, 0, 1),
      band("light", 0.12, 0.3),
      band("light", 0.2, 0.12),
      band("shade", 0.72, 0.28),
      band("shade", 0.88, 0.12),
    ];
  };
  const [shaft, lead] = [diameterMm * scale, Math.max(part.lead_mm * scale, 3)];
  const slant = ((hand === "left" ? -1 : 1) * lead) / 2;
  const pitch = lead / Math.ceil(lead / 12);
  let thread = "";
  for (let x = -lead; x < width + lead; x += pitch)
    thread += `M${x} ${(height - shaft) / 2}l${slant} ${shaft}`;
  return svg(
    "svg",
    { class: "screw", viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" },
    cylinder("shaft", width + 8, shaft),
    svg("path", { class: "thread", d: thread }),
    nutMm && nutLengthMm && cylinder("nut", nutLengthMm * scale, nutMm * scale),
  );
}

/** `steps` is a list of [share of the time, value at its start, value at its end]. */
function trace(title, unit, steps, units) {
  const [width, height] = [300, 44];
  const values = steps.flatMap(([, from, to]) => [from, to]);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const y = (value) => 2 + ((height - 4) * (high - value)) / (high - low || 1);
  let x = 0;
  const lines = steps.map(
    ([percent, from, to]) => `L${x} ${y(from)}L${(x += (percent * width) / 100)} ${y(to)}`,
  );
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    svg("path", { class: "zero", d: `M0 ${y(0)}H${width}` }),
    svg("path", { class: "trace", d: `M0 ${y(0)}${lines.join("")}V${y(0)}` }),
  );
  const peak = h("b", {}, units.show(Math.max(high, -low), unit));
  return h("figure", {}, h("figcaption", {}, h("span", {}, title), h("span", {}, "peak ", peak)), picture);
}

export function cycleCharts(phases, units) {
  const byTurns = phases.some((phase) => phase.speed_mm_s === null);
  const speed = ({ kind, time_percent, speed_mm_s, speed_rpm, distance_mm }) => {
    const top = (byTurns ? speed_rpm : speed_mm_s) * (distance_mm < 0 ? -1 : 1);
    return [time_percent, kind === "accelerate" ? 0 : top, kind === "brake" ? 0 : top];
  };
  const force = ({ time_percent, force_n }) => [time_percent, force_n, force_n];
  // A spectrum that mixes turns and travel has no one scale.
  const hasScale = phases.every((phase) => !byTurns || phase.speed_rpm !== null || !phase.speed_mm_s);
  return h(
    "div",
    { class: "charts" },
    hasScale && trace("Speed", byTurns ? "rpm" : "mm/s", phases.map(speed), units),
    trace("Force on the screw", "N", phases.map(force), units),
  );
}
