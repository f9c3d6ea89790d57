import { expect, test } from "vitest";
import type { Job } from "../../bench/src/jobs/job.js";
import { selectJobs } from "../../bench/src/jobs/select.js";
import { parseSettings } from "../../bench/src/settings.js";

const jobs = [
  { name: "json", contenders: ["xmltape", "txml", "bun"] },
  { name: "xml2js", contenders: ["xmltape-xml2js", "xml2js"] },
  { name: "stream", contenders: ["xmltape", "saxes"], large: true },
] as Job[];

function selection(line: string, hasBun = false): string {
  const settings = parseSettings(line.split(" ").filter(Boolean), {});
  return selectJobs(jobs, settings, hasBun)
    .map((job) => `${job.name}: ${job.contenders.join(" ")}`)
    .join("; ");
}

test.each([
  ["", "json: xmltape txml; xml2js: xmltape-xml2js xml2js"],
  ["-j stream", "stream: xmltape saxes"],
  ["-c txml", "json: txml"],
  ["--large -c xmltape", "json: xmltape; xml2js: xmltape-xml2js; stream: xmltape"],
  ["-j xml2js --baseline main", "xml2js: xmltape-xml2js baseline:xmltape-xml2js xml2js"],
  ["-j json -j stream -c txml,saxes", "json: txml; stream: saxes"],
])("the filters %j", (line, selected) => {
  expect(selection(line)).toBe(selected);
});

test("Bun takes part when it is there", () => {
  expect(selection("-j json", true)).toBe("json: xmltape txml bun");
});

test.each([
  ["-j jsno", 'unknown job "jsno"; choose from json, xml2js, stream'],
  ["-c expat", 'unknown contender "expat"'],
  ["-c bun", "Bun was not found"],
  ["-j json -c saxes", 'the job "json" has none of these contenders'],
  ["-j json -c xmltape,saxes", '"saxes" takes part in none of these jobs'],
  ["--time soon", '--time takes a number above 0, not "soon"'],
  ["--size 0", "--size takes a number above 0"],
  ["--seed 1.5", "--seed takes"],
  ["--fast", "--fast"],
])("%s is refused", (line, message) => {
  expect(() => selection(line)).toThrow(message);
});
