/* global element */
/* exported TableView */

/**
 * @typedef {object} Column
 * @property {string} block
 * @property {string} heading
 * @property {string[]} texts
 * @property {number[]} marks for each cell, or none
 * @property {number[][]} runs the places of each cell's runs, or none
 * @property {number[]} best the rows in bold
 * @property {boolean} prose whether its cells may be broken into lines
 */
/** @typedef {{word: string, symbol: string}} MarkSpelling */

const ROWS_PER_PAGE = 100;
const VERDICT_STYLES = new Map([['holds', 'reproduced'], ['reversed', 'differs'], ['undecided', 'unfinished']]);
const collator = new Intl.Collator('en', {numeric: true});

/**
 * The number that a cell starts with, after any "> " of a lower bound. NaN if there is none.
 * @param {string} text
 * @returns {number}
 */
function numberIn(text) {
    return parseFloat(text.replace(/^[>≥<≤ ]+/, ''));
}

/** A table that can be sorted and filtered. Only one page of its rows is in the document at a time. */
class TableView {
    /**
     * @param {Column[]} columns
     * @param {MarkSpelling[]} spellings
     * @param {(places: number[]) => void} onOpen is called when a cell with runs is chosen
     */
    constructor(columns, spellings, onOpen) {
        this.columns = columns;
        this.spellings = spellings;
        this.onOpen = onOpen;
        this.best = columns.map((column) => new Set(column.best));
        this.order = columns[0].texts.map((_, row) => row);
        this.shown = this.order;
        this.page = 0;
        /** @type {string[] | null} */
        this.searchTexts = null;
        this.holdsWords = columns.map((column, index) => index === 0 || column.prose ||
            (column.texts.some((text) => text.length > 1) && column.texts.every((text) => isNaN(numberIn(text)))));
        this.body = element('tbody', {});
        this.count = element('span', {});
        this.filter = element('input', {type: 'search', placeholder: 'Filter rows', oninput: () => this.select()});
        this.markFilter = element('select', {title: 'Only rows with this mark', onchange: () => this.select()},
            ...spellings.map((mark) => element('option', {}, mark.word ? `${mark.symbol} ${mark.word}` : 'any mark')));
        this.markFilter.hidden = columns.every((column) => column.marks.length === 0);
        this.previous = element('button', {onclick: () => this.show(this.page - 1)}, 'Previous');
        this.next = element('button', {onclick: () => this.show(this.page + 1)}, 'Next');
        this.headings = columns.map((column, index) => element('th', {className: this.classOf(index)},
            element('button', {title: 'Sort', onclick: () => this.sort(index)}, column.heading)));
        this.root = element('div', {},
            element('div', {className: 'controls'}, this.filter, this.markFilter, this.previous, this.next, this.count),
            element('div', {className: 'scroller'}, element('table', {},
                element('thead', {}, this.blockRow(), element('tr', {}, ...this.headings)), this.body)));
        this.show(0);
    }

    /**
     * @param {number} index of a column
     * @returns {boolean}
     */
    startsBlock(index) {
        return index > 0 && this.columns[index].block !== this.columns[index - 1].block;
    }

    /**
     * @param {number} index of a column
     * @returns {string}
     */
    classOf(index) {
        return `${this.holdsWords[index] ? 'words' : ''} ${this.startsBlock(index) ? 'first' : ''}` +
            (this.columns[index].prose ? ' prose' : '');
    }

    /** @returns {HTMLTableRowElement} */
    blockRow() {
        const row = element('tr', {hidden: this.columns.every((column) => column.block === '')});
        this.columns.forEach((column, index) => {
            if (index === 0 || this.startsBlock(index)) {
                row.append(element('th', {className: index === 0 ? 'block' : 'block first'}, column.block));
            } else {
                row.cells[row.cells.length - 1].colSpan += 1;
            }
        });
        return row;
    }

    /**
     * Cells without a number come last in either direction.
     * @param {number} index of a column
     */
    sort(index) {
        const sign = this.headings[index].getAttribute('aria-sort') === 'ascending' ? -1 : 1;
        this.headings.forEach((heading) => heading.removeAttribute('aria-sort'));
        this.headings[index].setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
        const texts = this.columns[index].texts;
        const words = this.holdsWords[index] ? [...new Set(texts)].sort(collator.compare) : [];
        const ranks = new Map(words.map((word, rank) => [word, rank]));
        const keys = texts.map((text) => sign * Number(this.holdsWords[index] ? ranks.get(text) : numberIn(text)))
            .map((key) => (isNaN(key) ? Number.MAX_VALUE : key));
        this.order.sort((left, right) => keys[left] - keys[right]);
        this.select();
    }

    /** Keeps the rows that have every word of the filter, and the chosen mark. */
    select() {
        const words = this.filter.value.toLowerCase().split(/\s+/).filter((word) => word);
        const mark = this.markFilter.selectedIndex;
        const texts = this.searchTexts || this.columns[0].texts.map(
            (_, row) => this.columns.map((column) => column.texts[row]).join(' ').toLowerCase());
        this.searchTexts = texts;
        this.shown = this.order.filter((row) => words.every((word) => texts[row].includes(word)) &&
            (mark <= 0 || this.columns.some((column) => column.marks[row] === mark)));
        this.show(0);
    }

    /**
     * @param {number} row
     * @param {number} index of a column
     * @returns {HTMLTableCellElement}
     */
    cell(row, index) {
        const column = this.columns[index];
        const mark = this.spellings[column.marks[row] || 0];
        const text = column.texts[row] + (mark.symbol && ` ${mark.symbol}`);
        const places = text === 'not run' || text === 'given up' ? [] : column.runs[row] || [];
        const style = (column.heading === 'Verdict' && VERDICT_STYLES.get(text)) || mark.word;
        const className = `${this.classOf(index)} ${style} ${this.best[index].has(row) ? 'best' : ''}`;
        return element('td', {className, title: mark.word},
            places.length > 0 ? element('button', {onclick: () => this.onOpen(places)}, text) : text);
    }

    /** @param {number} page */
    show(page) {
        this.page = page;
        const first = page * ROWS_PER_PAGE;
        const rows = this.shown.slice(first, first + ROWS_PER_PAGE);
        this.body.replaceChildren(...rows.map(
            (row) => element('tr', {}, ...this.columns.map((_, index) => this.cell(row, index)))));
        const paged = this.shown.length > ROWS_PER_PAGE;
        this.previous.hidden = this.next.hidden = !paged;
        this.previous.disabled = page === 0;
        this.next.disabled = first + rows.length === this.shown.length;
        this.count.textContent = (paged ? `${first + 1} to ${first + rows.length} of ` : '') +
            `${this.shown.length} ${this.shown.length === 1 ? 'row' : 'rows'}` +
            (this.shown.length < this.order.length ? `, filtered from ${this.order.length}` : '');
    }
}
