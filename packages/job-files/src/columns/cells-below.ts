import type { Cell, Table } from "../table/table.js";

/** Those of `columns` that have a cell below the header that `holds`. O(cells) time at worst, however wide the header. */
export function columnsWhere(
  { rows }: Table,
  headerRow: number,
  columns: readonly number[],
  holds: (cell: Cell) => boolean,
): number[] {
  const open = new Set(columns);
  for (let row = headerRow + 1; row < rows.length && open.size > 0; row++) {
    const cells = rows[row];
    for (const column of open.size <= cells.length ? open : cells.keys())
      if (column < cells.length && open.has(column) && holds(cells[column])) open.delete(column);
  }
  return columns.filter((column) => !open.has(column));
}
