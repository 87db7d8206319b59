import { requireNotFuture } from '../../../finance/inputs.ts';
import { sameValue, sortBy } from '../../../kernel/collections.ts';
import { formatDate, formatNumber } from '../../../kernel/format.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { businessDate, recordId } from '../../../kernel/schemas.ts';
import { defineChange, onAgreement } from '../agreements/change.ts';
import { checkPeople } from '../agreements/check-people.ts';
import { checkShares } from '../agreements/check-terms.ts';
import { shares } from '../agreements/details.ts';
import { type Agreement, isContracted, participantsOf, titleOf } from '../agreements/records.ts';
import { tenths } from '../inputs.ts';
import { revisionsOf } from './calculate.ts';

function requireCrpContract(agreement: Agreement): void {
  if (agreement.program !== 'CRP' || !isContracted(agreement))
    refuse({ message: `${titleOf(agreement)} is not a CRP contract.` });
}

/** New shares or acres from a date on. Earlier days stay with those who held them (7 CFR 1410.51). */
export const reviseCrpContract = defineChange({
  name: 'reviseCrpContract',
  title: 'Record a succession or revision',
  input: onAgreement.extend({ from: businessDate, acres: tenths, shares, primaryId: recordId }),
  async change(work, agreement, { from, acres, shares, primaryId }) {
    requireCrpContract(agreement);
    const { details } = agreement;
    const last = revisionsOf(agreement).at(-1);
    requireNotFuture(work, from, 'from');
    if (last && from <= last.from)
      refuse({
        field: ['from'],
        message: `The present terms began on ${formatDate(last.from)}.`,
        cure: 'Use a later date.',
      });
    if (details.endsOn && from > details.endsOn)
      refuse({ field: ['from'], message: `The contract ended on ${formatDate(details.endsOn)}.` });
    if (acres === '0')
      refuse({
        field: ['acres'],
        message: 'Enter a figure above zero.',
        cure: 'With no acres left, end the contract.',
      });
    checkShares(shares);
    if (sameValue([acres, shares], [last?.acres, last?.shares]))
      refuse({ field: ['shares'], message: 'These are the present acres and shares.' });
    if (!shares.some(({ producerId }) => producerId === primaryId))
      refuse({ field: ['primaryId'], message: 'Choose one of those who have a share.' });
    const otherIds = [details.primaryId, ...details.otherIds].filter((id) => id !== primaryId);
    const revisions = sortBy([...agreement.revisions, { from, acres, shares }], (revision) => revision.from);
    const revised = { ...agreement, details: { ...details, primaryId, otherIds }, revisions };
    await checkPeople(work, agreement, revised, (id) => {
      const position = shares.findIndex(({ producerId }) => producerId === id);
      return position < 0 ? ['shares'] : ['shares', position, 'producerId'];
    });
    return [revised, `Revised from ${formatDate(from)}, with ${formatNumber(acres)} acres`];
  },
});

export const undoCrpRevision = defineChange({
  name: 'undoCrpRevision',
  title: 'Undo a succession or revision',
  input: onAgreement.extend({ from: businessDate }),
  async change(_work, agreement, { from }) {
    if (agreement.revisions.at(-1)?.from !== from)
      refuse({ message: 'Only the latest succession or revision can be undone.' });
    const revisions = agreement.revisions.slice(0, -1);
    const { details } = agreement;
    const holders = (revisions.at(-1) ?? details).shares.map(({ producerId }) => producerId);
    const primaryId = holders.includes(details.primaryId)
      ? details.primaryId
      : (holders[0] ?? details.primaryId);
    // Anyone who may have been paid stays listed (CON-04).
    const otherIds = participantsOf(agreement).filter((id) => id !== primaryId);
    return [
      { ...agreement, revisions, details: { ...details, primaryId, otherIds } },
      `Revision from ${formatDate(from)} undone`,
    ];
  },
});
