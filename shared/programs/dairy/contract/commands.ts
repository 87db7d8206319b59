import { z } from 'zod';
import { amendApplication, requireApplication } from '../../../applications/amend.ts';
import { requireNoInterest } from '../../../applications/no-interest.ts';
import { everyoneOn, loadApplications } from '../../../applications/records.ts';
import { markStale } from '../../../applications/refresh.ts';
import { loadBills } from '../../../finance/debts/bills.ts';
import { positiveMoney } from '../../../finance/inputs.ts';
import { receivables } from '../../../finance/receivables.ts';
import { keysOf } from '../../../kernel/collections.ts';
import { defineCommand } from '../../../kernel/commands/definitions.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { decimal, NO_MONEY, notBelowZero, sum, toMoney } from '../../../kernel/money.ts';
import { loadParameters } from '../../../kernel/parameters.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { oneOf, recordId, year } from '../../../kernel/schemas.ts';
import { keyFor } from '../dairy-file.ts';
import { marginOf, periodsIn } from '../margin.ts';
import { operationKeyOf, operations } from '../operations.ts';
import { loadPrices } from '../tables.ts';
import { CONTRACT_ID } from '../terms.ts';
import { billIdOf } from './charges.ts';
import { WAIVER_REASONS } from './contract.ts';
import { dairyContracts } from './program.ts';

/** A county takes up new prices by itself at its next start of day. This does it now, and says if there are none (MPP-V9). */
export const calculatePeriod = defineCommand({
  name: 'dairy.calculatePeriod',
  title: "Calculate a period's dairy payments",
  roles: ['clerk'],
  input: z.object({ year, period: z.int('Choose one.') }),
  async run(work, { year, period: number }) {
    const parameters = await loadParameters(work);
    const periods = periodsIn(year, parameters);
    const period =
      periods[number - 1] ??
      refuse({ field: ['period'], message: `${year} has periods 1 to ${periods.length}.` });
    const priced = marginOf(period, year, (await loadPrices(work, [year]))(year), parameters);
    if ('missing' in priced) refuse({ field: ['period'], ...priced.missing });
    const contracts = await loadApplications(work, CONTRACT_ID, year);
    markStale(work, contracts, `${period.name} was calculated`);
    return { count: contracts.filter(({ approved }) => approved).length };
  },
});

/** MPP-07. The amount is what the committee saw unpaid, so a receipt that syncs first is never refunded by it. */
export const waivePremium = defineCommand({
  name: 'dairy.waivePremium',
  title: 'Waive the rest of a dairy premium',
  roles: ['director'],
  input: z.object({ id: recordId, amount: positiveMoney, reason: oneOf(keysOf(WAIVER_REASONS)) }),
  async run(work, { id, amount, reason }) {
    const contract = await requireApplication(work, dairyContracts, id);
    requireNoInterest(work, contract.reference, everyoneOn(contract));
    const billId = billIdOf(id, 'Premium');
    const { billed = NO_MONEY, paid = NO_MONEY } = (await loadBills(work, [billId])).get(billId) ?? {};
    const unpaid = notBelowZero(decimal(billed).minus(paid));
    if (unpaid.lt(amount))
      refuse({ field: ['amount'], message: `Only ${formatMoney(unpaid)} of the premium is unpaid.` });
    const debt = await work.get(receivables, billId);
    // A waiver bills the contract's premium again, which would undo the correction.
    if (debt && debt.asked !== debt.principal)
      refuse({
        message: 'This premium was corrected on its debt.',
        cure: 'Lower or withdraw the rest there too.',
        link: { to: 'debt', id: billId },
      });
    const operation = await work.get(operations, operationKeyOf(keyFor(contract)));
    if (reason === 'dissolution' && !operation?.dissolvedOn) {
      const link = { to: 'dairy-operation', id: contract.details.tractNumber };
      refuse({
        field: ['reason'],
        message: 'No dissolution is recorded for this dairy.',
        cure: 'Record it first.',
        link,
      });
    }
    // The election is untouched, so it is not checked again: the dairy may by now be dissolved.
    await amendApplication(work, { ...dairyContracts, check: () => undefined }, contract, {
      what: `${formatMoney(amount)} of the premium waived: ${reason}`,
      takesEffect: 'at once',
      change: (details) => ({
        ...details,
        waiver: { reason, amount: toMoney(sum([amount, details.waiver?.amount ?? NO_MONEY])) },
      }),
    });
  },
});
