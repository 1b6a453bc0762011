/** What is refused at once, so that no file can use up the memory. */
export const limits = Object.freeze({
  fileBytes: 256 * 2 ** 20,
  /** The parts of a workbook that are read, once unpacked. */
  unpackedBytes: 512 * 2 ** 20,
  /** Rows below the header. Empty rows count. */
  rows: 2_000_000,
  cells: 30_000_000,
  machines: 10_000,
  /** A plan in xlsx is built in memory. */
  writtenWorkbookCells: 2_000_000,
});

/** The header is looked for in this many rows from the top. */
export const HEADER_SEARCH_ROWS = 100;

/** No more of a heading is looked at. */
export const LONGEST_HEADING = 100;
