// From what Excel puts on the clipboard to the cells of a grid.

/** Whether this browser's language writes 1.5 and not 1,5. */
export const pointIsUsual = (1.5).toLocaleString().includes('.');

const key = text => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Cells are parted by tabs, and one that holds a line break is in quotes. */
export function parse(clipboard) {
  const rows = [[]];
  const text = clipboard.replace(/\r\n?/g, '\n').replace(/\n$/, '') + '\n';
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*[\n\t](?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === '\n') rows.push([]);
  }
  return rows.slice(0, -1);
}

/**
 * Gives {line, column, text} for each cell. Lines count from 0, and may lie past the last.
 * A block goes where the cursor is, unless its own header row or names say otherwise.
 */
export function place(rows, sheet, columns, cursor) {
  const lineOf = text => sheet.lines.findIndex(line => line.texts[0] !== '' && line.texts[0].toLowerCase() === text.toLowerCase());
  if (sheet.spareRow === undefined && rows.some(row => row.length > 1 && lineOf(row[0]) >= 0)) {
    return rows.filter(row => lineOf(row[0]) >= 0).map(row => ({line: lineOf(row[0]), column: 1, text: row[1] ?? ''}));
  }
  const isMatrix = sheet.title.toLowerCase().startsWith('changeovers');
  const headed = rows[0].map(text => sheet.headings.findIndex(heading => key(heading.text) === key(text)));
  if (!isMatrix && rows.length > 1 && headed.filter(column => column >= 0).length >= Math.min(2, headed.length)) {
    const names = ['Products', 'Lines', 'Stock'].includes(sheet.title) ? headed.indexOf(0) : -1;
    let added = sheet.lines.length;
    return rows.slice(1).flatMap((row, index) => {
      const known = names < 0 ? cursor.line + index : lineOf(row[names] ?? '');
      const line = known >= 0 ? known : added++;
      return row.map((text, at) => ({line, column: headed[at], text})).filter(cell => cell.column >= 0);
    });
  }
  const targets = columns.slice(columns.indexOf(cursor.column));
  return rows.flatMap((row, index) =>
    row.map((text, at) => ({line: cursor.line + index, column: isMatrix ? cursor.column + at : targets[at], text})));
}
