import { readdirSync } from 'node:fs';
import { createChance } from './chance.ts';

const USUAL_ORDER = 100;
const EXTRAS_IN_RUN = 2;
const RUNS_BETWEEN_WHOLE_ONES = 20;

/**
 * Each file in `areas/` exports `area`, and is found by being there. Every part is optional:
 *
 * - `order`: where its set-up comes. The usual 100 is after programs, funds, producers and farms.
 * - `extra`: only some runs have it. Areas that need each other give the same name.
 * - `setUp(world)`: runs first, with no faults. See `world.inEachOffice`.
 * - `actions`: `{ weight, run(clerk) }` each. Use `clerk.attempt`, since a refusal is no failure.
 * - `invariants`: `({ view, commits })` each, giving a sentence for each breach. They run whenever the center
 *   has changed. One that needs only the records belongs in the product's `invariantSlot` instead.
 * - `finish(world)`: runs after healing, and may return breaches too.
 * - `reached({ view, commits })`: counts of the hard cases that the run got to, by name.
 */
export async function loadAreas() {
  // The path is the same from this folder and from the bundle's.
  const files = readdirSync(new URL('../../test/simulation/areas', import.meta.url)).sort();
  const areas = [];
  for (const name of files.map((file) => file.replace(/\.ts$/, ''))) {
    const { area } = await import(`./areas/${name}.ts`);
    areas.push({ name, order: USUAL_ORDER, actions: [], invariants: [], ...area });
  }
  return areas.sort((first, second) => first.order - second.order);
}

/** With few programs a run is quick, and its events go deeper into each. Now and then one has them all. */
export function areasFor(seed, areas, wanted) {
  if (!wanted && seed % RUNS_BETWEEN_WHOLE_ONES === 0) return areas;
  const extras = new Set(areas.flatMap(({ extra }) => extra ?? []));
  const chosen = wanted ?? createChance(`areas of ${seed}`).some([...extras], EXTRAS_IN_RUN);
  return areas.filter(({ extra }) => !extra || chosen.includes(extra));
}
