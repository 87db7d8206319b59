import { isAdministrative } from '../finance/administrative.ts';
import { fundsEntries } from '../finance/allot-funds.ts';
import { allotments, availableIn, fundKeyOf } from '../finance/funds.ts';
import { PAYABLE_KINDS } from '../finance/payable-kinds.ts';
import { type Payable, payables } from '../finance/payables.ts';
import { groupBy, indexBy } from '../kernel/collections.ts';
import type { View } from '../kernel/commands/definitions.ts';
import { formatMoney } from '../kernel/format.ts';
import { NO_MONEY, totalOf } from '../kernel/money.ts';
import { unlessEqual } from './compare.ts';

export async function livePayables(view: View): Promise<Payable[]> {
  return (await view.scan(payables)).filter(({ state }) => state !== 'canceled');
}

/** A payable is the sum of its parts, and takes two people (FIN-01). */
export async function payablesAreSound(view: View): Promise<string[]> {
  return (await livePayables(view)).flatMap(({ id, county, amount, parts, certified, signed, enteredBy }) => {
    const name = `Payment ${id} in county ${county}`;
    const found = unlessEqual(name, amount, 'its parts', totalOf(parts));
    if (signed && (certified?.userId ?? signed.userId) === signed.userId)
      found.push(`${name} is signed, but no second person certified it.`);
    if (signed && enteredBy?.includes(signed.userId))
      found.push(`${name} is signed by someone who entered it.`);
    return found;
  });
}

/** Nothing is committed beyond an allotment, and its totals follow the records behind them (FIN-13). */
export async function fundsAddUp(view: View): Promise<string[]> {
  const drawn = groupBy(
    (await livePayables(view)).filter(({ kind }) => PAYABLE_KINDS[kind].drawsOnFunds),
    fundKeyOf,
  );
  const entries = groupBy(await view.scan(fundsEntries), fundKeyOf);
  // Office accounts check their own funds, against their vouchers.
  const funds = indexBy(
    (await view.scan(allotments)).filter((fund) => !isAdministrative(fund)),
    fundKeyOf,
  );
  const unallotted = [...drawn.keys()].filter((key) => !funds.has(key));
  return [
    ...unallotted.map((key) => `Payments draw on fund ${key}, which has no allotment.`),
    ...[...funds].flatMap(([key, fund]) => [
      ...(availableIn(fund).lt(0)
        ? [`Fund ${key} is overspent by ${formatMoney(availableIn(fund).negated())}.`]
        : []),
      ...unlessEqual(
        `Spending from fund ${key}`,
        fund.keptIn ? NO_MONEY : fund.spent,
        'its payments',
        totalOf(drawn.get(key) ?? []),
      ),
      ...unlessEqual(`The allotment ${key}`, fund.allotted, 'its entries', totalOf(entries.get(key) ?? [])),
    ]),
  ];
}
