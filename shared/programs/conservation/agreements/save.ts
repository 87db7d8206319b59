import { z } from 'zod';
import { farmNumber } from '../../../farms/schemas.ts';
import { keysOf, sameValue } from '../../../kernel/collections.ts';
import { defineCommand } from '../../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../../kernel/commands/edit.ts';
import { loadParameters, type Parameters } from '../../../kernel/parameters.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { oneOf, recordId, year } from '../../../kernel/schemas.ts';
import { flag, orNull, requireTwinsSeen, seenIds } from '../inputs.ts';
import { requireOpenBooks } from '../ledger/books.ts';
import { loadCountyTable, requireProgram } from '../setup/county-table.ts';
import { programCode } from '../setup/programs.ts';
import { defineChange, noted, onAgreement } from './change.ts';
import { type Details, details, farmsOn } from './details.ts';
import { type Agreement, agreements, KINDS, nextNumber, titleOf } from './records.ts';
import { withEnding } from './rent.ts';
import { withCheckedDetails } from './revise.ts';

const UNDECIDED = { acceptedOn: null, approvedOn: null, endsOn: null };

function isTwin(first: Agreement, second: Agreement): boolean {
  const essence = ({ program, kind, details }: Agreement): unknown => [
    program,
    kind,
    details.primaryId,
    details.submittedOn,
    farmsOn(details),
    details.tracts,
  ];
  return !first.canceled && sameValue(essence(first), essence(second));
}

export const createApplication = defineCommand({
  name: 'conservation.createApplication',
  title: 'Enter a conservation application',
  roles: ['clerk'],
  input: z.object({
    program: programCode,
    kind: oneOf(keysOf(KINDS)),
    farmYear: year,
    after: details,
    acceptsWarnings: flag,
    seenIds,
  }),
  async run(work, { program, kind, farmYear, after, acceptsWarnings, seenIds }) {
    const { fiscalYear } = await requireOpenBooks(work);
    requireProgram(await loadCountyTable(work), program);
    if (program === 'CRP' && kind === 'easement')
      refuse({ field: ['kind'], message: 'CRP has no easements.' });
    const proposed: Agreement = {
      county: work.county,
      id: work.newId('agreement'),
      number: await nextNumber(work, program, fiscalYear),
      fiscalYear,
      program,
      kind,
      details: { ...after, ...UNDECIDED },
      farmYear,
      application: null,
      canceled: null,
      funding: [],
      lines: [],
      forms: [],
      revisions: [],
      rentals: [],
      history: [],
    };
    const agreement = await withCheckedDetails(work, null, proposed, { base: ['after'], acceptsWarnings });
    const twins = (await work.find(agreements, 'producer', [after.primaryId]))
      .filter((other) => other.county === work.county && isTwin(other, agreement))
      .map((twin) => ({ id: twin.id, message: `${titleOf(twin)} has the same producer, land and date.` }));
    requireTwinsSeen(seenIds, twins);
    work.insert(agreements, noted(work, [agreement, 'Entered']));
    return { id: agreement.id };
  },
});

/** A date of decision may be corrected here, but only its own step sets it. */
function withDecisionsKept(current: Details, merged: Details): Details {
  for (const field of ['acceptedOn', 'approvedOn'] as const) {
    if (current[field] !== null && merged[field] === null)
      refuse({ field: [field], message: 'Fill this in.' });
  }
  return {
    ...merged,
    acceptedOn: current.acceptedOn && merged.acceptedOn,
    approvedOn: current.approvedOn && merged.approvedOn,
    endsOn: current.approvedOn && merged.endsOn,
  };
}

/** The ending date follows a changed term, unless someone has set it by hand or ended the contract early. */
function withEndingFollowed(current: Details, merged: Details, parameters: Parameters): Details {
  const isComputed =
    merged.endsOn === current.endsOn && current.endsOn === withEnding(current, parameters).endsOn;
  return isComputed ? withEnding(merged, parameters) : merged;
}

export const changeAgreement = defineChange({
  name: 'changeAgreement',
  title: 'Change a conservation agreement',
  input: onAgreement.extend({
    farmYear: orNull(year),
    before: z.looseObject({}),
    after: details,
    acceptsWarnings: flag,
  }),
  async change(work, agreement, { farmYear, before, after, acceptsWarnings }) {
    const edited = atField(['after'], () =>
      withDecisionsKept(agreement.details, mergeEdit(agreement.details, before, after)),
    );
    const merged = withEndingFollowed(agreement.details, edited, await loadParameters(work));
    const isSameLand = sameValue(
      [farmsOn(merged), merged.tracts],
      [farmsOn(agreement.details), agreement.details.tracts],
    );
    const proposed = {
      ...agreement,
      details: merged,
      farmYear: isSameLand ? agreement.farmYear : (farmYear ?? agreement.farmYear),
    };
    return [
      await withCheckedDetails(work, agreement, proposed, { base: ['after'], acceptsWarnings }),
      'Changed',
    ];
  },
});

/** CON-04: the newcomer becomes primary, and whoever or whatever was there stays listed. */
export const recordSuccessor = defineChange({
  name: 'recordSuccessor',
  title: 'Record a successor or a new farm number',
  input: onAgreement.extend({
    primaryId: orNull(recordId),
    primaryFarm: orNull(farmNumber),
    farmYear: orNull(year),
  }),
  async change(work, agreement, { primaryId, primaryFarm, farmYear }) {
    const was = agreement.details;
    if (!primaryId && !primaryFarm)
      refuse({ field: ['primaryId'], message: 'Choose a successor, a new farm number, or both.' });
    if (primaryId && agreement.program === 'CRP')
      refuse({
        field: ['primaryId'],
        message: 'A CRP successor takes a share from a date.',
        cure: 'Record a succession instead.',
      });
    const proposed = {
      ...agreement,
      farmYear: (primaryFarm && farmYear) || agreement.farmYear,
      details: {
        ...was,
        primaryId: primaryId ?? was.primaryId,
        otherIds: [was.primaryId, ...was.otherIds],
        primaryFarm: primaryFarm ?? was.primaryFarm,
        otherFarms: farmsOn(was),
      },
    };
    const what = [primaryId && 'Successor recorded', primaryFarm && `Farm ${primaryFarm} made primary`]
      .filter(Boolean)
      .join('; ');
    return [await withCheckedDetails(work, agreement, proposed, { base: [], acceptsWarnings: true }), what];
  },
});
