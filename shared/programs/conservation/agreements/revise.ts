import { sameValue, unique } from '../../../kernel/collections.ts';
import type { Work } from '../../../kernel/commands/definitions.ts';
import { loadParameters } from '../../../kernel/parameters.ts';
import { atField, type FieldPath, refuse } from '../../../kernel/refusal.ts';
import { warn } from '../inputs.ts';
import { loadCountyTable } from '../setup/county-table.ts';
import { checkLand, loadFarmFiles, withoutFarms } from './check-land.ts';
import { checkPeople } from './check-people.ts';
import { checkDates, checkFunds, checkNrcsOffice, checkTerms, signupWarning } from './check-terms.ts';
import { type Details, farmsOn, listedOn } from './details.ts';
import type { Agreement } from './records.ts';

/** Drops what does not belong to this kind of agreement, and what is listed both as primary and as other. */
function tidied({ program, kind, details }: Agreement): Details {
  const isEasement = kind === 'easement';
  return {
    ...details,
    supplementalFunds: unique(details.supplementalFunds),
    otherFarms: unique(details.otherFarms).filter((number) => number !== details.primaryFarm),
    otherIds: unique(details.otherIds).filter((id) => id !== details.primaryId),
    ...(isEasement ? { rate: null } : { isPermanent: false }),
    ...(isEasement && details.isPermanent && { years: null, endsOn: null }),
    ...((isEasement || program === 'CRP') && { firstYearPayment: null }),
    ...(program !== 'CRP' && { startsOn: null, shares: [] }),
  };
}

/** CON-V07: whoever was on a CRP contract when its rental was run may have been paid, and so stays listed. */
function withPaidKept(before: Agreement | null, details: Details): Details {
  const dropped = before?.rentals.length
    ? listedOn(before.details).filter((id) => !listedOn(details).includes(id))
    : [];
  return { ...details, otherIds: [...details.otherIds, ...dropped] };
}

function placeOf({ primaryId, shares }: Details, id: string): FieldPath {
  const position = shares.findIndex(({ producerId }) => producerId === id);
  if (id === primaryId) return ['primaryId'];
  return position >= 0 ? ['shares', position, 'producerId'] : ['otherIds'];
}

function termsOf({ details }: Agreement): unknown {
  return [details.years, details.isPermanent, details.rate, details.acres, details.startsOn, details.shares];
}

interface Checking {
  /** Where the details are in the command's input. */
  readonly base: FieldPath;
  readonly acceptsWarnings: boolean;
}

/** Checks new or changed details, and returns the agreement as it is to be stored. */
export async function withCheckedDetails(
  work: Work,
  before: Agreement | null,
  proposed: Agreement,
  { base, acceptsWarnings }: Checking,
): Promise<Agreement> {
  const table = await loadCountyTable(work);
  const parameters = await loadParameters(work);
  const earlierFarms = before ? farmsOn(before.details) : [];
  const files = await loadFarmFiles(work, proposed.farmYear, [...earlierFarms, ...farmsOn(proposed.details)]);
  const removed =
    proposed.kind === 'contract'
      ? earlierFarms.filter((number) => !farmsOn(proposed.details).includes(number))
      : [];
  const after = {
    ...proposed,
    details: withPaidKept(before, withoutFarms(tidied(proposed), removed, files)),
  };
  const landWarnings = atField(base, () => {
    checkNrcsOffice(table, before, after);
    checkFunds(table, before, after);
    checkDates(work, after.details);
    if (!before || !sameValue(termsOf(before), termsOf(after))) checkTerms(after, parameters);
    if (after.details.approvedOn && !after.details.isPermanent && !after.details.endsOn)
      refuse({ field: ['endsOn'], message: 'Fill this in.' });
    return checkLand(before, after, files);
  });
  await checkPeople(work, before, after, (id) => [...base, ...placeOf(after.details, id)]);
  warn(
    [
      ...landWarnings,
      removed.length > 0 && `Removing farm ${removed.join(' and ')} also removes its tracts and producers.`,
      before?.details.submittedOn !== after.details.submittedOn && signupWarning(after, parameters),
    ],
    acceptsWarnings,
  );
  return after;
}
