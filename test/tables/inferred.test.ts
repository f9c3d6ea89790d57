// The inferred tables of real files, opened in DuckDB and asked what their owners would ask. libxml2's XPath
// gives each answer from the XML itself.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { DuckDBInstance } from "@duckdb/node-api";
import { describe, expect, onTestFinished, test } from "vitest";
import { withLibxml2 } from "../support/libxml2.js";
import { hasSharedData, readShared, sharedData } from "../support/shared-data.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const SETTINGS = { autoinstall_known_extensions: "false", autoload_known_extensions: "false", threads: "1" };

async function answerFromTables(file, sql) {
  const folder = mkdtempSync(join(tmpdir(), "xmltape-inferred-"));
  const database = await DuckDBInstance.create(":memory:", SETTINGS);
  const connection = await database.connect();
  onTestFinished(() => {
    connection.closeSync();
    database.closeSync();
    rmSync(folder, { recursive: true });
  });
  const flags = [
    "--multiple-roots",
    "--tables",
    "auto",
    "--to",
    "parquet",
    "-o",
    join(folder, "{table}.parquet"),
  ];
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, sharedData + file, ...flags], {
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([0, expect.not.stringContaining("warning")]);
  for (const name of readdirSync(folder)) {
    await connection.run(`CREATE VIEW "${name.replace(".parquet", "")}" AS FROM '${join(folder, name)}'`);
  }
  return Number((await connection.runAndReadAll(sql)).getRowsJson()[0][0]);
}

/** Without their prologs and namespaces, the documents fit in one element and a path needs no prefixes. */
function answerFromXml(file, path) {
  const bytes = file.endsWith(".gz") ? gunzipSync(readShared(file)) : readShared(file);
  const plain = bytes
    .toString()
    .replace(/^\ufeff|<\?xml [^>]*>|<!DOCTYPE[^>]*>|\sxmlns="[^"]*"/g, "")
    .replace(/(<\/?)[\w-]+:/g, "$1");
  return withLibxml2(`<w>${plain}</w>`, (document) => document.eval(path));
}

describe.skipIf(!hasSharedData)("inferred tables", () => {
  test.each([
    [
      "the stock of the products that are listed in a category",
      "tables/odata-products.xml",
      `SELECT sum(p.UnitsInStock) FROM entry p JOIN inline_feed f ON p._parent_id = f._id
       JOIN link l ON f._parent_id = l._id JOIN entry c ON l._parent_id = c._id
       WHERE c.CategoryName = 'Beverages' AND p.UnitPrice > 15`,
      'sum(//entry[content/*/CategoryName="Beverages"]/link/inline/feed/entry/content/*[UnitPrice>15]/UnitsInStock)',
    ],
    [
      "the threads that feed a plan's hash joins",
      "tables/query-plan-tree.xml",
      `SELECT count(*) FROM RelOp j JOIN RelOp c ON c._parent_id = j._id
       JOIN RunTimeCountersPerThread t ON t._parent_id = c._id WHERE j.PhysicalOp = 'Hash Match' AND j.EstimateCPU > 0`,
      'count(//RelOp[@PhysicalOp="Hash Match"][@EstimateCPU>0]/*/RelOp/RunTimeInformation/*)',
    ],
    [
      "the authors who are cited for human proteins",
      "tables/uniprot-entries.xml",
      `SELECT count(*) FROM person p JOIN reference r ON p._parent_id = r._id JOIN entry e ON r._parent_id = e._id
       WHERE e.organism_name_scientific = 'Homo sapiens'`,
      'count(//entry[organism/name[@type="scientific"]="Homo sapiens"]/reference//person)',
    ],
    [
      "the revenue of a half year",
      "tables/xbrl-facts.xml",
      `SELECT max(f.value::BIGINT) FROM xbrl_item f JOIN context c ON f.contextRef = c.id
       WHERE f.kind = 'us-gaap:Revenues' AND c.startDate = DATE '2024-01-01'
       AND c._id NOT IN (SELECT _parent_id FROM explicitMember)`,
      'number(//Revenues[@contextRef=//context[period/startDate="2024-01-01"][not(entity/segment)]/@id])',
    ],
    [
      "what was booked on an account",
      "dumps/bank-statements.xml",
      "SELECT sum(n.Amt) FROM Ntry n JOIN Stmt s ON n._parent_id = s._id WHERE s.IBAN = 'NL26VAYB8060476890'",
      'sum(//Stmt[Acct/Id/IBAN="NL26VAYB8060476890"]/Ntry/Amt)',
    ],
    [
      "the tracks of Swedish techno",
      "dumps/discogs-releases.xml.gz",
      `SELECT count(*) FROM track t JOIN release r ON t._parent_id = r._id JOIN style s ON s._parent_id = r._id
       WHERE r.country = 'Sweden' AND s.value = 'Techno'`,
      'count(//release[country="Sweden"][styles/style="Techno"]/tracklist/track)',
    ],
    [
      "the pairs of events in one request",
      "dumps/log4j-no-root.xml",
      "SELECT count(*) FROM event a JOIN event b USING (correlationID) WHERE a.level = 'ERROR'",
      'count(//event[properties/data[@name="correlationID"]/@value=//event[@level="ERROR"]/properties/data/@value])',
    ],
    [
      "the subjects of one record",
      "dumps/marc-prefixed.xml",
      `SELECT count(*) FROM subfield s JOIN datafield d ON s._parent_id = d._id JOIN record r ON d._parent_id = r._id
       WHERE d.tag = '650' AND s.code = 'a' AND r.controlfield_001 = 5637241`,
      'count(//record[controlfield[@tag="001"]=5637241]/datafield[@tag="650"]/subfield[@code="a"])',
    ],
    [
      "what the examiner cited against a patent",
      "dumps/patents-concatenated.xml",
      `SELECT count(*) FROM us_citation c JOIN us_patent_grant p ON c._parent_id = p._id
       WHERE p.invention_title = 'Wheeled hand truck' AND c.category = 'cited by examiner'`,
      'count(//*[invention-title="Wheeled hand truck"]//us-citation[category="cited by examiner"])',
    ],
    [
      "the points of the steps that lie to the north",
      "corpus/osm-leeds.xml",
      `SELECT count(DISTINCT n.id) FROM way_tag t JOIN nd ON nd._parent_id = t._parent_id JOIN node n ON n.id = nd.ref
       WHERE t.k = 'highway' AND t.v = 'steps' AND n.lat > 53.797`,
      'count(/w/osm/node[@lat>53.797][@id=/w/osm/way[tag[@k="highway"][@v="steps"]]/nd/@ref])',
    ],
    [
      "the first authors of recent articles on humans",
      "corpus/medline-citations.xml",
      `SELECT count(*) FROM Author a JOIN MedlineCitation c ON a._parent_id = c._id JOIN MeshHeading m ON m._parent_id = c._id
       WHERE a._position = 1 AND m.DescriptorName = 'Humans' AND c.PubDate_Year >= 2000`,
      'count(//MedlineCitation[.//DescriptorName="Humans"][.//PubDate/Year>=2000]//AuthorList/Author[1])',
    ],
    [
      "whether an invoice's lines add up to its total",
      "corpus/cii-invoice-namespaces.xml",
      `SELECT sum(l.LineTotalAmount) FROM IncludedSupplyChainTradeLineItem l JOIN CrossIndustryInvoice i ON l._parent_id = i._id
       GROUP BY i.LineTotalAmount HAVING sum(l.LineTotalAmount) = i.LineTotalAmount`,
      "number(//SpecifiedTradeSettlementHeaderMonetarySummation/LineTotalAmount)",
    ],
  ])("%s, in %s", async (_, file, sql, path) => {
    const expected = answerFromXml(file, path);
    expect(expected).toBeGreaterThan(0);
    expect(await answerFromTables(file, sql)).toBeCloseTo(expected, 6);
  });
});
