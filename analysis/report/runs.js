/* global element, drawRoutes, TableView */
/* exported runsTable */

/**
 * Its place among instances by solvers by seeds; status; lower, root and upper bound; seconds, CPU seconds and
 * MB; message; origin; date; the names of its statistics; their values. Texts are positions in `texts`.
 * @typedef {number | null} Bound
 * @typedef {[number, number, Bound, Bound, Bound, number, number, number, number, number, number, number, number[]]} Run
 */
/**
 * @typedef {object} Experiment
 * @property {{label: string, family: string, problem: string, sha256: string, bestKnown: number | null}[]} instances
 * @property {{label: string, settings: string}[]} solvers
 * @property {number[]} seeds
 * @property {number} timeLimit
 * @property {number} memoryLimit
 * @property {string[]} texts
 * @property {Run[]} runs
 * @property {Record<number, {routes: number[][], types: number[], solution: string, output: string}>} details
 * @property {Record<number, Network>} networks
 */

const ORIGIN_FIELDS = ['Build', 'Version', 'Commit', 'Compiler', 'Libraries', 'Host', 'CPU', 'Executable'];

/**
 * @param {Experiment} experiment
 * @param {Run} run
 */
function unpack(experiment, run) {
    const [place, status, lower, root, upper, seconds, cpu, memory, message, origin, date, names, values] = run;
    const {instances, solvers, seeds, texts} = experiment;
    const position = Math.floor(place / seeds.length / solvers.length);
    return {
        place, position, lower, root, upper, seconds, cpu, memory, values,
        instance: instances[position],
        solver: solvers[Math.floor(place / seeds.length) % solvers.length],
        seed: seeds[place % seeds.length],
        status: texts[status], message: texts[message], origin: texts[origin], date: texts[date], names: texts[names],
    };
}

/**
 * Leaves out the fields without a value.
 * @param {string} heading
 * @param {[string, string | number | null | undefined][]} fields
 * @returns {HTMLElement}
 */
function fieldList(heading, fields) {
    const given = fields.filter(([, value]) => value !== null && value !== '');
    return element('div', {hidden: given.length === 0}, element('h3', {}, heading),
        element('dl', {}, ...given.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, String(value))])));
}

/**
 * @param {Experiment} experiment
 * @param {ReturnType<typeof unpack>} run
 * @returns {HTMLElement} its routes and output
 */
function solutionPane(experiment, run) {
    const detail = experiment.details[run.place];
    const network = experiment.networks[run.position];
    const pane = element('div', {}, element('h3', {}, 'Routes'));
    if (!detail || !detail.solution) {
        pane.append(element('p', {className: 'note'}, run.upper === null ? 'The run gave no solution.' :
            'The page has no room for the routes of every run. They are in its record.'));
    } else {
        if (network) {
            pane.append(drawRoutes(network, detail.routes, detail.types), element('p', {className: 'note'},
                `A square is a depot, and dashes are ${network.streets ? 'deadheading' : 'the legs at the depot'}.` +
                (network.points.length > 0 ? '' : ' The file has no coordinates, so the places follow from the costs.')));
        }
        pane.append(element('pre', {}, detail.solution));
    }
    if (detail && detail.output) {
        pane.append(element('h3', {}, 'Output'), element('pre', {}, detail.output));
    }
    return pane;
}

/**
 * @param {Experiment} experiment
 * @param {ReturnType<typeof unpack>} run
 */
function openRun(experiment, run) {
    const origin = run.origin.split('\n');
    const fields = element('div', {},
        fieldList('Result', [['Status', run.status], ['Message', run.message], ['Lower bound', run.lower],
            ['Root bound', run.root], ['Checked cost', run.upper], ['Best known', run.instance.bestKnown],
            ['Seconds', run.seconds], ['CPU seconds', run.cpu], ['Peak MB', run.memory]]),
        fieldList('Run', [['Problem', run.instance.problem], ['SHA-256', run.instance.sha256], ['Solver', run.solver.settings],
            ['Seed', run.seed], ['Limits', `${experiment.timeLimit} s, ${experiment.memoryLimit} MB`]]),
        fieldList('Provenance', [['Date', run.date], ...ORIGIN_FIELDS.map(
            (name, index) => /** @type {[string, string]} */ ([name, origin[index]]))]),
        fieldList('Statistics', run.names.split('\n').slice(0, -1).map((name, index) => [name, run.values[index]])));
    /** @type {HTMLDialogElement} */
    const dialog = element('dialog', {onclose: () => dialog.remove()},
        element('header', {}, element('h2', {}, `${run.solver.label} on ${run.instance.label}`),
            element('form', {method: 'dialog'}, element('button', {}, 'Close'))),
        element('div', {className: 'halves'}, solutionPane(experiment, run), fields));
    document.body.append(dialog);
    dialog.showModal();
}

/**
 * A row for each run, which opens its details. So does the address #run=N, with N from 1.
 * @param {Experiment} experiment
 * @param {MarkSpelling[]} spellings
 * @returns {HTMLElement}
 */
function runsTable(experiment, spellings) {
    const runs = experiment.runs.map((run) => unpack(experiment, run));
    /** @type {(value: number | null | undefined) => string} */
    const bound = (value) => (typeof value === 'number' ? String(Math.round(value * 100) / 100) : '');
    /** @type {[string, (run: ReturnType<typeof unpack>) => string][]} */
    const columns = [['Instance', (run) => run.instance.label], ['Family', (run) => run.instance.family],
        ['Solver', (run) => run.solver.label], ['Seed', (run) => String(run.seed)], ['Status', (run) => run.status],
        ['Lower bound', (run) => bound(run.lower)], ['Cost', (run) => bound(run.upper)],
        ['Seconds', (run) => run.seconds.toFixed(3)], ['MB', (run) => run.memory.toFixed(0)]];
    const asked = runs[Number(new URLSearchParams(location.hash.slice(1)).get('run')) - 1];
    if (asked) {
        openRun(experiment, asked);
    }
    return new TableView(columns.map(([heading, text]) => ({block: '', heading, texts: runs.map(text), marks: []})),
        spellings, (row) => openRun(experiment, runs[row])).root;
}
