/* global svgElement, arcsOf, shortestPaths, layOut */
/* exported drawRoutes, routeColour, stopsOf */

const PICTURE_SIZE = 640;
const PICTURE_MARGIN = 20;
const MOST_NUMBERED_VERTICES = 150;
/** Beyond so many visits times vertices, deadheading is drawn as straight lines. */
const MOST_PATH_WORK = 2e7;
/** The hues of successive routes are this many degrees apart, so no two are alike. */
const GOLDEN_ANGLE = 137.5;

/**
 * @param {number[][]} points
 * @returns {number[][]} within the picture, with y upwards
 */
function fitted(points) {
    const least = [0, 1].map((axis) => points.reduce((low, point) => Math.min(low, point[axis]), Infinity));
    const spans = [0, 1].map((axis) => points.reduce((high, point) => Math.max(high, point[axis] - least[axis]), 0));
    const scale = (PICTURE_SIZE - 2 * PICTURE_MARGIN) / (Math.max(...spans) || 1);
    return points.map(([x, y]) => [PICTURE_SIZE / 2 + (x - least[0] - spans[0] / 2) * scale,
        PICTURE_SIZE / 2 - (y - least[1] - spans[1] / 2) * scale]);
}

/**
 * @param {number[][]} points
 * @returns {string} as a path's data
 */
function polyline(points) {
    return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
}

/**
 * A line with an arrowhead in its middle.
 * @param {number[]} from
 * @param {number[]} to
 * @returns {string}
 */
function arrow(from, to) {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [x, y] = [0, 1].map((axis) => (from[axis] + to[axis]) / 2);
    const [u, v] = [0, 1].map((axis) => (to[axis] - from[axis]) * Math.min(3.5 / length, 0.15) || 0);
    return polyline([from, to]) + polyline([[x - u - v, y - v + u], [x + u, y + v], [x - u + v, y - v - u]]);
}

/**
 * @param {Arcs | null} arcs null for a straight line
 * @param {number} from
 * @param {number} to
 * @returns {number[]} the vertices on the way, backwards
 */
function wayBetween(arcs, from, to) {
    const way = [to];
    const previous = arcs && from !== to ? shortestPaths(arcs, from).previous : [];
    while (previous[way[way.length - 1]] >= 0) {
        way.push(previous[way[way.length - 1]]);
    }
    return [...way, from];
}

/**
 * @param {number} index of a route
 * @returns {string}
 */
function routeColour(index) {
    return `hsl(${(210 + index * GOLDEN_ANGLE) % 360} 70% 42%)`;
}

/**
 * @param {Network} network
 * @param {number[]} route
 * @param {number | undefined} type of its vehicle, from 1
 * @returns {number[]} its depot, the two ends of each visit, and the depot again unless routes are open
 */
function stopsOf(network, route, type) {
    const depot = network.depots[(type || 1) - 1];
    return [depot, ...route.map((vertex) => vertex - network.first), ...(network.open ? [] : [depot])];
}

/**
 * A depot is a square, and a required vertex among streets a diamond. Each has its name in the file as a tip.
 * @param {Network} network
 * @param {number[][]} points
 * @returns {SVGElement[]}
 */
function drawVertices(network, points) {
    const numbered = network.vertices <= MOST_NUMBERED_VERTICES;
    const stops = new Set(network.stops);
    const severalDepots = new Set(network.depots).size > 1;
    return points.flatMap(([x, y], vertex) => {
        const name = `${network.streets ? 'Vertex' : 'Node'} ${network.ids[vertex] || vertex + network.first} of the file`;
        const types = network.depots.flatMap((depot, type) => (depot === vertex ? [type + 1] : []));
        const tip = svgElement('title', {}, types.length > 0 ? `Depot: ${name}` : name);
        const shape = types.length > 0 ? svgElement('rect', {x: x - 6, y: y - 6, width: 12, height: 12, fill: 'black'}, tip) :
            stops.has(vertex) ? svgElement('path', {class: 'stop', d: `M${x - 4.5} ${y}l4.5 -4.5l4.5 4.5l-4.5 4.5z`, fill: '#333'}, tip) :
                svgElement('circle', {cx: x, cy: y, r: numbered ? 2.5 : 1.2, fill: '#333'}, tip);
        const label = [numbered ? network.labels[vertex] : '', severalDepots && types.length > 0 ? `(type ${types.join(', ')})` : '']
            .join(' ').trim();
        return label ? [shape, svgElement('text', {x: x + 7, y: y - 6, 'font-size': 10, fill: '#3d444d'}, label)] : [shape];
    });
}

/**
 * Service is a thick line, or a ring around a vertex, and deadheading a dashed one. For customers, only the legs at the
 * depot are dashed.
 * @param {Network} network
 * @param {number[][]} routes each has the two ends of one visit after another, as the file numbers them
 * @param {number[]} types each route's vehicle type from 1, or none
 * @returns {SVGElement}
 */
function drawRoutes(network, routes, types) {
    const points = fitted(network.points.length > 0 ? network.points : layOut(network));
    const picture = svgElement('svg', {viewBox: `0 0 ${PICTURE_SIZE} ${PICTURE_SIZE}`,
        role: 'img', 'aria-label': 'The routes', fill: 'none'});
    if (network.streets) {
        picture.append(svgElement('path', {stroke: '#d5d9de',
            d: network.links.map(([from, to]) => polyline([points[from], points[to]])).join('')}));
    }
    const arcs = network.streets && routes.flat().length * network.vertices < MOST_PATH_WORK ? arcsOf(network, true) : null;
    routes.forEach((route, index) => {
        const stops = stopsOf(network, route, types[index]);
        const depot = stops[0];
        let solid = '';
        let dashed = '';
        stops.slice(1).forEach((to, leg) => {
            const from = stops[leg];
            if (network.streets ? leg % 2 === 0 : from === depot || to === depot) {
                dashed += polyline(wayBetween(arcs, from, to).map((vertex) => points[vertex]));
            } else if (from !== to) {
                solid += arrow(points[from], points[to]);
            } else if (network.streets) {
                solid += `${polyline([[points[to][0] - 7, points[to][1]]])}a7 7 0 1 0 14 0a7 7 0 1 0 -14 0`;
            }
        });
        picture.append(svgElement('g', {class: 'route', stroke: routeColour(index), 'stroke-width': 2.2},
            svgElement('title', {}, `Route ${index + 1}`),
            svgElement('path', {d: dashed, 'stroke-width': 1, 'stroke-dasharray': `4 ${4 + index % 3}`}),
            svgElement('path', {d: solid})));
    });
    drawVertices(network, points).forEach((part) => picture.append(part));
    return picture;
}
