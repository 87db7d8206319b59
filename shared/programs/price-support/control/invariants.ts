import { findRepeat, unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { ldps } from '../ldp/records.ts';
import { loans, positionOf } from '../model/loan.ts';
import { describeDifference, findLoanDifferences } from './balance.ts';

export async function loansAreSound(view: View): Promise<string[]> {
  const [allLoans, allLdps] = [await view.scan(loans), await view.scan(ldps)];
  const found: string[] = [];
  for (const county of unique(allLoans.map((loan) => loan.county)))
    found.push(...(await findLoanDifferences(view, county)).map(describeDifference));
  const used = [
    ...allLoans.flatMap((loan) => loans.valuesIn('receipt', loan)),
    ...allLdps.flatMap((ldp) => ldps.valuesIn('receipt', ldp)),
  ];
  const twice = used[findRepeat(used, (key) => key)];
  const overdrawn = allLoans.filter((loan) =>
    positionOf(loan).lots.some(({ quantity }) => quantity.startsWith('-')),
  );
  return [
    ...found,
    ...(twice ? [`Warehouse receipt ${twice} is used twice.`] : []),
    ...overdrawn.map(({ id }) => `Loan ${id} has released more than was pledged.`),
  ];
}
