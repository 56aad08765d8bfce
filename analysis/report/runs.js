/* global element, drawRoutes, drawSchedule, TableView */
/* exported RunViews */

/**
 * Its place among instances by solvers by seeds; status; lower, root and upper bound; seconds, CPU seconds and
 * MB; message; origin; date; the names of its statistics; their values. Texts are positions in `texts`.
 * @typedef {number | null} Bound
 * @typedef {[number, number, Bound, Bound, Bound, number, number, number, number, number, number, number, number[]]} Run
 */
/** @typedef {{routes: number[][], types: number[], timetables: Timetable[] | null, solution: string, output: string}} Detail */
/**
 * @typedef {object} Experiment
 * @property {{label: string, family: string, problem: string, sha256: string, bestKnown: number | null}[]} instances
 * @property {{label: string, settings: string, preset: string, timeLimit: number}[]} solvers
 * @property {number[]} seeds
 * @property {number} memoryLimit
 * @property {string[]} texts
 * @property {Run[]} runs
 * @property {Record<number, Detail>} details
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
                (network.stops.length > 0 ? ' A diamond is a required vertex, and its ring shows which route serves it.' : '') +
                (network.streets ? '' : ' Customers are numbered as in the list of routes.') +
                (network.points.length > 0 ? '' : ' The file has no coordinates, so the places follow from the costs.')));
        }
        if (network && detail.timetables) {
            pane.append(drawSchedule(network, detail, detail.timetables), element('p', {className: 'note'},
                'Over time, travel is thin, service thick and waiting dotted. Grey bars are windows, and red is the latest return.'));
        }
        pane.append(element('pre', {}, detail.solution));
    }
    if (detail && detail.output) {
        pane.append(element('h3', {}, 'Output'), element('pre', {}, detail.output));
    }
    return pane;
}

/**
 * @param {string} title
 * @param {HTMLElement} content
 */
function openDialog(title, content) {
    /** @type {HTMLDialogElement} */
    const dialog = element('dialog', {onclose: () => dialog.remove()},
        element('header', {}, element('h2', {}, title), element('form', {method: 'dialog'}, element('button', {}, 'Close'))), content);
    document.body.append(dialog);
    dialog.showModal();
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
            ['Preset', run.solver.preset], ['Seed', run.seed], ['Limits', `${run.solver.timeLimit} s, ${experiment.memoryLimit} MB`]]),
        fieldList('Provenance', [['Date', run.date], ...ORIGIN_FIELDS.map(
            (name, index) => /** @type {[string, string]} */ ([name, origin[index]]))]),
        fieldList('Statistics', run.names.split('\n').slice(0, -1).map((name, index) => [name, run.values[index]])));
    openDialog(`${run.solver.label} on ${run.instance.label}`,
        element('div', {className: 'halves'}, solutionPane(experiment, run), fields));
}

/** The runs of a page, as lists and one by one. The address #run=N opens one, with N from 1. */
class RunViews {
    /**
     * @param {Experiment} experiment
     * @param {MarkSpelling[]} spellings
     */
    constructor(experiment, spellings) {
        this.experiment = experiment;
        this.spellings = spellings;
        this.all = experiment.runs.map((run) => unpack(experiment, run));
        this.byPlace = new Map(this.all.map((run) => [run.place, run]));
        const asked = this.all[Number(new URLSearchParams(location.hash.slice(1)).get('run')) - 1];
        if (asked) {
            openRun(experiment, asked);
        }
    }

    /**
     * Shows one run's details, or a list of several.
     * @param {number[]} places
     */
    open(places) {
        const runs = places.flatMap((place) => this.byPlace.get(place) || []);
        if (runs.length === 1) {
            openRun(this.experiment, runs[0]);
        } else if (runs.length > 1) {
            openDialog(`The ${runs.length} runs of this cell`, this.table(runs));
        }
    }

    /**
     * @param {ReturnType<typeof unpack>[]} runs
     * @returns {HTMLElement} a row for each, whose first cell opens it
     */
    table(runs) {
        /** @type {(value: number | null | undefined) => string} */
        const cost = (value) => (typeof value === 'number' ?
            value.toLocaleString('en', {useGrouping: false, maximumSignificantDigits: 15}) : '');
        /** @type {[string, (run: ReturnType<typeof unpack>) => string][]} */
        const columns = [['Instance', (run) => run.instance.label], ['Family', (run) => run.instance.family],
            ['Solver', (run) => run.solver.label], ['Seed', (run) => String(run.seed)], ['Status', (run) => run.status],
            ['Lower bound', (run) => cost(run.lower && run.lower > 1 ? Math.round(run.lower * 100) / 100 : run.lower)],
            ['Cost', (run) => cost(run.upper)], ['Seconds', (run) => run.seconds.toFixed(3)], ['MB', (run) => run.memory.toFixed(0)]];
        return new TableView(columns.map(([heading, text], index) => ({block: '', heading, texts: runs.map(text), marks: [], best: [],
            prose: false, runs: index === 0 ? runs.map((run) => [run.place]) : []})), this.spellings, (places) => this.open(places)).root;
    }
}
