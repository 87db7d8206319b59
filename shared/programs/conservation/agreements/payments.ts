import { PAYABLE_STATES, payables } from '../../../finance/payables.ts';
import { receivables } from '../../../finance/receivables.ts';
import { sortBy } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { decimal, type Money, NO_MONEY, toMoney } from '../../../kernel/money.ts';
import type { RecordLink } from '../../../kernel/refusal.ts';
import { grossOf, isReduced, LINE_STATES, type Line } from '../../../payments/lines.ts';
import { isRentalLine, loadAgreementLines } from '../rental/lines.ts';
import type { Agreement } from './records.ts';

export interface PaymentRow {
  readonly year: number;
  readonly payeeId: string;
  readonly purpose: string;
  readonly earned: Money;
  /** Signed, less debts. */
  readonly paid: Money;
  readonly status: string;
  readonly link: RecordLink;
}

function rowOf(line: Line): PaymentRow {
  const isSettled = line.state === 'submitted' && !line.unsignedPayableId;
  const status = `${isSettled ? 'Signed' : LINE_STATES[line.state]}${isReduced(line) && line.state === 'submitted' ? ', reduced' : ''}`;
  const purpose = isRentalLine(line) ? 'Annual rental' : line.reference;
  return {
    year: line.year,
    payeeId: line.payeeId,
    purpose,
    earned: grossOf(line),
    paid: line.settled,
    status,
    link: { to: 'line', id: line.id },
  };
}

export async function loadPayments(view: View, agreement: Agreement): Promise<PaymentRow[]> {
  const sent = await view.getMany(
    payables,
    agreement.forms.flatMap(({ payableIds }) => payableIds.map((id) => keyOf(view.county, id))),
  );
  const debts = await view.getMany(
    receivables,
    agreement.forms.flatMap(({ debtIds }) => debtIds),
  );
  const rows = [
    ...(await loadAgreementLines(view, agreement)).map(rowOf),
    ...[...sent.values()]
      .filter(({ state }) => state !== 'canceled')
      .map(({ id, year, payeeId, reference, amount, signed, state }) => ({
        year,
        payeeId,
        purpose: reference,
        earned: amount,
        paid: signed ? amount : NO_MONEY,
        status: PAYABLE_STATES[state],
        link: { to: 'payment', id },
      })),
    ...[...debts.values()].map(({ id, year, debtorId, reference, principal }) => {
      const amount = toMoney(decimal(principal).negated());
      return {
        year,
        payeeId: debtorId,
        purpose: reference,
        earned: amount,
        paid: amount,
        status: 'Debt',
        link: { to: 'debt', id },
      };
    }),
  ];
  return sortBy(
    rows,
    ({ year }) => String(year),
    ({ purpose }) => purpose,
  );
}
