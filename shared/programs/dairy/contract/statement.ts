import { detailSections } from '../../../applications/printouts.ts';
import type { ApplicationPrintout } from '../../../applications/program.ts';
import { type Application, applications } from '../../../applications/records.ts';
import { type BillBalance, loadBills } from '../../../finance/debts/bills.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { formatDate } from '../../../kernel/format.ts';
import { attempt } from '../../../kernel/refusal.ts';
import { loadNames } from '../../../producers/names.ts';
import { amountColumn, column, gridOf, type Section } from '../../../reports/grid.ts';
import { inForce, keyFor, loadDairies } from '../dairy-file.ts';
import { formWith, workingSections } from '../printouts.ts';
import { principalOf } from '../shares.ts';
import { BILLED, type Billed, billIdOf, billIdsOf, chargesOf } from './charges.ts';
import type { Contract } from './contract.ts';

export interface BillRow extends BillBalance {
  readonly kind: Billed;
}

async function loadBillRows(view: View, contractId: string): Promise<BillRow[]> {
  const bills = await loadBills(view, billIdsOf(contractId));
  return BILLED.flatMap((kind) => {
    const bill = bills.get(billIdOf(contractId, kind));
    return bill ? [{ ...bill, kind }] : [];
  });
}

function chargeSections(view: View, contract: Application<Contract>): Promise<Section[]> {
  return workingSections(view, contract, 'Cover and cost', (file, parameters) => {
    const { cover, steps } = chargesOf(contract, file, parameters);
    return [...cover.steps, ...steps];
  });
}

const BILL_COLUMNS = [
  column<BillRow>('Bill', 'text', (row) => row.kind),
  amountColumn<BillRow>('Billed', (row) => row.billed),
  amountColumn<BillRow>('Paid', (row) => row.paid),
  amountColumn<BillRow>('Balance', (row) => row.balance),
];

type Paid = BillRow['payments'][number] & { readonly kind: Billed };

const RECEIPT_COLUMNS = [
  column<Paid>('Date', 'date', (row) => row.on),
  column<Paid>('For', 'text', (row) => row.kind),
  column<Paid>('How', 'text', (row) => (row.type === 'offset' ? 'Offset from a payment' : 'Receipt')),
  amountColumn<Paid>('Amount', (row) => row.amount),
];

async function accountSections(view: View, contract: Application<Contract>): Promise<Section[]> {
  const rows = await loadBillRows(view, contract.id);
  if (rows.length === 0)
    return [{ note: contract.approved ? 'Nothing is owed.' : 'It is billed once the contract is approved.' }];
  const key = keyFor(contract);
  const { fileOf, parameters } = await loadDairies(view, [key]);
  const [billed = contract] = inForce([contract]);
  const charged = attempt(() => chargesOf(billed, fileOf(key), parameters));
  const due =
    'result' in charged
      ? `, due ${formatDate(charged.result.dueOn)}${charged.result.dueStatus === 'assumed' ? ' (assumed)' : ''}`
      : '';
  const payerId = principalOf(billed.details.shares);
  const title = `Billed to ${(await loadNames(view, [payerId]))(payerId)}${due}`;
  const paid = rows.flatMap(({ kind, payments }) => payments.map((payment) => ({ ...payment, kind })));
  return [
    { title, grid: gridOf(BILL_COLUMNS, rows) },
    ...(paid.length > 0 ? [{ title: 'Receipts', grid: gridOf(RECEIPT_COLUMNS, paid) }] : []),
  ];
}

export const CONTRACT_PRINTOUTS: readonly ApplicationPrintout<Contract>[] = [
  formWith('Dairy contract and coverage election (CCC-782)', chargeSections),
  {
    id: 'premium',
    title: 'Dairy premium statement',
    sections: async (view, contract) => [
      ...(await chargeSections(view, inForce([contract])[0] ?? contract)),
      ...(await accountSections(view, contract)),
    ],
  },
];

/** For the contract's page. */
export const contractAccount = defineQuery('dairy.account', async (view, { id }: { id: string }) => {
  const contract = (await view.get(applications, id)) as Application<Contract> | undefined;
  if (!contract) return null;
  return {
    payerId: principalOf((contract.approved ?? contract).details.shares),
    bills: await loadBillRows(view, id),
    election: await detailSections(view, contract),
    charges: await chargeSections(view, contract),
    account: await accountSections(view, contract),
  };
});
