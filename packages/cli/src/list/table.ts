export interface Column<Row> {
  heading: string;
  /** The least width. A negative one aligns to the left. */
  width: number;
  cell(row: Row): string | number;
}

function lineOf<Row>(columns: readonly Column<Row>[], textOf: (column: Column<Row>) => string): string {
  const cells = columns.map((column) => {
    const { width } = column;
    return width < 0 ? textOf(column).padEnd(-width) : textOf(column).padStart(width);
  });
  // A second space parts text that is aligned to the left from a number before it.
  const gapBefore = (index: number): string =>
    Number(columns[index]?.width) < 0 && Number(columns[index - 1]?.width) > 0 ? "  " : " ";
  return cells.reduce((line, cell, index) => line + gapBefore(index) + cell).trimEnd();
}

export function headingOf<Row>(columns: readonly Column<Row>[]): string {
  return lineOf(columns, ({ heading }) => heading);
}

export function rowOf<Row>(columns: readonly Column<Row>[], row: Row): string {
  return lineOf(columns, ({ cell }) => String(cell(row)));
}

export function column<Row>(heading: string, width: number, cell: Column<Row>["cell"]): Column<Row> {
  return { heading, width, cell };
}
