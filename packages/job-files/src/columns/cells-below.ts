import type { Cell, Table } from "../table/table.js";

/** Tells whether a column has a cell that `holds`. One pass over the table, made only if need be, serves all columns. */
export function columnsWhere(
  { rows }: Table,
  headerRow: number,
  holds: (cell: Cell) => boolean,
): (column: number) => boolean {
  let found: Set<number> | undefined;
  return (column) => {
    if (holds(rows[headerRow + 1]?.[column] ?? "")) return true;
    if (!found) {
      found = new Set();
      for (let row = headerRow + 1; row < rows.length; row++) {
        for (let own = 0; own < rows[row].length; own++) if (!found.has(own) && holds(rows[row][own])) found.add(own);
      }
    }
    return found.has(column);
  };
}
