import type { Report } from "../results.js";
import { type Panel, panelOf } from "./bars.js";
import { describeMachine, printable } from "./format.js";

const WIDTH = 880;
const MARGIN = 24;
const BAR_START = 180;
const LONGEST_BAR = 320;
const ROW = 24;
const FOOTER_COLUMNS = 125;

// The card has its own background, so the text stays readable when the page's theme is not the system's.
const STYLE = `
text { font: 13px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; fill: #1f2328 }
.card { fill: #ffffff; stroke: #d0d7de }
.title { font-size: 16px; font-weight: 600 }
.strong { font-weight: 600 }
.quiet { font-size: 11px; fill: #59636e }
.ours { fill: #0969da }
.peer { fill: #9aa4af }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 }
  .card { fill: #0d1117; stroke: #3d444d }
  .quiet { fill: #9ba5b0 }
  .ours { fill: #4493f8 }
  .peer { fill: #656c76 }
}
`;

function escapeText(text: string): string {
  return printable(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function drawPanel({ title, caption, bars }: Panel, top: number, longest: number): string[] {
  return [
    `<text class="title" x="${MARGIN}" y="${top + 16}">${escapeText(title)}</text>`,
    `<text class="quiet" x="${WIDTH - MARGIN}" y="${top + 16}" text-anchor="end">${escapeText(caption)}</text>`,
    ...bars.flatMap(({ name, value, label, remark, ours }, row) => {
      const y = top + 30 + row * ROW;
      const length = value === 0 ? 0 : Math.max(1, Math.round((value / longest) * LONGEST_BAR));
      const weight = ours ? ' class="strong"' : "";
      const aside = remark && `<tspan class="quiet" dx="8">${escapeText(remark)}</tspan>`;
      return [
        `<text${weight} x="${BAR_START - 10}" y="${y + 13}" text-anchor="end">${escapeText(name)}</text>`,
        `<rect class="${ours ? "ours" : "peer"}" x="${BAR_START}" y="${y}" width="${length}" height="17" rx="2"/>`,
        `<text${weight} x="${BAR_START + length + 8}" y="${y + 13}">${escapeText(label)}${aside}</text>`,
      ];
    }),
  ];
}

function footerLines(report: Report): string[] {
  const inputs = report.jobs.flatMap((job) => (job.kind === "size" ? [] : job.measurements));
  const names = [...new Set(inputs.map((run) => run.input))];
  const listed = names.slice(0, 24).join(", ") + (names.length > 24 ? ` and ${names.length - 24} more` : "");
  const wrap = new RegExp(`.{1,${FOOTER_COLUMNS}}(?: |$)|.{${FOOTER_COLUMNS}}`, "gsu");
  return [describeMachine(report), listed && `Inputs: ${listed}`].flatMap((line) => line.match(wrap) ?? []);
}

export function renderChart(report: Report): string {
  const parts: string[] = [];
  let top = MARGIN - 4;
  const panels = report.jobs.map(panelOf);
  // A bar with nothing beside it says little.
  const comparisons = panels.filter((panel) => panel.bars.length > 1);
  const drawn = comparisons.length > 0 ? comparisons : panels;
  for (const panel of drawn) {
    const alike = drawn.filter(({ kind }) => kind === panel.kind).flatMap(({ bars }) => bars);
    parts.push(...drawPanel(panel, top, Math.max(...alike.map((bar) => bar.value))));
    top += 44 + panel.bars.length * ROW;
  }
  for (const line of footerLines(report)) {
    parts.push(`<text class="quiet" x="${MARGIN}" y="${top + 8}">${escapeText(line)}</text>`);
    top += 16;
  }
  const height = top + 12;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    "<title>xmltape beside other XML libraries</title>",
    `<style>${STYLE}</style>`,
    `<rect class="card" x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}
