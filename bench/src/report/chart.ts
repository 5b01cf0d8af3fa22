import { ratioText } from "../harness/results.js";
import type { Line } from "./lines.js";

const CHARACTER_WIDTH = 6.6;
const BAR_SPACE = 390;
const MARGIN = 60;
const BAR_HEIGHT = 11;
const ROW_GAP = 10;
const TOP = 44;
const TICKS = [0.5, 1, 2, 5, 10, 20, 50, 100] as const;
const COLOURS = ["#2f7ed8", "#e8903a", "#4aa56b"];
const CAPTION = "Times as fast as the peer (logarithmic scale)";
const STYLE = `
  text { font: 12px system-ui, sans-serif; fill: #1f2328 }
  .paper { fill: #fff } line { stroke: #d0d7de } line.even { stroke: #59636e }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 } .paper { fill: #0d1117 } line { stroke: #30363d } line.even { stroke: #9198a1 }
  }`;

/** The headline ratios as bars from 1x on a logarithmic scale, with one colour for each Node version. */
export function chart(headlines: Line[], versions: string[]): string {
  const lines = headlines.filter(({ results }) => results.some((result) => result?.ratio && !result.isCost));
  const labels = lines.map(({ headline, peer }) => `${headline}, beside ${peer}`);
  const labelWidth = Math.ceil(CHARACTER_WIDTH * Math.max(CAPTION.length, ...labels.map(({ length }) => length))) + 12;
  const width = labelWidth + BAR_SPACE + MARGIN;
  const ratios = lines.flatMap(({ results }) => results.flatMap((result) => result?.ratio ?? []));
  const [least, most] = [Math.min(TICKS[0], ...ratios), Math.max(2, ...ratios)];
  const x = (ratio: number) => Math.round(labelWidth + (BAR_SPACE * Math.log(ratio / least)) / Math.log(most / least));
  const rowHeight = versions.length * (BAR_HEIGHT + 1) + ROW_GAP;
  const bottom = TOP + labels.length * rowHeight;

  const legend = versions.flatMap((node, index) => [
    rect(labelWidth + index * 120, 14, BAR_HEIGHT, COLOURS[index]!),
    text(labelWidth + index * 120 + 16, 24, `Node ${node}`),
  ]);
  const grid = TICKS.filter((tick) => tick <= most).flatMap((tick) => [
    `<line${tick === 1 ? ' class="even"' : ""} x1="${x(tick)}" x2="${x(tick)}" y1="${TOP - 6}" y2="${bottom}"/>`,
    text(x(tick), bottom + 16, `${tick}x`, "middle"),
  ]);
  const rows = labels.flatMap((label, row) => [
    text(labelWidth - 12, TOP + row * rowHeight + (rowHeight - ROW_GAP) / 2 + 4, label, "end"),
    ...lines[row]!.results.flatMap((result, index) => {
      const ratio = result?.ratio;
      if (ratio === undefined) return [];
      const y = TOP + row * rowHeight + index * (BAR_HEIGHT + 1);
      const [left, right] = [x(Math.min(ratio, 1)), x(Math.max(ratio, 1))];
      return [rect(left, y, right - left, COLOURS[index]!), text(right + 5, y + 10, ratioText({ ratio }))];
    }),
  ]);

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" viewBox="0 0 ${width} ${bottom + 28}" role="img">`,
    `<title>How many times as fast as each peer Aerogram is</title>`,
    `<style>${STYLE}\n</style>`,
    `<rect class="paper" width="100%" height="100%"/>`,
    text(labelWidth - 12, 24, CAPTION, "end"),
    ...legend,
    ...grid,
    ...rows,
    "</svg>\n",
  ].join("\n");
}

function rect(x: number, y: number, width: number, colour: string): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${BAR_HEIGHT}" fill="${colour}"/>`;
}

function text(x: number, y: number, content: string, anchor = "start"): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}
