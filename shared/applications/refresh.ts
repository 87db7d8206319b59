import { farmChanged, farmKeyOf } from '../farms/records.ts';
import { groupBy, unique } from '../kernel/collections.ts';
import { type Listener, on, type Work } from '../kernel/commands/definitions.ts';
import { prefixOf } from '../kernel/ids.ts';
import { attempt } from '../kernel/refusal.ts';
import { calculatingGuard } from '../payments/keying-guard.ts';
import { type GrossLine, type Line, lines, linesQueued } from '../payments/lines.ts';
import { loadLinesOf, submitLines, withdrawLines } from '../payments/process/submit-lines.ts';
import { countyTakingUpRules } from '../payments/process/triggers.ts';
import { waitingClaim } from '../payments/waiting-claim.ts';
import { createReach } from '../producers/ownership-tree.ts';
import { type ProducerChange, producerChanged } from '../producers/records.ts';
import { referenceRowsChanged } from '../tables/reference-table.ts';
import { asApproved, grossLinesOf } from './program.ts';
import { type Application, applications, applicationsStale, everyoneOn } from './records.ts';

export function markStale(work: Work, found: readonly Application[], trigger: string): void {
  const ids = found.filter((application) => application.approved).map(({ id }) => id);
  if (ids.length > 0) work.emit(applicationsStale, { ids, trigger });
}

async function refreshForProducers(
  work: Work,
  changes: readonly ProducerChange[],
  trigger: string,
): Promise<void> {
  const reaches = createReach(changes);
  const found = await work.find(applications, 'subject', unique(changes.map((change) => change.producerId)));
  markStale(
    work,
    found.filter((application) => everyoneOn(application).some((id) => reaches(id, application.year))),
    trigger,
  );
}

/** One application can bear on another of the same producer's, as base acres do. */
export function refreshNeighbors(work: Work, changed: readonly Application[]): Promise<void> {
  const changes = changed.flatMap((application) =>
    everyoneOn(application).map((producerId) => ({ producerId, year: application.year })),
  );
  return refreshForProducers(work, changes, "One of the producer's applications changed");
}

/**
 * Approval refuses a line that an amount keyed earlier already pays. One that comes later, with a price or a
 * filing, waits instead.
 */
function unlessKeyed(existing: ReadonlyMap<string, Line>): (own: GrossLine[]) => GrossLine[] {
  const requireNoKeyedTwin = calculatingGuard(existing);
  return (own) => {
    const checked = attempt(() => requireNoKeyedTwin(() => own));
    return 'refusal' in checked ? own.map((line) => ({ ...line, ...waitingClaim(checked.refusal) })) : own;
  };
}

/** Works out the approved version's gross lines again, and withdraws the lines it no longer has. */
async function refresh(work: Work, ids: readonly string[], trigger: string): Promise<void> {
  // A workstation has none of the lines of another county's application.
  const stale = [...(await work.getMany(applications, ids)).values()].filter(
    ({ isNationwide, county }) => !isNationwide || county === work.county || work.site === 'center',
  );
  const versions = stale.flatMap(asApproved);
  const figured = await grossLinesOf(work, versions);
  const existing = await loadLinesOf(
    work,
    figured.flat().map(({ payeeId }) => payeeId),
  );
  const calculated = figured.map(unlessKeyed(existing));
  const submitted = submitLines(work, calculated.flat(), existing, trigger);

  let taken = 0;
  versions.forEach(({ application }, position) => {
    const own = submitted.slice(taken, taken + (calculated[position]?.length ?? 0));
    taken += own.length;
    work.put(applications, { ...application, lineIds: unique([...application.lineIds, ...own]) });
  });
  const current = new Set(submitted);
  const dropped = await work.getMany(
    lines,
    stale.flatMap(({ lineIds }) => lineIds).filter((id) => !current.has(id)),
  );
  withdrawLines(
    work,
    [...dropped.values()].filter((line) => line.approvedOn !== null),
    trigger,
  );
}

/** Deleting a keyed amount, or marking it as a separate payment, lets go the lines that waited beside it. */
async function refreshBesideKeyed(
  work: Work,
  queued: readonly { lineIds: readonly string[] }[],
): Promise<void> {
  const changed = await work.getMany(
    lines,
    queued.flatMap(({ lineIds }) => lineIds),
  );
  const cured = [...changed.values()].filter(
    ({ source, approvedOn, isSeparate }) => !source && (!approvedOn || isSeparate),
  );
  if (cured.length === 0) return;
  const curedIds = new Set(cured.map(({ id }) => id));
  const ids = (await work.find(lines, 'payee', unique(cured.map(({ payeeId }) => payeeId))))
    .filter(
      ({ gross, approvedOn }) =>
        approvedOn && typeof gross !== 'string' && curedIds.has(gross.link?.id ?? ''),
    )
    .flatMap(({ source }) => source?.id ?? []);
  if (ids.length > 0) work.emit(applicationsStale, { ids, trigger: 'A keyed amount changed' });
}

export const applicationListeners: readonly Listener[] = [
  on(applicationsStale, async (work, batches) => {
    const done = new Set<string>();
    for (const [trigger, alike] of groupBy(batches, (batch) => batch.trigger)) {
      const ids = unique(alike.flatMap((batch) => batch.ids)).filter((id) => !done.has(id));
      for (const id of ids) done.add(id);
      await refresh(work, ids, trigger);
    }
  }),
  on(linesQueued, refreshBesideKeyed),
  on(producerChanged, (work, changes) => refreshForProducers(work, changes, "A producer's record changed")),
  on(farmChanged, async (work, changes) => {
    const trigger = "A farm's record changed";
    markStale(work, await work.find(applications, 'subject', changes.map(farmKeyOf)), trigger);
    const onFarms = changes.flatMap(({ producerIds, year }) =>
      producerIds.map((producerId) => ({ producerId, year })),
    );
    await refreshForProducers(work, onFarms, trigger);
  }),
  // A national table reaches each county when it takes up the rules.
  on(referenceRowsChanged, async (work, changes) => {
    for (const { county, years } of changes.filter(({ affectsPayments }) => affectsPayments)) {
      const prefixes =
        county === null
          ? []
          : years.length > 0
            ? years.map((year) => prefixOf(county, year))
            : [prefixOf(county)];
      for (const prefix of prefixes)
        markStale(work, await work.scan(applications, { prefix }), 'A table of rates or yields changed');
    }
  }),
  on(countyTakingUpRules, async (work) => {
    markStale(
      work,
      await work.scan(applications, { prefix: prefixOf(work.county) }),
      'A rate, limit or factor changed',
    );
  }),
];
