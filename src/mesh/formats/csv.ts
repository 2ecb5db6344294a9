export type CsvCell = string | number | boolean;

/** A CSV cell that a spreadsheet shows as text, never as a formula. */
export function csvText(text: string): string {
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^ | $/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvTable(rows: readonly (readonly CsvCell[])[]): string {
  return rows
    .map((row) => `${row.map((cell) => (typeof cell === 'string' ? csvText(cell) : cell)).join(',')}\n`)
    .join('');
}
