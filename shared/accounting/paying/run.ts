import { z } from 'zod';
import { FundsBook } from '../../finance/funds.ts';
import { noted } from '../../finance/history.ts';
import { requireOwn } from '../../finance/inputs.ts';
import { formatRate } from '../../finance/interest/format-rate.ts';
import {
  cancelPayable,
  isUnsigned,
  type PayableRequest,
  payables,
  singleRequest,
  submitPayable,
} from '../../finance/payables.ts';
import { findRepeat, groupBy, sortBy, unique } from '../../kernel/collections.ts';
import { defineCommand, defineQuery, type Work } from '../../kernel/commands/definitions.ts';
import { fiscalYearOf } from '../../kernel/dates.ts';
import { countOf, formatMoney } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { NO_MONEY, sum, toMoney } from '../../kernel/money.ts';
import { attempt, type Refusal, refuse } from '../../kernel/refusal.ts';
import { listOf, money, recordId } from '../../kernel/schemas.ts';
import { stop } from '../edits/failure.ts';
import { ACCOUNTING_FIGURES } from '../parameters.ts';
import { APPROVERS, PROCESSORS } from '../settings.ts';
import { addressOfVendor, type Vendor } from '../vendors/records.ts';
import {
  awaitsPayment,
  grossOf,
  livePayment,
  nameOfVoucher,
  type Voucher,
  vouchers,
} from '../vouchers/records.ts';
import { isCredit, isDue, loadPlanning, type Plan, type Planning, planPayment } from './plan.ts';

export const SPECIAL_HANDLING = 'Special handling: the check goes to the director, never to a processor.';

function requireUnheld(vendor: Vendor): void {
  if (vendor.isHeld) refuse({ message: `${vendor.name} is on hold.`, link: { to: 'vendor', id: vendor.id } });
}

/** What a run would pay today: each vendor with an invoice due, or the reason that it cannot be paid. */
export const duePayments = defineQuery('accounts.duePayments', async (view, _input: null) => {
  const approved = (await view.find(vouchers, 'unpaid', [view.county])).filter(
    ({ state }) => state === 'approved',
  );
  if (approved.length === 0) return [];
  const planning = await loadPlanning(view);
  const byVendor = sortBy(
    groupBy(approved, ({ header }) => header.vendor ?? ''),
    ([id]) => id,
  );
  return byVendor.flatMap(([vendorId, own]) => {
    const vendor = present(planning.vendors.get(vendorId), 'the vendor');
    const outcome = attempt(() => {
      const chosen = own.filter((voucher) => isCredit(voucher) || isDue(voucher, planning));
      if (chosen.every(isCredit)) return null;
      requireUnheld(vendor);
      return planPayment(vendor, chosen, planning);
    });
    const plan = 'result' in outcome ? outcome.result : null;
    const problem: Refusal | null = 'refusal' in outcome ? outcome.refusal : null;
    if (!plan && !problem) return [];
    const gross = toMoney(sum((plan?.parts.map(({ voucher }) => voucher) ?? own).map(grossOf)));
    return [{ vendorId, name: vendor.name, isByDeposit: vendor.account !== null, gross, plan, problem }];
  });
});

const seenPayment = z.object({
  vendorId: recordId,
  voucherIds: listOf(recordId),
  amount: money,
  withheld: money,
});

export function seenPaymentOf({
  vendorId,
  plan,
}: {
  vendorId: string;
  plan: Plan | null;
}): z.output<typeof seenPayment> {
  const { parts = [], amount = NO_MONEY, withheld = NO_MONEY } = plan ?? {};
  return { vendorId, voucherIds: parts.map(({ voucher }) => voucher.id), amount, withheld };
}

function planAsSeen(
  seen: z.output<typeof seenPayment>,
  chosen: readonly Voucher[],
  planning: Planning,
): [Vendor, Plan] {
  const vendor = planning.vendors.get(seen.vendorId) ?? stop('E20');
  requireUnheld(vendor);
  const isReady = (one: Voucher): boolean =>
    one.header.vendor === vendor.id &&
    one.state === 'approved' &&
    awaitsPayment(one) &&
    (isCredit(one) || isDue(one, planning));
  const unready = chosen.find((one) => !isReady(one));
  if (unready || chosen.length !== seen.voucherIds.length) {
    const which = unready ? `Voucher ${nameOfVoucher(unready)}` : 'A voucher';
    stop('Z27', {
      detail: `${which} of ${vendor.name} is not approved, unpaid and due.`,
      link: unready && { to: 'voucher', id: unready.id },
    });
  }
  const plan = planPayment(vendor, chosen, planning);
  if (plan.amount !== seen.amount || plan.withheld !== seen.withheld) {
    refuse({
      message: `The payment to ${vendor.name} now comes to ${formatMoney(plan.amount)}, with ${formatMoney(plan.withheld)} withheld.`,
      cure: 'Run it again.',
      link: { to: 'to-pay' },
    });
  }
  return [vendor, plan];
}

function requestFor(
  work: Work,
  vendor: Vendor,
  { parts, amount, withheld }: Plan,
  { figures }: Planning,
): PayableRequest {
  const paid = parts.map(({ voucher }) => voucher);
  const first = present(paid[0], 'an invoice');
  const year = fiscalYearOf(work.today);
  const rate = figures.of(ACCOUNTING_FIGURES.withholding);
  const isSpecial = paid.some(({ header }) => header.isSpecial === 'Y');
  const request = singleRequest(work, {
    id: work.newId('payable', vendor.id),
    kind: 'voucher',
    county: work.county,
    fiscalYear: year,
    accountingCode: '',
    payeeId: vendor.producerId ?? vendor.id,
    program: 'Office accounts',
    year,
    amount,
    reference: paid.length === 1 ? `Invoice ${first.header.invoice}` : countOf(paid.length, 'voucher'),
    origin: {
      reason: `It pays ${paid.map(({ header }) => header.invoice).join(', ')}.${isSpecial ? ` ${SPECIAL_HANDLING}` : ''}`,
      link: { to: 'voucher', id: first.id },
    },
  });
  const { name, account, employeeId, taxIdType } = vendor;
  const payee = {
    name,
    address: addressOfVendor(vendor),
    isPerson: taxIdType === 'S',
    account,
    employeeId,
    link: { to: 'vendor', id: vendor.id },
  };
  const detail = `No tax ID on file, ${formatRate(rate)}`;
  // A discount lapses before the due date, so the reviewers see the day that matters.
  const dates = parts.flatMap(
    ({ voucher: { schedule }, share }) =>
      (share.discount === NO_MONEY ? schedule?.dueOn : schedule?.offer?.lastDay) ?? [],
  );
  return {
    ...request,
    dueDate: dates.sort()[0] ?? work.today,
    payee,
    enteredBy: unique([...paid.flatMap(({ enteredBy }) => enteredBy), ...Object.values(vendor.setBy)]),
    ...(withheld !== NO_MONEY && { withholding: { amount: withheld, detail } }),
  };
}

/** Hands each vendor's payment to certify and sign. A voucher is in one payment at most, so it is paid once. */
export const payVouchers = defineCommand({
  name: 'accounts.payVouchers',
  title: 'Run due vouchers',
  roles: [...PROCESSORS, ...APPROVERS],
  input: z.object({ items: listOf(seenPayment) }),
  async run(work, { items }) {
    if (findRepeat(items, ({ vendorId }) => vendorId) >= 0) refuse({ message: 'A vendor is listed twice.' });
    const planning = await loadPlanning(work);
    const found = await work.getMany(
      vouchers,
      items.flatMap(({ voucherIds }) => voucherIds.map((id) => keyOf(work.county, id))),
    );
    const payableIds: string[] = [];
    for (const seen of sortBy(items, ({ vendorId }) => vendorId)) {
      const chosen = unique(seen.voucherIds).flatMap((id) => found.get(keyOf(work.county, id)) ?? []);
      const outcome = attempt(() => planAsSeen(seen, chosen, planning));
      if ('refusal' in outcome) {
        work.setAside(outcome.refusal, { items: [seen] });
        continue;
      }
      const [vendor, plan] = outcome.result;
      const request = requestFor(work, vendor, plan, planning);
      submitPayable(work, new FundsBook(), request);
      for (const { voucher, share } of plan.parts) {
        const payments = [
          ...voucher.payments,
          { ...share, payableId: request.id, manual: null, state: 'writing', on: work.today } as const,
        ];
        work.put(
          vouchers,
          noted(work, { ...voucher, payments, isPicked: false }, `Put in payment ${request.id}`),
        );
      }
      payableIds.push(request.id);
    }
    return { payableIds };
  },
});

export const withdrawPayment = defineCommand({
  name: 'accounts.withdrawPayment',
  title: 'Withdraw an unsigned voucher payment',
  roles: [...PROCESSORS, ...APPROVERS],
  input: z.object({ payableId: recordId }),
  async run(work, { payableId }) {
    const payable = await requireOwn(work, payables, payableId, 'payment');
    if (payable.kind !== 'voucher' || !isUnsigned(payable))
      stop('Z27', { detail: `The payment is ${payable.state}.` });
    cancelPayable(work, new FundsBook(), payable);
    for (const voucher of await work.find(vouchers, 'payable', [payableId])) {
      const payments = voucher.payments.filter((payment) => payment !== livePayment(voucher));
      work.put(vouchers, noted(work, { ...voucher, payments }, `Taken out of payment ${payableId}`));
    }
  },
});
