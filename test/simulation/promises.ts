import { groupBy, indexBy, sameValue, unique } from '#shared/kernel/collections';
import { commandIdOf } from '#shared/kernel/commands/envelope';
import { addDays } from '#shared/kernel/dates';
import { exceptions } from '#shared/kernel/exceptions';
import { holdDisbursement } from '#shared/office/disbursement-hold';
import { commandLog } from '#shared/sync/center/tables';

/** The center turns a fault in a handler into a refusal, so that the queue moves on. Here it is a failure. */
export function noHandlerFailed({ commits }) {
  return commits.flatMap(({ envelope, outcome }) =>
    outcome.refusals?.[0].message.startsWith('The center could not apply')
      ? [`${envelope.name}: ${outcome.refusals[0].message}`]
      : [],
  );
}

export function nothingRanTwice({ commits }) {
  return [...groupBy(commits, ({ envelope }) => commandIdOf(envelope))]
    .filter(([, runs]) => runs.length > 1)
    .map(([id, runs]) => `Command ${id} (${runs[0].envelope.name}) was run ${runs.length} times.`);
}

/** Whatever a clerk was told is saved was applied, or is in Exceptions with all that was typed. */
export async function nothingWasLost(world, view) {
  const log = indexBy(await view.scan(commandLog), commandLog.key);
  const entries = (await view.scan(exceptions)).map(({ entry }) => entry);
  return world.acknowledged.flatMap((envelope) => {
    const id = commandIdOf(envelope);
    const logged = log.get(id);
    if (!sameValue(logged?.envelope, envelope))
      return [`Command ${id} (${envelope.name}) never reached the center.`];
    const isKept = entries.some(
      (entry) => entry?.name === envelope.name && sameValue(entry.input, envelope.input),
    );
    return logged.outcome.status === 'applied' || isKept
      ? []
      : [`Command ${id} (${envelope.name}) was refused, and is not in Exceptions.`];
  });
}

export function nothingUnsavedRan({ disowned, hub }) {
  return disowned
    .filter((envelope) => hub.commits.some((commit) => sameValue(commit.envelope, envelope)))
    .map(({ name }) => `A clerk was told that ${name} was not saved, but the center ran it.`);
}

/** A restored center holds disbursement in each county whose confirmed work it had lost. */
export function restoreWasNoticed({ forgotten, hub, commitsAtRestore }) {
  const holds = hub.commits
    .slice(commitsAtRestore)
    .filter(({ envelope }) => envelope.name === holdDisbursement.name);
  return unique(forgotten.map(({ county }) => county))
    .filter((county) => !holds.some(({ envelope }) => envelope.county === county))
    .map((county) => `The center lost work of county ${county}, and did not hold its disbursement.`);
}

/** Time zones allow a day. Beyond that, a wrong clock would transfer debts early and spend next year's funds. */
export function nothingIsPostdated({ commits }) {
  return commits
    .filter(
      ({ envelope, outcome, today }) =>
        outcome.status === 'applied' && envelope.businessDate > addDays(today, 1),
    )
    .map(({ envelope, today }) => `${envelope.name} dated ${envelope.businessDate} was applied on ${today}.`);
}

function rowsIn(catalog, disk) {
  return disk.store.read(async (reader) => {
    const rows = new Map();
    for (const table of catalog.tables.values()) {
      for (const row of table.scope ? await reader.scan(table) : [])
        rows.set(`${table.name}/${table.key(row)}`, { row, scope: table.scope(row) });
    }
    return rows;
  });
}

/** What these counties must hold, worked out from the rows alone and not from the center's feeds. */
function neededBy(counties, rows) {
  const needed = new Set();
  const followed = new Set();
  for (let size = -1; size < needed.size; ) {
    size = needed.size;
    for (const [address, { scope }] of rows) {
      const isOwn =
        scope.national ||
        counties.some((county) => scope.counties?.includes(county) || county.slice(0, 2) === scope.state);
      if (!isOwn && !scope.about?.some((id) => followed.has(id))) continue;
      needed.add(address);
      for (const id of scope.brings ?? []) followed.add(id);
    }
  }
  return needed;
}

/** A county never stops following a producer, so it may hold more rows about producers than it needs. */
export async function everyoneAgrees({ catalog, hub, stations }) {
  const truth = await rowsIn(catalog, hub.disk);
  const found = [];
  for (const { name, counties, disk, workstation } of stations) {
    const held = await rowsIn(catalog, disk);
    const needed = neededBy(counties, truth);
    for (const address of needed) if (!held.has(address)) found.push(`${name} lacks ${address}.`);
    for (const [address, { row, scope }] of held) {
      if (!sameValue(row, truth.get(address)?.row))
        found.push(`${name} differs from the center at ${address}.`);
      else if (!needed.has(address) && !scope.about) found.push(`${name} holds another county's ${address}.`);
    }
    if ((await workstation.pending()).length > 0) found.push(`${name} still has unsent work.`);
  }
  return found;
}
