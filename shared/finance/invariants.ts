import { findRepeat, groupBy } from '../kernel/collections.ts';
import type { View } from '../kernel/commands/definitions.ts';
import { formatMoney } from '../kernel/format.ts';
import { decimal, sum, totalOf } from '../kernel/money.ts';
import type { Invariant } from '../office/invariants.ts';
import { offices } from '../office/offices.ts';
import { findDifferences } from './closing/balance.ts';
import { standingOf } from './debts/standing.ts';
import { disbursements, hasFailed } from './disbursement/records.ts';
import { journal } from './ledger/journal.ts';
import { payables } from './payables.ts';
import { payeeFiles } from './payees/records.ts';
import { deposits, receipts } from './receipts/records.ts';
import { receivables } from './receivables.ts';

async function ledgersBalance(view: View): Promise<string[]> {
  const entries = (await view.scan(journal)).flatMap((page) => page.entries);
  const found = entries
    .filter(({ lines }) => !sum(lines.map(([, amount]) => amount)).isZero())
    .map(({ memo, source }) => `The entry "${memo}" for ${source.id} does not balance.`);
  const between = sum(
    entries.flatMap(({ lines }) =>
      lines.flatMap(([account, amount]) => (account === 'interoffice' ? amount : [])),
    ),
  );
  if (!between.isZero()) found.push(`What counties owe one another is out by ${formatMoney(between)}.`);
  for (const { county } of await view.scan(offices)) {
    found.push(
      ...(await findDifferences(view, county)).map((difference) => `In county ${county}: ${difference}`),
    );
  }
  return found;
}

/** Splits add up, and no split has more than one check or deposit standing (FIN-02). */
async function paymentsLeaveOnce(view: View): Promise<string[]> {
  const standing = groupBy(
    (await view.scan(disbursements)).filter((one) => !hasFailed(one)),
    (one) => one.payableId,
  );
  return (await view.scan(payables)).flatMap(({ id, amount, signed, splits }) => {
    const out = standing.get(id) ?? [];
    const isSound =
      findRepeat(out, ({ split }) => String(split)) < 0 &&
      out.every((one) => splits[one.split]?.amount === one.amount);
    return [
      ...(signed && totalOf(splits) !== amount ? [`The splits of payment ${id} do not add up to it.`] : []),
      ...(isSound ? [] : [`Payment ${id} was disbursed twice, or not as it was signed.`]),
    ];
  });
}

/**
 * What a debt shows as collected is what receipts and offsets gave it, and any excess has its refund
 * (FIN-10).
 */
async function debtsAreCollectedOnce(view: View): Promise<string[]> {
  const all = await view.scan(payables);
  const offsets = all.flatMap(({ splits, recalledOn }) =>
    recalledOn ? [] : splits.filter((split) => split.kind === 'offset'),
  );
  const applied = (await view.scan(receipts)).flatMap(({ reversal, applications }) =>
    reversal ? [] : applications,
  );
  const given = groupBy([...offsets, ...applied], (part) => part.debtId);
  const refunds = groupBy(
    all.filter(({ kind, state }) => kind === 'refund' && state !== 'canceled'),
    (refund) => refund.origin?.link?.id,
  );
  return (await view.scan(receivables)).flatMap((debt) => {
    const { collected, refunded, excess } = standingOf(debt);
    const isSound =
      excess.isZero() &&
      collected.eq(totalOf(given.get(debt.id) ?? [])) &&
      refunded.eq(totalOf(refunds.get(debt.id) ?? []));
    return isSound ? [] : [`Debt ${debt.id} does not agree with its receipts, offsets and refunds.`];
  });
}

async function assignmentsHold(view: View): Promise<string[]> {
  const assignments = (await view.scan(payeeFiles)).flatMap((file) => file.assignments);
  return assignments
    .filter(({ paid, amount }) => decimal(paid).gt(amount))
    .map(({ id }) => `Assignment ${id} is overpaid.`);
}

async function numbersNeverRepeat(view: View): Promise<string[]> {
  const numbers = {
    Check: (await view.scan(disbursements)).filter(({ account }) => !account),
    Receipt: await view.scan(receipts),
    Deposit: await view.scan(deposits),
  };
  return Object.entries(numbers).flatMap(([noun, documents]) => {
    const given = documents.flatMap(({ number }) => number ?? []);
    const repeated = given[findRepeat(given, (number) => number)];
    return repeated ? [`${noun} number ${repeated} is used twice.`] : [];
  });
}

export const FINANCE_INVARIANTS: readonly Invariant[] = [
  ledgersBalance,
  paymentsLeaveOnce,
  debtsAreCollectedOnce,
  assignmentsHold,
  numbersNeverRepeat,
];
