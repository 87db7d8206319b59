import { z } from 'zod';
import { readAmount, readDate, readText } from '../../import/cells.ts';
import { required } from '../../import/columns.ts';
import { readTable } from '../../import/read-table.ts';
import { readSheets, type SourceFile } from '../../import/sheets.ts';
import { indexBy } from '../../kernel/collections.ts';
import { defineCommand, defineQuery, type Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { raiseNotice } from '../../kernel/exceptions.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { businessDate, listOf, text } from '../../kernel/schemas.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';
import { positiveMoney } from '../inputs.ts';
import { post, transfer } from '../ledger/journal.ts';
import { documentNumber } from '../serials.ts';
import { aboutDisbursement, awaitsReissue, type Disbursement, disbursements, hasFailed } from './records.ts';

const paidItem = z.object({ number: text, amount: positiveMoney, paidOn: businessDate });

type PaidItem = z.output<typeof paidItem>;

export type Finding = 'Matched' | 'Unknown' | 'Duplicate' | 'Canceled' | 'Wrong amount';

/** The bank's paid list, with what was found of each item. It is never deleted (FIN-06). */
export interface Reconciliation {
  readonly id: string;
  readonly county: string;
  readonly on: BusinessDate;
  readonly by: string;
  readonly items: readonly (PaidItem & { readonly finding: Finding; readonly detail: string })[];
}

export const reconciliations = defineTable<Reconciliation>({
  name: 'reconciliations',
  key: (one) => keyOf(one.county, one.id),
  scope: countyScope,
});

function examine(item: PaidItem, check: Disbursement | undefined): [Finding, string] {
  if (!check) return ['Unknown', 'This office issued no such check.'];
  if (check.state === 'paid') return ['Duplicate', `It was already paid on ${formatDate(check.stateOn)}.`];
  if (hasFailed(check)) {
    const again = check.reissuedAs ? ` and reissued as ${check.reissuedAs}` : ', but the bank paid it';
    return ['Canceled', `It was stopped on ${formatDate(check.stateOn)}${again}.`];
  }
  return check.amount === item.amount
    ? ['Matched', '']
    : ['Wrong amount', `It was issued for ${formatMoney(check.amount)}.`];
}

/** A stopped check that the bank paid anyway has paid its payee, and so must not be reissued. */
function bookAsPaid(work: Work, check: Disbursement): void {
  const about = aboutDisbursement(check, 'paid after it was stopped');
  post(work, about, transfer('payables', 'cash', check.amount));
}

/** Its money has been sent again, or its vouchers are waiting to be paid again. */
function warnOfPayingTwice(work: Work, { number, amount, names, payableId }: Disbursement): void {
  raiseNotice(work, number, {
    county: work.county,
    title: 'The bank paid a check that was stopped',
    reason: {
      message: `Check ${number}, for ${formatMoney(amount)} to ${names.join(' and ')}, was paid after it was replaced or withdrawn.`,
      cure: 'Stop or hold what replaces it, and ask the bank to return the money.',
      link: { to: 'payment', id: payableId },
    },
  });
}

/** Returns the check as it then stands. */
function clear(work: Work, check: Disbursement, { amount, paidOn }: PaidItem): Disbursement {
  if (hasFailed(check) && !awaitsReissue(check)) {
    warnOfPayingTwice(work, check);
    return check;
  }
  if (check.state === 'paid' || check.amount !== amount) return check;
  if (hasFailed(check)) bookAsPaid(work, check);
  const paid: Disbursement = { ...check, state: 'paid', stateOn: paidOn };
  work.put(disbursements, paid);
  return paid;
}

export const reconcileChecks = defineCommand({
  name: 'disbursements.reconcile',
  title: 'Reconcile checks',
  roles: ['clerk'],
  centerOnly: true,
  input: z.object({ items: listOf(paidItem) }),
  async run(work, input) {
    const { county } = work;
    // A bank's list pads or drops leading zeros.
    const numberOf = ({ number }: PaidItem): string =>
      number.replace(/^0+/, '').padStart(documentNumber(county, 0).length, '0');
    const found = await work.find(disbursements, 'check', input.items.map(numberOf));
    const checks = indexBy(
      found.filter((check) => check.county === county),
      (check) => check.number,
    );
    const items = input.items.map((item) => {
      const check = checks.get(numberOf(item));
      const [finding, detail] = examine(item, check);
      if (check) checks.set(check.number, clear(work, check, item));
      return { ...item, finding, detail };
    });
    const id = work.newId('reconciliation');
    work.insert(reconciliations, { id, county, on: work.today, by: work.actor.name, items });
  },
});

export const reconciledItems = defineQuery('disbursements.reconciled', async (view, _input: null) =>
  (await view.scan(reconciliations, { prefix: prefixOf(view.county) })).flatMap(({ on, items }) =>
    items.map((item) => ({ ...item, reconciledOn: on })),
  ),
);

const PAID_LIST_COLUMNS = {
  number: required(['check number', 'check', 'serial number', 'number'], readText),
  amount: required(['amount', 'paid amount'], readAmount),
  paidOn: required(['date paid', 'paid', 'paid date', 'date'], readDate),
};

/** Reads the bank's paid list from a CSV file or a workbook, and changes nothing. */
export const readPaidList = defineQuery('disbursements.readPaidList', async (_view, file: SourceFile) =>
  readTable(file.name, await readSheets(file), PAID_LIST_COLUMNS).rows.map(({ values }) => values),
);
