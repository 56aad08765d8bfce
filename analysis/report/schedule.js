/* global svgElement, arcsOf, shortestPaths, routeColour, stopsOf */
/* exported drawSchedule */

/**
 * @typedef {object} Timetable
 * @property {number} leaves when the vehicle leaves its depot
 * @property {number | null} due by when it must be back
 * @property {[number, number | null, number][]} services each one's window opens and closes, and its duration
 * @property {number[]} legs the lengths before each service and after the last. Empty on streets
 */
/** @typedef {{arrives: number, starts: number, ends: number, opens: number, closes: number | null}} TimedVisit */

const SCHEDULE_WIDTH = 640;
const SCHEDULE_LEFT = 56;
const SCHEDULE_RIGHT = 24;
const SCHEDULE_ROW = 18;

/**
 * A vehicle leaves when its depot opens, and waits where it is early.
 * @param {Timetable} timetable
 * @param {(leg: number) => number} travelTime
 * @returns {{visits: TimedVisit[], returns: number}}
 */
function timesOf(timetable, travelTime) {
    let time = timetable.leaves;
    const visits = timetable.services.map(([opens, closes, duration], leg) => {
        const arrives = time + travelTime(leg);
        const starts = Math.max(arrives, opens);
        time = starts + duration;
        return {arrives, starts, ends: time, opens, closes};
    });
    return {visits, returns: time + travelTime(visits.length)};
}

/**
 * A line for each route: travel is thin, service thick and waiting dotted. Grey bars are the windows, and a red stroke is the
 * latest return.
 * @param {Network} network
 * @param {{routes: number[][], types: number[]}} solution
 * @param {Timetable[]} timetables
 * @returns {SVGElement}
 */
function drawSchedule(network, solution, timetables) {
    const arcs = arcsOf(network, true);
    const routes = timetables.map((timetable, index) => {
        const stops = stopsOf(network, solution.routes[index], solution.types[index]);
        return {...timetable, ...timesOf(timetable, (leg) => network.pace *
            (network.streets ? shortestPaths(arcs, stops[2 * leg]).distance[stops[2 * leg + 1]] : timetable.legs[leg]))};
    });
    // A limit far beyond every return would squeeze the routes into a corner.
    const latest = Math.max(...routes.map((route) => route.returns)) || 1;
    const horizon = Math.max(latest, ...routes.map((route) => (route.due !== null && route.due < 2 * latest ? route.due : 0)));
    /** @type {(time: number) => number} */
    const x = (time) => SCHEDULE_LEFT + Math.min(time / horizon, 1) * (SCHEDULE_WIDTH - SCHEDULE_LEFT - SCHEDULE_RIGHT);
    /** @type {(time: number) => string} */
    const shown = (time) => String(Number(time.toPrecision(6)));
    const bottom = (routes.length + 0.7) * SCHEDULE_ROW;
    const picture = svgElement('svg', {viewBox: `0 0 ${SCHEDULE_WIDTH} ${bottom + SCHEDULE_ROW}`, role: 'img',
        'aria-label': 'The routes over time', class: 'schedule', fill: 'none', 'font-size': 10});
    const decade = 10 ** Math.floor(Math.log10(horizon / 2));
    const step = decade * (horizon / decade > 10 ? 2 : 1);
    for (let tick = 0; tick * step <= horizon; ++tick) {
        picture.append(svgElement('path', {d: `M${x(tick * step)} 4V${bottom}`, stroke: '#eceef1'}),
            svgElement('text', {x: x(tick * step), y: bottom + 11, 'text-anchor': 'middle', fill: '#3d444d'}, shown(tick * step)));
    }
    routes.forEach((route, index) => {
        const y = (index + 0.8) * SCHEDULE_ROW;
        /** @type {(from: number, to: number, below?: number) => string} */
        const span = (from, to, below = 0) => `M${x(from).toFixed(1)} ${y + below}H${Math.max(x(to), x(from) + 1).toFixed(1)}`;
        const {visits} = route;
        const arrivals = [...visits.map((visit) => visit.arrives), route.returns];
        const windows = visits.filter((visit) => visit.closes !== null);
        picture.append(svgElement('text', {x: 4, y: y + 3, fill: '#3d444d'}, `Route ${index + 1}`),
            ...windows.map((visit, place) => svgElement('path',
                {d: span(visit.opens, Number(visit.closes), 5 + 2 * (place % 2)), stroke: '#8c959f80', 'stroke-width': 1.5})),
            svgElement('g', {stroke: routeColour(index)},
                svgElement('title', {}, `Route ${index + 1} ends at ${shown(route.returns)}` +
                    (route.due === null ? '' : `, and must by ${shown(route.due)}`)),
                svgElement('path', {d: arrivals.map((time, leg) => span(leg === 0 ? route.leaves : visits[leg - 1].ends, time)).join(''),
                    'stroke-width': 1}),
                svgElement('path', {d: visits.map((visit) => span(visit.arrives, visit.starts)).join(''), 'stroke-width': 1,
                    'stroke-dasharray': '1 3'}),
                svgElement('path', {d: visits.map((visit) => span(visit.starts, visit.ends)).join(''), 'stroke-width': 6})));
        if (route.due !== null && route.due <= horizon) {
            picture.append(svgElement('path', {d: `M${x(route.due)} ${y - 7}v14`, stroke: '#b3261e', 'stroke-width': 1.5}));
        }
    });
    return picture;
}
