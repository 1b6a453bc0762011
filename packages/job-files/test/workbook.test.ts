import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/universal";
import { FileError, readTable } from "../src/index.js";
import { FRIDAY, messageOf, read, SEEDED } from "./support.js";

const STYLES = { date: 1, dateTime: 2, elapsed: 3, clock: 4, hours: 5 };
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const row = (...cells) => `<row>${cells.join("")}</row>`;
const HEADER = row(text("id"), text("duration"), text("due"));
const JOB = row(text("a"), number(1), number(2));

function workbook(sheets, properties = "") {
  const names = Object.keys(sheets);
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  const parts = {
    "xl/workbook.xml": `<x:workbook><x:workbookPr ${properties}/>${names.map((name, i) => `<x:sheet name="${name}" r:id="s${i}"/>`).join("")}</x:workbook>`,
    "xl/_rels/workbook.xml.rels": `<R>${names.map((_, i) => relation(`s${i}`, "worksheet", `/xl/s${i}.xml`)).join("")}${relation("y", "styles", "styles.xml")}${relation("z", "sharedStrings", "strings.xml")}</R>`,
    "xl/styles.xml": `<s><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0&quot; hours&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[0, 14, 22, 164, 20, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></s>`,
    "xl/strings.xml": "<sst><si><r><t>R&amp;D </t></r><r><t>&#x1F525;_x0041_</t></r><rPh><t>hint</t></rPh></si></sst>",
    ...Object.fromEntries(names.map((name, i) => [`xl/s${i}.xml`, `<w><sheetData>${sheets[name]}</sheetData></w>`])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

test("cells are read as their formats show them", async () => {
  const cells = [
    [number(46395, STYLES.date), "2027-01-08"],
    [number(46395, STYLES.dateTime), "2027-01-08 00:00"],
    [number(46395.624999999993, STYLES.dateTime), "2027-01-08 15:00"],
    [number(1.0625, STYLES.elapsed), "25:30:00"],
    [number(0.0625, STYLES.clock), "1:30:00"],
    [number(1.5, STYLES.hours), 1.5],
    [number(0.1 + 0.2), 0.3],
    ['<c t="s"><v>0</v></c>', "R&D 🔥A"],
    ['<c t="b"><v>1</v></c>', "TRUE"],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
    ["<c><f>1+2</f><v>3</v></c>", 3],
  ];
  const { rows } = await readTable(workbook({ Jobs: row(...cells.map(([xml]) => xml)) }));
  expect(rows).toEqual([cells.map(([, cell]) => cell)]);
});

test("the dates of old Macs count from 1904, and their durations from zero", async () => {
  const sheet = row(number(46395 - 1462, STYLES.date), number(0.0625, STYLES.elapsed));
  expect((await readTable(workbook({ Jobs: sheet }, 'date1904="1"'))).rows).toEqual([["2027-01-08", "1:30:00"]]);
});

test("a workbook that another library wrote gives its jobs", async () => {
  const due = { value: new Date("2027-01-08T15:00Z"), format: "dd/mm/yyyy hh:mm" };
  const blob = await writeXlsxFile([
    ["Open orders"],
    [],
    ["Order", "Time", "Deadline"],
    [1001, { value: 0.0625, format: "h:mm" }, due],
  ]).toBlob();
  const { jobs } = await read(new Uint8Array(await blob.arrayBuffer()), FRIDAY);
  expect(jobs).toEqual([{ id: "1001", duration: 5400, due: 6 * 3600 }]);
});

test("the sheet is the one with jobs, or is asked for", async () => {
  expect((await read(workbook({ Notes: row(text("Read me")), Open: HEADER + JOB }))).table.sheet).toBe("Open");
  const two = workbook({ Open: HEADER + JOB, Done: HEADER });
  expect(await messageOf(two)).toMatch(/--sheet, choose "Open" or "Done"/);
  expect((await read(two, { sheet: "done" })).jobs).toEqual([]);
  expect((await read(two, { sheet: "1" })).jobs).toHaveLength(1);
  expect(await messageOf(two, { sheet: "Late" })).toMatch(/no sheet "Late"/);
});

test("a message has the sheet's own row number, and a formula without a value is no empty cell", async () => {
  const sheet = `${HEADER}<row r="9"><c r="B9"><v>1</v></c><c r="C9"><f>B9</f></c></row>`;
  expect(await messageOf(workbook({ Jobs: sheet }))).toMatch(/row 9, column "due": "#FORMULA WITHOUT/);
});

test("hidden rows are read, with a note", async () => {
  const { jobs, notes } = await read(workbook({ Jobs: HEADER + JOB.replace("<row>", '<row hidden="1">') }));
  expect([jobs.length, notes[0]]).toEqual([1, expect.stringContaining("hides 1 row")]);
});

function claiming(size) {
  const bytes = workbook({ Jobs: HEADER + JOB.repeat(1000) });
  const view = new DataView(bytes.buffer);
  view.setUint32(
    bytes.findLastIndex((_, at) => at + 4 < bytes.length && view.getUint32(at) === 0x504b0102) + 24,
    size,
    true,
  );
  return bytes;
}

test.each([
  ["unpacks past the limit", claiming(2 ** 30), /more than 512 MiB/],
  ["understates its size", claiming(100), /larger than it claims/],
  ["has a far row", workbook({ Jobs: `<row r="999999999">${number(1)}</row>` }), /more than 2,000,000 rows/],
  ["is cut short", workbook({ Jobs: HEADER }).subarray(0, 400), /not a whole xlsx workbook/],
  ["is another archive", zipSync({ "content.xml": strToU8("<a/>") }), /not an xlsx workbook/],
])("a workbook that %s is refused", async (_, bytes, message) => expect(await messageOf(bytes)).toMatch(message));

test("a damaged workbook gives its jobs or a message", async () => {
  const whole = workbook({ Jobs: HEADER + JOB });
  const property = fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
    const outcome = await read(whole.with(at, byte)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(FileError);
    else expect(outcome.jobs).toEqual([{ id: "a", duration: 1, due: 2 }]);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 600 });
});
