import { type DebtRow, debtRowsOf } from '../../../finance/debts/queries.ts';
import { type Payable, payables } from '../../../finance/payables.ts';
import { receivables } from '../../../finance/receivables.ts';
import { unique } from '../../../kernel/collections.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { totalOf } from '../../../kernel/money.ts';
import { lines } from '../../../payments/lines.ts';
import { loadNames } from '../../../producers/names.ts';
import { loadTable } from '../../../tables/load-table.ts';
import { ldps } from '../ldp/records.ts';
import { denialsIn } from '../model/benefits.ts';
import { debtIdsFrom, loadDebts } from '../model/debts.ts';
import { gainsOf, isArchived, isOpen, type Loan, loans, partIdOf } from '../model/loan.ts';
import { gainsToRefund } from '../repaying/refund-gain.ts';
import { receiptKeyOf, warehouseRates, warehouseReceipts } from '../tables/warehouses.ts';
import { ldpRows, loanRows } from './rows.ts';

async function namesOf(view: View, ids: readonly string[]): Promise<Record<string, string>> {
  const nameOf = await loadNames(view, ids);
  return Object.fromEntries(ids.map((id) => [id, nameOf(id)]));
}

export async function loadPayments(
  view: View,
  { county, transactions }: Loan,
): Promise<Map<string, Payable>> {
  const ids = transactions.flatMap((transaction) =>
    transaction.payments.map((_, place) => partIdOf(transaction, 'payments', place)),
  );
  const found = await view.getMany(
    payables,
    ids.map((id) => keyOf(county, id)),
  );
  return new Map([...found.values()].map((payable) => [payable.id, payable]));
}

/** A record's own debts, and those raised from its lines. */
async function debtsFromLines(
  view: View,
  lineIds: readonly string[],
  ownIds: readonly string[] = [],
): Promise<DebtRow[]> {
  const ids = unique([...ownIds, ...debtIdsFrom([...(await view.getMany(lines, lineIds)).values()])]);
  return debtRowsOf(view, [...(await view.getMany(receivables, ids)).values()]);
}

/** PS-C1: all of one loan. */
export const loanFile = defineQuery('loans.file', async (view, { id }: { id: string }) => {
  const found = await view.get(loans, keyOf(view.county, id));
  const [loan] = await loanRows(view, found ? [found] : []);
  if (!loan) return null;
  const producerIds = loan.parties.map(({ producerId }) => producerId);
  const payments = [...(await loadPayments(view, loan)).values()];
  const others = (await view.find(loans, 'producer', producerIds)).filter(
    (other) => other.county === view.county && other.id !== id,
  );
  const ownDebts = (await loadDebts(view, loan)).map((debt) => debt.id);
  return {
    loan,
    names: await namesOf(
      view,
      unique([
        ...producerIds,
        ...payments.map(({ payeeId }) => payeeId),
        ...gainsOf(loan).map(({ producerId }) => producerId),
      ]),
    ),
    payments,
    debts: await debtsFromLines(
      view,
      gainsOf(loan).map(({ lineId }) => lineId),
      ownDebts,
    ),
    others: await loanRows(view, others),
    gainToRefund: totalOf((await gainsToRefund(view, loan)).map(({ allowed }) => ({ amount: allowed }))),
    isArchived: !isOpen(loan) && isArchived(loan, view.today),
  };
});

export const ldpFile = defineQuery('ldps.file', async (view, { id }: { id: string }) => {
  const found = await view.get(ldps, keyOf(view.county, id));
  const [ldp] = await ldpRows(view, found ? [found] : []);
  if (!ldp) return null;
  const names = await namesOf(
    view,
    unique([...ldp.parties.map(({ producerId }) => producerId), ...ldp.lines.map(({ payeeId }) => payeeId)]),
  );
  const parts = ldp.lines
    .filter(({ approvedOn }) => approvedOn !== null)
    .map(({ id: lineId, payeeId, gross, earned, reductions }) => {
      const denials = denialsIn(reductions.filter(({ code }) => code !== 'REFUSED'));
      return {
        lineId,
        name: names[payeeId] ?? '',
        gross: typeof gross === 'string' ? gross : '',
        allowed: earned,
        ...denials,
      };
    });
  return {
    ldp,
    names,
    parts,
    debts: await debtsFromLines(view, ldp.lineIds, ldp.debtIds),
    isArchived: isArchived(ldp, view.today),
  };
});

/** What a form offers: the warehouses, and the year's receipts that nothing in this county but `ownerId` uses. */
export const warehouseChoices = defineQuery(
  'loans.warehouses',
  async (view, { year, ownerId }: { year: number; ownerId: string }) => {
    const all = (await loadTable(view, warehouseReceipts, [{ year }])).rows({ year });
    const keys = all.map(receiptKeyOf);
    const used = new Set([
      ...(await view.find(loans, 'receipt', keys))
        .filter(({ id }) => id !== ownerId)
        .flatMap((loan) => loans.valuesIn('receipt', loan)),
      ...(await view.find(ldps, 'receipt', keys))
        .filter(({ id }) => id !== ownerId)
        .flatMap(({ receiptKeys }) => receiptKeys),
    ]);
    const named = (await loadTable(view, warehouseRates))
      .rows()
      .map(({ warehouse, name }) => [warehouse, `${name} (${warehouse})`] as const);
    return {
      warehouses: Object.fromEntries([
        ...all.map(({ warehouse }) => [warehouse, warehouse] as const),
        ...named,
      ]),
      receipts: all
        .filter((receipt) => !used.has(receiptKeyOf(receipt)))
        .map(({ warehouse, number, commodity, quantity }) => ({ warehouse, number, commodity, quantity })),
    };
  },
);
