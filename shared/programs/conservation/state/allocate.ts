import { z } from 'zod';
import { loadAllotment, uncommittedIn } from '../../../finance/allotments/contract-funds.ts';
import type { Allotment } from '../../../finance/funds.ts';
import { findRepeat } from '../../../kernel/collections.ts';
import { defineCommand, type Work } from '../../../kernel/commands/definitions.ts';
import { formatDate, formatMoney, simplify } from '../../../kernel/format.ts';
import {
  type Decimal,
  decimal,
  type Money,
  NO_MONEY,
  notBelowZero,
  toMoney,
  totalOf,
} from '../../../kernel/money.ts';
import { type FieldPath, refuse } from '../../../kernel/refusal.ts';
import { countyCode, oneOf, recordId, text } from '../../../kernel/schemas.ts';
import { loadCountyNames, offices } from '../../../office/offices.ts';
import { stateCodeOf, stateOf } from '../../../office/states.ts';
import { dollarChange, orNull, signedDollars } from '../inputs.ts';
import {
  type FundCode,
  fundCode,
  fundHeldBy,
  isOpenTo,
  partsOf,
  requireListing,
} from '../setup/fund-codes.ts';
import { requireOpenStateBooks, type StateBooks } from './books.ts';
import { type Batch, loadStateLedger, postBatch, undistributedIn } from './entries.ts';
import { loadUnpostedMemos, type Memo, memos } from './mail.ts';
import { requireReserve } from './reserves.ts';

async function requireCounty(work: Work, county: string, fund: FundCode, field: FieldPath): Promise<void> {
  if (stateCodeOf(county) !== stateCodeOf(work.county) || !(await work.get(offices, county)))
    refuse({ field, message: `Choose an office in ${stateOf(work.county)}.` });
  if (!isOpenTo(county, await requireListing(work, fund)))
    refuse({ field, message: `${fund} has not been granted to this county.` });
}

/** Refunds that no memo has called back yet (CON-30). */
function heldBack({ returnable = NO_MONEY }: Allotment, unposted: readonly Memo[]): Decimal {
  return notBelowZero(
    decimal(returnable).plus(totalOf(unposted.filter(({ amount }) => decimal(amount).lt(0)))),
  );
}

/**
 * Gives each county its memo. Only the center knows what a county has left, and there the State cannot take
 * back what is already obligated.
 */
export async function sendMemos(
  work: Work,
  { fund, counties, reference }: Batch,
  fieldOf: (position: number) => FieldPath,
): Promise<void> {
  const codes = counties.map(({ county }) => county);
  const unposted = (await loadUnpostedMemos(work, codes)).filter((memo) => memo.fund === fund);
  const countyName = await loadCountyNames(work, codes);
  for (const [position, { county, amount }] of counties.entries()) {
    if (work.site === 'center' && decimal(amount).lt(0)) {
      const allotment = await loadAllotment(work, fundHeldBy(county, fund));
      const own = unposted.filter((memo) => memo.county === county);
      const left = uncommittedIn(allotment).plus(totalOf(own));
      if (left.plus(amount).lt(0))
        refuse({
          field: fieldOf(position),
          message: `${countyName(county)} has only ${formatMoney(left)} of ${fund} that is not obligated.`,
        });
      const isTransfer = counties.some((line) => decimal(line.amount).gt(0));
      if (isTransfer && left.plus(amount).lt(heldBack(allotment, own)))
        refuse({
          field: fieldOf(position),
          message: 'Part of this is a refund, which can go to no other county.',
          cure: 'Move the refund to a reserve first.',
        });
    }
    const memo = {
      state: stateCodeOf(county),
      county,
      id: work.newId('memo', fund, county),
      fund,
      amount,
      reference,
    };
    work.insert(memos, { ...memo, on: work.today, postedOn: null });
  }
}

async function requireNewReference(
  work: Work,
  fiscalYear: number,
  fund: FundCode,
  reference: string,
): Promise<void> {
  const earlier = (await loadStateLedger(work, fiscalYear)).find(
    (entry) => entry.fund === fund && simplify(entry.reference) === simplify(reference),
  );
  if (earlier)
    refuse({
      field: ['reference'],
      message: `${earlier.by} posted this to ${fund} on ${formatDate(earlier.on)}.`,
    });
}

async function checkHolders(
  work: Work,
  books: StateBooks,
  { fund, reserves, counties }: Batch,
): Promise<void> {
  for (const [position, { reserveId }] of reserves.entries())
    requireReserve(books, reserveId, partsOf(fund).program, ['reserves', position, 'reserveId']);
  for (const [position, { county }] of counties.entries())
    await requireCounty(work, county, fund, ['counties', position, 'county']);
  const repeats = [
    findRepeat(reserves, ({ reserveId }) => reserveId),
    findRepeat(counties, ({ county }) => county),
  ] as const;
  if (repeats[0] >= 0)
    refuse({ field: ['reserves', repeats[0], 'reserveId'], message: 'This reserve is listed twice.' });
  if (repeats[1] >= 0)
    refuse({ field: ['counties', repeats[1], 'county'], message: 'This county is listed twice.' });
}

/** CON-V23. */
function checkDistributed(batch: Batch, countyTotal: Money | null): void {
  const { reserves, counties } = batch;
  if (countyTotal !== null && countyTotal !== totalOf(counties))
    refuse({
      field: ['countyTotal'],
      message: `The counties listed come to ${formatMoney(totalOf(counties))}.`,
    });
  if (undistributedIn(batch) !== NO_MONEY)
    refuse({
      field: ['allocation'],
      message: `${formatMoney(undistributedIn(batch))} is left undistributed.`,
      cure: 'The reserves and counties must come to exactly this.',
    });
  if (reserves.length + counties.length === 0)
    refuse({ field: ['counties'], message: 'Add a county or a reserve.' });
}

/** One batch: a CCC-357 and its distribution, or a transfer, which leaves the State's allocation alone (CON-29). */
export const allocate = defineCommand({
  name: 'conservation.allocate',
  title: 'Distribute or transfer an allocation',
  roles: ['state'],
  input: z.object({
    fund: fundCode,
    reference: text,
    allocation: orNull(signedDollars),
    reserves: z
      .array(z.object({ reserveId: recordId, amount: dollarChange }))
      .max(30)
      .default([]),
    /** A control total, which the county lines must come to. */
    countyTotal: orNull(signedDollars),
    counties: z
      .array(z.object({ county: countyCode, amount: dollarChange }))
      .max(300)
      .default([]),
  }),
  async run(work, { fund, reference, reserves, counties, countyTotal, ...input }) {
    const books = await requireOpenStateBooks(work);
    const { grantedTo } = await requireListing(work, fund);
    if (![partsOf(fund).state, ...grantedTo.map(stateCodeOf)].includes(books.state))
      refuse({ field: ['fund'], message: `${fund} belongs to another State.` });
    await requireNewReference(work, books.fiscalYear, fund, reference);
    const allocation = input.allocation ?? NO_MONEY;
    const batch: Batch = {
      fund,
      type: allocation === NO_MONEY ? 'transfer' : 'allocation',
      reference,
      allocation,
      reserves,
      counties,
    };
    await checkHolders(work, books, batch);
    checkDistributed(batch, countyTotal);
    const id = await postBatch(work, books, batch, (list, position) => [list, position, 'amount']);
    await sendMemos(work, batch, (position) => ['counties', position, 'amount']);
    return { id };
  },
});

/** A fix to last year's figures moves the county's and the State's allocation equally, and needs no memo (CON-34). */
export const adjustPriorYear = defineCommand({
  name: 'conservation.adjustPriorYear',
  title: 'Adjust prior-year data',
  roles: ['state'],
  input: z.object({
    fund: fundCode,
    county: countyCode,
    figure: oneOf(['allocation', 'earned']),
    amount: dollarChange,
    reference: text,
  }),
  async run(work, { fund, county, figure, amount: change, reference }) {
    const books = await requireOpenStateBooks(work);
    await requireCounty(work, county, fund, ['county']);
    await requireNewReference(work, books.fiscalYear, fund, reference);
    const prior = { allocation: NO_MONEY, earned: NO_MONEY, [figure]: change };
    const amount = toMoney(decimal(prior.allocation).minus(prior.earned));
    const batch: Batch = {
      fund,
      type: 'prior',
      reference,
      allocation: amount,
      reserves: [],
      counties: [{ county, amount, prior }],
    };
    await postBatch(work, books, batch, () => ['amount']);
  },
});
