/* global element, RunViews, TableView */

/**
 * @typedef {object} PageData
 * @property {string} title
 * @property {string[]} notes
 * @property {string[]} failures
 * @property {string[]} news
 * @property {{title: string, columns: Column[], notes: string[], details: string[]}[]} tables
 * @property {{title: string, svg: string}[]} figures
 * @property {{group: string, text: string, path: string}[]} links
 * @property {MarkSpelling[]} marks
 */

/**
 * @param {string} id of a script element
 * @returns {any}
 */
function embedded(id) {
    return JSON.parse(/** @type {HTMLScriptElement} */ (document.getElementById(id)).text);
}

/**
 * @param {PageData} report
 * @param {Experiment | null} experiment
 */
function showPage(report, experiment) {
    const contents = element('nav', {});
    /** @type {(className: string, lines: string[]) => HTMLElement[]} */
    const paragraphs = (className, lines) => lines.map((line) => element('p', {className}, line));
    /** @type {(title: string, ...parts: HTMLElement[]) => void} */
    const addSection = (title, ...parts) => {
        const id = `section-${contents.children.length + 1}`;
        contents.append(element('a', {href: `#${id}`}, title));
        document.body.append(element('section', {id}, element('h2', {}, title), ...parts));
    };
    document.body.append(element('h1', {}, report.title), ...paragraphs('note', report.notes), contents,
        ...paragraphs('failure', report.failures.map((line) => `Failure: ${line}.`)), ...paragraphs('news', report.news));
    const runs = experiment && new RunViews(experiment, report.marks);
    for (const table of report.tables) {
        addSection(table.title, new TableView(table.columns, report.marks, (places) => runs && runs.open(places)).root,
            ...paragraphs('note', [...table.notes, ...table.details]));
    }
    if (report.figures.length > 0) {
        // As an image, a picture can run no script.
        addSection('Figures', ...report.figures.map((figure) => element('figure', {},
            element('img', {alt: figure.title, src: `data:image/svg+xml,${encodeURIComponent(figure.svg)}`}))));
    }
    for (const group of new Set(report.links.map((link) => link.group))) {
        addSection(group, element('ul', {}, ...report.links.filter((link) => link.group === group).map((link) => element('li', {},
            element('a', {href: link.path.split('/').map(encodeURIComponent).join('/')}, link.text)))));
    }
    if (runs) {
        addSection('Runs', ...paragraphs('note', ['Choose a run, or a cell of a table, for details, provenance and routes.']),
            runs.table(runs.all));
    }
}

showPage(embedded('report'), embedded('experiment'));
