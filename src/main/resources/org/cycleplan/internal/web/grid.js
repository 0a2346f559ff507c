// A sheet as a table of fields. It is updated in place, so that typing can go on while the server works.

import {act, actWhileLeaving} from './api.js';
import {button, element} from './dom.js';
import {parse, place, pointIsUsual} from './paste.js';

const FIRST_ROWS = 200;

export class Grid {
  #rows = new Map();
  #layout = '';
  #allColumns = false;
  #mostRows = FIRST_ROWS;
  #activeRow = null;

  /**
   * Options: `hint`, until a cell has its own help; `only`, the headings to show, with fixed rows; `ordered`,
   * for rows that can be moved; `results`, the headings of figures beside each row, and `resultsOf`, which gives their cells.
   */
  constructor(container, options = {}) {
    this.options = options;
    this.help = element('p', {class: 'help', id: `${container.id}-help`});
    this.head = element('tr');
    this.body = element('tbody', {
      onchange: event => this.#commit(event.target),
      onfocusin: event => this.#enter(event.target),
      onkeydown: event => this.#onKey(event),
      onpaste: event => this.#paste(event)
    });
    this.moreColumns = button('', () => {
      this.#allColumns = !this.#allColumns;
      this.#draw();
    });
    this.moreRows = button('', () => {
      this.#mostRows = Infinity;
      this.#draw();
    });
    container.append(this.help,
      element('div', {class: 'sheet'}, element('table', {}, element('thead', {}, this.head), this.body)),
      element('p', {class: 'row'}, this.moreColumns, this.moreRows));
    addEventListener('pagehide', () => {
      if (this.isTyping()) actWhileLeaving('type', {sheet: this.sheet.title, cells: [this.#typed(document.activeElement)]});
    });
  }

  /** The marks give the problem, and the note, at a place. */
  show(sheet, marks) {
    this.sheet = sheet;
    this.marks = marks;
    this.#draw();
  }

  isTyping() {
    const field = document.activeElement;
    return this.body.contains(field) && field.matches('input') && field.value !== field.settled;
  }

  focus(number, column) {
    if (!this.#rows.has(number)) this.#mostRows = Infinity;
    if (!this.columns.includes(column)) this.#allColumns = true;
    this.#draw();
    this.#field(number, column)?.focus();
  }

  get #isOpen() {
    return this.sheet.spareRow !== undefined && !this.options.only;
  }

  #draw() {
    const {headings, lines, spareRow, title} = this.sheet;
    const isUsed = column => headings[column].group === '' || lines.some(line => line.texts[column] !== '');
    const hidden = headings.filter((heading, column) => !isUsed(column) || heading.text === 'Designed for');
    this.columns = [...headings.keys()].filter(column =>
      this.options.only ? this.options.only.includes(headings[column].text) : this.#allColumns || !hidden.includes(headings[column]));
    this.moreColumns.hidden = Boolean(this.options.only) || hidden.length === 0;
    this.moreColumns.textContent = this.#allColumns ? 'Fewer columns' : 'More columns';
    this.moreRows.hidden = lines.length <= this.#mostRows;
    this.moreRows.textContent = `Show all ${lines.length} rows`;

    const focused = this.body.contains(document.activeElement) ? document.activeElement : null;
    const fields = this.#layout.startsWith(`${title}|`) ? [...this.body.querySelectorAll('input')] : [];
    const layout = `${title}|${this.columns}`;
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#rows.clear();
      this.help.replaceChildren(this.options.hint);
      this.#drawHead();
    }
    const shown = lines.slice(0, this.#mostRows);
    if (this.#isOpen) shown.push({number: spareRow, help: '', texts: [], places: []});
    const rows = new Map(shown.map(line => [line.number, this.#rows.get(line.number) ?? this.#newRow(line, fields)]));
    const kept = new Set(rows.values());
    [...this.body.children].filter(row => !kept.has(row)).forEach(row => row.remove());
    [...kept].forEach((row, index) => this.body.children[index] === row || this.body.insertBefore(row, this.body.children[index] ?? null));
    this.#rows = rows;
    shown.forEach(line => this.#fill(line));
    this.#activate(rows.has(this.#activeRow) ? this.#activeRow : shown[0]?.number);
    if (focused && !focused.isConnected) {
      (this.#field(focused.row, focused.column) ?? this.#field(this.#activeRow, this.#editable()[0]))?.focus();
    } else if (focused) {
      this.#explain(focused);
    }
  }

  #drawHead() {
    const {headings, spareRow} = this.sheet;
    this.head.replaceChildren(
      ...this.columns.map(column => element('th',
        {scope: 'col', title: headings[column].help, class: `${this.#align(column)} ${headings[column].group ? 'optional' : ''}`},
        headings[column].text)),
      ...(this.options.results ?? []).map(text => element('th', {scope: 'col', class: 'result'}, text)),
      ...(spareRow === undefined ? [element('th', {scope: 'col', class: 'text'}, 'Meaning')] : []),
      ...(this.#isOpen ? [element('th', {class: 'tools', 'aria-label': 'Actions'})] : []));
  }

  #align(column) {
    return this.sheet.headings[column].numeric ? 'number' : 'text';
  }

  #editable() {
    return this.#isOpen ? this.columns : this.columns.slice(1);
  }

  /** A field of an earlier layout is taken over, with what is being typed into it. */
  #newRow(line, earlier) {
    const cell = column => {
      if (!this.#editable().includes(column)) return element('td', {class: 'plain'});
      const field = earlier.find(each => each.row === line.number && each.column === column && (each.pending || each === document.activeElement))
        ?? Object.assign(element('input', {size: 1, autocomplete: 'off', spellcheck: 'false', 'aria-describedby': this.help.id}),
          {row: line.number, column, settled: '', pending: 0});
      return element('td', {class: this.#align(column)}, field);
    };
    const tool = (sign, label, work) => button(sign, work, {title: label, 'aria-label': label});
    return element('tr', {},
      ...this.columns.map(cell),
      ...(this.options.results ?? []).map(() => element('td', {class: 'plain number result'})),
      this.sheet.spareRow === undefined && element('td', {class: 'plain meaning'}, line.help),
      this.#isOpen && element('td', {class: 'tools'},
        this.options.ordered && tool('↑', 'Move up (Alt+↑)', () => this.#move(line.number, -1)),
        this.options.ordered && tool('↓', 'Move down (Alt+↓)', () => this.#move(line.number, 1)),
        tool('✕', 'Remove this row', () => act('remove-rows', {sheet: this.sheet.title, rows: [line.number]}))));
  }

  #fill(line) {
    const row = this.#rows.get(line.number);
    this.columns.forEach((column, at) => {
      const text = line.texts[column] ?? '';
      const field = row.children[at].firstElementChild;
      if (!field) {
        row.children[at].textContent = text;
        return;
      }
      if (!field.pending && field.value === field.settled && field.value !== text) {
        const selected = field === document.activeElement && field.selectionEnd - field.selectionStart === field.value.length;
        field.value = field.settled = text;
        if (selected) field.select();
      }
      field.help = this.sheet.headings[column].help || line.help;
      field.problem = this.marks.problem(line.places[column] ?? '');
      field.note = this.marks.note(line.places[column] ?? '');
      field.placeholder = at === 0 && line.number === this.sheet.spareRow ? 'Add…' : '';
      field.title = field.problem || field.note || '';
      field.size = Math.max(1, Math.min(32, text.length));
      field.setAttribute('aria-label', `${this.sheet.headings[column].text}: ${line.texts[0] || 'new row'}`);
      field.setAttribute('aria-invalid', Boolean(field.problem));
      field.classList.toggle('noted', Boolean(field.note));
    });
    row.querySelectorAll('.result').forEach((cell, at) => this.options.resultsOf(line, at, cell));
  }

  #field(number, column) {
    return this.#rows.get(number)?.children[this.columns.indexOf(column)]?.firstElementChild;
  }

  /** Tab goes through one row only, so that it soon leaves a long table. */
  #activate(number) {
    this.#activeRow = number;
    this.#rows.forEach((row, own) => row.querySelectorAll('input, button').forEach(each => each.tabIndex = own === number ? 0 : -1));
  }

  #enter(field) {
    if (!field.matches('input')) return;
    if (field.row !== this.#activeRow) this.#activate(field.row);
    if (field.value === field.settled) field.select();
    this.#explain(field);
  }

  #explain(field) {
    if (!field.matches('input')) return;
    this.help.replaceChildren(field.problem ? element('span', {class: 'wrong'}, field.problem, ' ') : field.note ? `${field.note} ` : '', field.help);
  }

  #typed(field) {
    const decimalPoint = pointIsUsual || !(field.pasted || field.value.includes(','));
    return {row: field.row, column: field.column, text: field.value, decimalPoint};
  }

  async #commit(field, alsoRows = []) {
    if (field.value === field.settled && alsoRows.length === 0) return;
    const cell = this.#typed(field);
    Object.assign(field, {settled: field.value, pasted: false, pending: field.pending + 1});
    await act('type', {sheet: this.sheet.title, cells: [cell, ...alsoRows.map(row => ({...cell, row}))]});
    field.pending--;
    this.#draw();
  }

  #onKey(event) {
    const field = event.target;
    if (!field.matches('input') || event.isComposing) return;
    const selectedAll = field.selectionEnd - field.selectionStart === field.value.length;
    const down = {ArrowDown: 1, ArrowUp: -1, Enter: event.shiftKey ? -1 : 1}[event.key];
    const right = event.shiftKey ? 0
      : event.key === 'ArrowRight' && (selectedAll || field.selectionStart === field.value.length) ? 1
      : event.key === 'ArrowLeft' && (selectedAll || field.selectionEnd === 0) ? -1 : 0;
    if (event.key === 'Escape') {
      field.value = field.settled;
      field.select();
    } else if (event.key === 'F2') {
      field.setSelectionRange(field.value.length, field.value.length);
    } else if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      const empty = this.sheet.lines.filter(line => line.number > field.row && line.texts[field.column] === '');
      this.#commit(field, empty.map(line => line.number));
    } else if (down && event.altKey && this.options.ordered) {
      this.#commit(field);
      this.#move(field.row, down, field.column);
    } else if (down) {
      this.#commit(field);
      const numbers = [...this.#rows.keys()];
      this.#field(numbers[numbers.indexOf(field.row) + down], field.column)?.focus();
    } else if (right) {
      this.#field(field.row, this.columns[this.columns.indexOf(field.column) + right])?.focus();
    } else {
      return;
    }
    event.preventDefault();
  }

  async #move(number, step, column = 0) {
    const {lines, title} = this.sheet;
    const from = lines.findIndex(line => line.number === number);
    const other = from < 0 ? undefined : lines[from + step];
    if (other && await act('swap-rows', {sheet: title, first: number, second: other.number})) this.#field(other.number, column)?.focus();
  }

  #paste(event) {
    const field = event.target;
    const rows = parse(event.clipboardData.getData('text/plain'));
    if (!field.matches('input') || (rows.length === 1 && rows[0].length === 1)) {
      field.pasted = true;
      return;
    }
    event.preventDefault();
    const {lines, spareRow, title} = this.sheet;
    const at = lines.findIndex(line => line.number === field.row);
    const cells = place(rows, this.sheet, this.columns, {line: at < 0 ? lines.length : at, column: field.column});
    if (cells.some(cell => cell.text !== '' && (cell.column === undefined || (cell.line >= lines.length && !this.#isOpen)))) {
      this.help.replaceChildren(element('span', {class: 'wrong', role: 'alert'},
        'That block does not fit here, so nothing was pasted. Start further up or left, or copy it with its header row.'));
      return;
    }
    field.value = field.settled;
    act('type', {
      sheet: title,
      cells: cells.filter(cell => cell.column !== undefined && (cell.line < lines.length || this.#isOpen)).map(({line, column, text}) =>
        ({row: lines[line]?.number ?? spareRow, below: Math.max(0, line - lines.length), column, text, decimalPoint: pointIsUsual}))
    });
  }
}
