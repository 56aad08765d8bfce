/* exported arcsOf, shortestPaths, layOut */

/**
 * @typedef {object} Network
 * @property {number} vertices
 * @property {number} first what its file calls the first vertex
 * @property {boolean} streets whether the links are streets, and not only distances
 * @property {boolean} open whether routes end at their last customer
 * @property {number} pace the time that a unit of length takes
 * @property {string[]} labels of the vertices, as the list of routes has them
 * @property {string[]} ids the file's own, if they are not numbers from `first`
 * @property {number[]} stops the required vertices among streets
 * @property {number[]} depots one for each type of vehicle
 * @property {number[][]} links each [from, to, length, one way]
 * @property {number[][]} points empty if its file has no coordinates
 */
/** @typedef {{to: number, length: number}[][]} Arcs */

const LAYOUT_ROUNDS = 40;
/** How many distances to pivots the layout may use. */
const LAYOUT_PAIRS = 200000;

/**
 * @param {Network} network
 * @param {boolean} directed whether one-way streets count as such
 * @returns {Arcs}
 */
function arcsOf(network, directed) {
    /** @type {Arcs} */
    const arcs = Array.from({length: network.vertices}, () => []);
    for (const [from, to, length, oneWay] of network.links) {
        arcs[from].push({to, length});
        if (!directed || !oneWay) {
            arcs[to].push({to: from, length});
        }
    }
    return arcs;
}

/**
 * By label correction, which is quick on road networks.
 * @param {Arcs} arcs
 * @param {number} source
 * @returns {{distance: Float64Array, previous: Int32Array}}
 */
function shortestPaths(arcs, source) {
    const distance = new Float64Array(arcs.length).fill(Infinity);
    const previous = new Int32Array(arcs.length).fill(-1);
    distance[source] = 0;
    // A set's iteration also visits what is added meanwhile.
    const queue = new Set([source]);
    for (const from of queue) {
        queue.delete(from);
        for (const {to, length} of arcs[from]) {
            if (distance[from] + length < distance[to]) {
                distance[to] = distance[from] + length;
                previous[to] = from;
                queue.add(to);
            }
        }
    }
    return {distance, previous};
}

/**
 * Places the vertices so that straight distances resemble those in the network, by stochastic gradient descent
 * on the stress (Zheng, Pawar and Goodman 2019). A network always gets the same picture.
 * @param {Network} network
 * @returns {number[][]}
 */
function layOut(network) {
    let state = 1;
    const random = () => (state = state * 48271 % 2147483647) / 2147483647;
    const mean = network.links.reduce((sum, link) => sum + link[2], 0) / network.links.length || 1;
    // Short links are lengthened, so that their ends stay apart.
    const links = network.links.map(([from, to, length]) => [from, to, network.streets ? 0.5 + 0.5 * length / mean : 0.05 + length / mean]);
    const arcs = arcsOf({...network, links}, false);
    const pairs = links.filter(([from, to]) => from !== to);
    const pivots = Math.min(network.vertices, Math.ceil(LAYOUT_PAIRS / network.vertices));
    for (let count = 0; count < pivots; ++count) {
        const pivot = Math.floor(count * network.vertices / pivots);
        shortestPaths(arcs, pivot).distance.forEach((length, to) => length > 0 && length < Infinity && pairs.push([pivot, to, length]));
    }
    const longest = pairs.reduce((most, pair) => Math.max(most, pair[2]), 1);
    const points = arcs.map(() => [random() * longest, random() * longest]);
    for (let round = 0; round < LAYOUT_ROUNDS; ++round) {
        const step = longest ** 2 * (0.02 / longest ** 2) ** (round / (LAYOUT_ROUNDS - 1));
        for (let left = pairs.length; left > 0; --left) {
            const [from, to, length] = pairs[Math.floor(random() * pairs.length)];
            const gap = [points[from][0] - points[to][0], points[from][1] - points[to][1]];
            const apart = Math.hypot(gap[0], gap[1]) || 1;
            const share = Math.min(step / length ** 2, 1) * (apart - length) / (2 * apart);
            for (const axis of [0, 1]) {
                points[from][axis] -= share * gap[axis];
                points[to][axis] += share * gap[axis];
            }
        }
    }
    return points;
}
