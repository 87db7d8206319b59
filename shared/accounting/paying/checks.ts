import { z } from 'zod';
import { recallPayment } from '../../finance/disbursement/recall.ts';
import {
  awaitsReissue,
  DISBURSEMENT_STATES,
  type Disbursement,
  disbursements,
} from '../../finance/disbursement/records.ts';
import { noted } from '../../finance/history.ts';
import { positiveMoney, requireOwn } from '../../finance/inputs.ts';
import { loadFigures } from '../../finance/parameters.ts';
import { payables } from '../../finance/payables.ts';
import { keysOf } from '../../kernel/collections.ts';
import { defineCommand, type View, type Work } from '../../kernel/commands/definitions.ts';
import { addDays } from '../../kernel/dates.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { NO_MONEY } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { oneOf, optionalText, recordId, text } from '../../kernel/schemas.ts';
import { stop } from '../edits/failure.ts';
import { ControlBook } from '../funds/control-book.ts';
import { ACCOUNTING_FIGURES } from '../parameters.ts';
import { APPROVERS, PROCESSORS, requireApprover } from '../settings.ts';
import { cancel } from '../vouchers/changes.ts';
import { invoiceTag, livePayment, nameOfVoucher, type Voucher, vouchers } from '../vouchers/records.ts';
import { revise } from '../vouchers/revise.ts';
import { CASE_OUTCOMES, type CheckCase, checkCases, RETURN_GROUNDS, STOP_GROUNDS } from './check-cases.ts';
import { supplementInvoice, withPayment } from './settle.ts';

/** A direct deposit that the bank returned is found too, by its trace number. */
async function requireCheck(view: View, number: string): Promise<{ check: Disbursement; paid: Voucher[] }> {
  const candidates = [
    ...(await view.find(disbursements, 'check', [number])),
    ...(await view.find(disbursements, 'reissue', [view.county])),
  ];
  const check = candidates.find((one) => one.county === view.county && one.number === number);
  const paid = check ? await view.find(vouchers, 'payable', [check.payableId]) : [];
  if (check && paid.length > 0) return { check, paid };
  return refuse({
    field: ['checkNumber'],
    message: 'No check of this number paid a voucher of this office.',
  });
}

function requireStoppable(check: Disbursement): void {
  if (check.state === 'issued') return;
  const state = check.state === 'paid' ? 'cleared' : DISBURSEMENT_STATES[check.state].toLowerCase();
  stop('ACC-V8', { field: ['checkNumber'], detail: `It was ${state} on ${formatDate(check.stateOn)}.` });
}

function caseFor(
  work: Work,
  check: Disbursement,
  rest: Pick<CheckCase, 'voucherId' | 'ground' | 'reason' | 'contact' | 'outcome'>,
): CheckCase {
  const about = {
    id: work.newId('case'),
    county: work.county,
    checkNumber: check.number,
    amount: check.amount,
  };
  return noted(
    work,
    { ...about, payee: check.names.join(' and '), ...rest, history: [] },
    CASE_OUTCOMES[rest.outcome],
  );
}

export const requestStop = defineCommand({
  name: 'accounts.requestStop',
  title: 'Request a stop payment',
  roles: [...PROCESSORS, ...APPROVERS],
  input: z.object({
    checkNumber: text,
    amount: positiveMoney,
    ground: oneOf(keysOf(STOP_GROUNDS)),
    reason: text,
    contact: text,
  }),
  async run(work, { checkNumber, amount, ground, ...rest }) {
    const { check, paid } = await requireCheck(work, checkNumber);
    requireStoppable(check);
    if (check.amount !== amount)
      stop('ACC-V8', {
        field: ['amount'],
        detail: `It is for ${formatMoney(check.amount)}.`,
        cure: 'Check the number and amount.',
      });
    const from = addDays(check.on, (await loadFigures(work)).days(ACCOUNTING_FIGURES.stopWaitDays));
    if (ground === 'vendor' && work.today < from) {
      stop('ACC-V8', {
        field: ['ground'],
        detail: `A vendor's request is accepted from ${formatDate(from)}.`,
        cure: 'It may still be in the mail.',
      });
    }
    if (
      (await work.find(checkCases, 'waiting', [work.county])).some((one) => one.checkNumber === checkNumber)
    ) {
      stop('Z13', { field: ['checkNumber'], detail: 'A stop has been requested.' });
    }
    const request = caseFor(work, check, {
      ...rest,
      voucherId: present(paid[0], 'a voucher').id,
      ground: STOP_GROUNDS[ground],
      outcome: 'waiting',
    });
    work.insert(checkCases, request);
    return { id: request.id };
  },
});

/** What a late check left owing is owed no longer once that check is gone: the next payment figures it afresh. */
async function dropSupplements(work: Work, book: ControlBook, paid: readonly Voucher[]): Promise<void> {
  const tags = paid.map((voucher) => invoiceTag(voucher.county, supplementInvoice(voucher)));
  for (const extra of await work.find(vouchers, 'invoice', tags)) {
    if (!paid.some(({ id }) => id === extra.supplements)) continue;
    if (livePayment(extra)) {
      refuse({
        message: `Voucher ${nameOfVoucher(extra)} has paid more on this check's invoices.`,
        cure: 'Cancel and reissue the check in the register instead.',
        link: { to: 'register' },
      });
    }
    await cancel(work, book, extra, 'The late check was canceled', 'unchecked');
  }
}

/** Cancels the check, and holds its vouchers as unpaid. */
async function reopenVouchers(
  work: Work,
  book: ControlBook,
  check: Disbursement,
  paid: readonly Voucher[],
  note: string,
): Promise<Voucher[]> {
  await dropSupplements(work, book, paid);
  await recallPayment(work, await requireOwn(work, payables, check.payableId, 'payment'), note);
  const held: Voucher[] = [];
  for (const voucher of paid) {
    const after = { ...withPayment(voucher, { state: 'recalled' }), state: 'held', note } as const;
    held.push(
      await revise(work, book, voucher, after, {
        what: `Check ${check.number} canceled. ${note}`,
        funds: 'unchecked',
      }),
    );
  }
  return held;
}

export const decideStop = defineCommand({
  name: 'accounts.decideStop',
  title: 'Confirm or withdraw a stop payment',
  roles: APPROVERS,
  centerOnly: true,
  input: z.object({ caseId: recordId, outcome: oneOf(['stopped', 'withdrawn']) }),
  async run(work, { caseId, outcome }) {
    await requireApprover(work);
    const request = await requireOwn(work, checkCases, caseId, 'stop request');
    if (request.outcome !== 'waiting') stop('ZA7', { detail: `${CASE_OUTCOMES[request.outcome]}.` });
    if (outcome === 'stopped') {
      const { check, paid } = await requireCheck(work, request.checkNumber);
      requireStoppable(check);
      await reopenVouchers(
        work,
        await ControlBook.open(work),
        check,
        paid,
        `Check stopped: ${request.ground}`,
      );
    }
    work.put(checkCases, noted(work, { ...request, outcome }, CASE_OUTCOMES[outcome]));
  },
});

export const returnCheck = defineCommand({
  name: 'accounts.returnCheck',
  title: 'Record a returned check',
  roles: APPROVERS,
  centerOnly: true,
  /** Where the ground calls for canceling, this voucher is canceled and the check's others are held. */
  input: z.object({
    checkNumber: text,
    voucherId: recordId,
    ground: oneOf(keysOf(RETURN_GROUNDS)),
    reason: optionalText.default(''),
  }),
  async run(work, { checkNumber, voucherId, ground, reason }) {
    await requireApprover(work);
    const { check, paid } = await requireCheck(work, checkNumber);
    const { label, outcome } = RETURN_GROUNDS[ground];
    const voucher =
      paid.find(({ id }) => id === voucherId) ?? refuse({ message: 'This check did not pay that voucher.' });
    // A check that the register has already stopped can still be settled here, unless it has been replaced.
    if (outcome === 'remailed' || !awaitsReissue(check)) requireStoppable(check);
    if (outcome === 'remailed' && !reason)
      refuse({ field: ['reason'], message: 'Give the address it was sent to.' });
    if (
      outcome === 'released' &&
      voucher.schedule?.earnsInterest &&
      livePayment(voucher)?.interest === NO_MONEY
    ) {
      refuse({
        field: ['ground'],
        message: 'This vendor earns late interest and this check paid none.',
        cure: `Choose "${RETURN_GROUNDS.interestOwed.label}", then enter the invoice again.`,
      });
    }
    work.insert(checkCases, caseFor(work, check, { voucherId, ground: label, reason, contact: '', outcome }));
    if (outcome === 'remailed')
      return work.put(vouchers, noted(work, voucher, `Check ${check.number} remailed to ${reason}`));
    const book = await ControlBook.open(work);
    const held = await reopenVouchers(work, book, check, paid, `Check returned: ${label}`);
    if (outcome === 'canceled')
      await cancel(
        work,
        book,
        present(
          held.find(({ id }) => id === voucherId),
          'the voucher',
        ),
        label,
        'tested',
      );
  },
});
