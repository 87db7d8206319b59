import { isOpen, loans, positionOf } from '#shared/programs/price-support/model/loan';
import { openLots } from '#shared/programs/price-support/model/position';
import { onAny } from './clerk.ts';
import { PEOPLE, YEAR } from './setting.ts';

/** Few receipts, known to every county, so that offices reach for the same one. */
export const RECEIPTS = ['1', '2', '3', '4'];
export const APPLIED_ON = `${YEAR}-11-15`;
export const KEYED = { borrowingRate: '0.04' };

export const partiesOf = (clerk) =>
  clerk.shares(clerk.random.some(PEOPLE, clerk.random.between(1, 2)).map((id) => ({ id })));

export const onReceipt = (clerk) => ({ warehouse: 'W1', receiptNumbers: [clerk.random.pick(RECEIPTS)] });

/** So few numbers that two workstations record the same paper. */
export function onPaper(clerk, parties, amount) {
  const number = clerk.dollars(90_001, 90_003);
  return {
    number,
    checks: parties.map(({ producerId }) => ({ producerId, checkNumber: number, amount: String(amount) })),
  };
}

export const isRunning = (loan) => isOpen(loan) && !positionOf(loan).calledOn;

/** What every entry on a loan names, with its first open lot. */
function entryOn(loan, clerk) {
  const lots = openLots(positionOf(loan))
    .slice(0, 1)
    .map(({ id }) => ({ lotId: id }));
  return { loanId: loan.id, version: loan.version, on: clerk.today, lots, ...KEYED };
}

/** Like `onAny`, for a loan and its first open lot. Each choice gives only its own part of the input. */
export function onLoan(choices, test = isOpen) {
  return onAny(
    loans,
    async (loan, clerk) =>
      (await choices(loan, openLots(positionOf(loan))[0], clerk))
        .filter(Boolean)
        .map(([command, input]) => [command, { ...entryOn(loan, clerk), ...input }]),
    test,
  );
}
