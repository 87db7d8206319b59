import { changeContractFund, loadAllotment } from '../../../finance/allotments/contract-funds.ts';
import { latestOf } from '../../../finance/inputs.ts';
import { groupBy, sortBy } from '../../../kernel/collections.ts';
import type { View, Work } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { keyOf, prefixOf } from '../../../kernel/ids.ts';
import { invariant } from '../../../kernel/invariant.ts';
import { decimal, type Money, NO_MONEY, sum, toMoney, totalOf } from '../../../kernel/money.ts';
import { type FieldPath, refuse } from '../../../kernel/refusal.ts';
import { defineTable, stateScope } from '../../../kernel/store/table.ts';
import { loadCountyNames } from '../../../office/offices.ts';
import { stateCodeOf } from '../../../office/states.ts';
import { firstDayOf } from '../calendar.ts';
import { oldestFirst } from '../ledger/entries.ts';
import { LINKS } from '../links.ts';
import { type FundCode, fundHeldBy } from '../setup/fund-codes.ts';
import { isAssistance, type StateBooks } from './books.ts';

export const STATE_ENTRY_TYPES = {
  carry: 'Carried forward',
  allocation: 'Allocation',
  transfer: 'Transfer',
  refund: 'Refund returned',
  reduction: 'Allocation reduction',
  prior: 'Prior-year adjustment',
} as const;

interface ReserveAmount {
  readonly reserveId: string;
  readonly amount: Money;
}

export interface CountyAmount {
  readonly county: string;
  readonly amount: Money;
  /** Where the amount is last year's allocation less its earnings. */
  readonly prior?: { readonly allocation: Money; readonly earned: Money };
}

/** A fund's allocation and where it lies, or a change to them. The allocation is always the sum of the rest (CON-29). */
export interface Position {
  readonly fund: FundCode;
  readonly allocation: Money;
  readonly reserves: readonly ReserveAmount[];
  readonly counties: readonly CountyAmount[];
}

export interface Batch extends Position {
  readonly type: keyof typeof STATE_ENTRY_TYPES;
  readonly reference: string;
}

export interface StateEntry extends Batch {
  readonly state: string;
  readonly fiscalYear: number;
  readonly id: string;
  readonly on: BusinessDate;
  readonly sequence: string;
  readonly by: string;
}

export const stateEntries = defineTable<StateEntry>({
  name: 'conservationStateEntries',
  key: ({ state, fiscalYear, id }) => keyOf(state, fiscalYear, id),
  scope: stateScope,
});

export async function loadStateLedger(
  view: View,
  fiscalYear: number,
  state = stateCodeOf(view.county),
): Promise<StateEntry[]> {
  return oldestFirst(await view.scan(stateEntries, { prefix: prefixOf(state, fiscalYear) }));
}

export function positionOf(fund: FundCode, changes: readonly Position[]): Position {
  const own = changes.filter((change) => change.fund === fund);
  const reserves = groupBy(
    own.flatMap((change) => change.reserves),
    ({ reserveId }) => reserveId,
  );
  const counties = groupBy(
    own.flatMap((change) => change.counties),
    ({ county }) => county,
  );
  return {
    fund,
    allocation: toMoney(sum(own.map(({ allocation }) => allocation))),
    reserves: [...reserves].map(([reserveId, parts]) => ({ reserveId, amount: totalOf(parts) })),
    counties: [...counties].map(([county, parts]) => ({ county, amount: totalOf(parts) })),
  };
}

export function positionsOf(entries: readonly StateEntry[], through?: BusinessDate): Position[] {
  const counted = through ? entries.filter(({ on }) => on <= through) : entries;
  return sortBy(
    groupBy(counted, ({ fund }) => fund),
    ([fund]) => fund,
  ).map(([fund, own]) => positionOf(fund, own));
}

export function amountFor({ counties }: Position, county: string): Money {
  return totalOf(counties.filter((line) => line.county === county));
}

export function reserveTotalsOf(
  books: StateBooks,
  { reserves }: Pick<Position, 'reserves'>,
): { assistance: Money; costShare: Money } {
  const assistanceIds = books.reserves.filter(isAssistance).map(({ id }) => id);
  return {
    assistance: totalOf(reserves.filter(({ reserveId }) => assistanceIds.includes(reserveId))),
    costShare: totalOf(reserves.filter(({ reserveId }) => !assistanceIds.includes(reserveId))),
  };
}

export function undistributedIn({ allocation, reserves, counties }: Position): Money {
  return toMoney(decimal(allocation).minus(totalOf([...reserves, ...counties])));
}

export function writeStateEntry(
  work: Work,
  { state, fiscalYear }: StateBooks,
  batch: Batch,
  on = work.today,
): string {
  invariant(undistributedIn(batch) === NO_MONEY, "a State's batch is wholly distributed");
  const id = work.newId('stateEntry', batch.fund, batch.type);
  const sequence = batch.type === 'carry' ? '' : work.recordedAt;
  work.insert(stateEntries, {
    ...batch,
    state,
    fiscalYear,
    id,
    on: latestOf(on, firstDayOf(fiscalYear)),
    sequence,
    by: work.actor.name,
  });
  return id;
}

/** Refuses a balance below zero (CON-V23), and keeps the State's reserves in the funds engine. */
export async function postBatch(
  work: Work,
  books: StateBooks,
  batch: Batch,
  fieldOf: (list: 'reserves' | 'counties', position: number) => FieldPath,
): Promise<string> {
  const { fund, reserves, counties, reference } = batch;
  const before = positionOf(fund, await loadStateLedger(work, books.fiscalYear));
  const countyName = await loadCountyNames(
    work,
    counties.map(({ county }) => county),
  );
  const requireCovers = (holder: string, held: Money, change: Money, field: FieldPath): void => {
    if (decimal(change).lt(0) && decimal(held).plus(change).lt(0))
      refuse({ field, message: `${holder} has only ${formatMoney(held)} of ${fund}.` });
  };
  for (const [position, { reserveId, amount }] of reserves.entries()) {
    const name = books.reserves.find(({ id }) => id === reserveId)?.name;
    requireCovers(
      `Reserve ${name}`,
      totalOf(before.reserves.filter((line) => line.reserveId === reserveId)),
      amount,
      fieldOf('reserves', position),
    );
  }
  for (const [position, { county, amount }] of counties.entries())
    requireCovers(countyName(county), amountFor(before, county), amount, fieldOf('counties', position));
  const held = await loadAllotment(work, fundHeldBy(books.state, fund));
  await changeContractFund(
    work,
    held,
    { allotted: decimal(totalOf(reserves)) },
    { keptIn: LINKS.state, note: reference },
  );
  return writeStateEntry(work, books, batch);
}
