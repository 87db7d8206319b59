import { obligateFunds, obligations, releaseObligation } from '#shared/finance/allotments/obligations';
import { appropriateFunds, distributeFunds } from '#shared/finance/allotments/reserves';
import { closeYear, endDay } from '#shared/finance/closing/commands';
import { makeClaim, referClaim, transferClaim } from '#shared/finance/debts/claims';
import {
  adjustDebt,
  agreeInstallments,
  correctDebt,
  establishDebt,
  holdDebt,
  recordFinding,
  reinstateDebt,
  withdrawDebt,
  writeOffDebt,
} from '#shared/finance/debts/commands';
import { sendLetters } from '#shared/finance/debts/letters';
import { correctDueDate, payInterest } from '#shared/finance/interest/late-payments';
import { journal } from '#shared/finance/ledger/journal';
import { cancelOneOff, enterOneOff } from '#shared/finance/one-off';
import { payables } from '#shared/finance/payables';
import {
  recordAssignment,
  recordJointPayee,
  revokeBankAccount,
  revokeDirection,
  saveBankAccount,
  savePayeeFlags,
} from '#shared/finance/payees/commands';
import { payeeFile } from '#shared/finance/payees/queries';
import { dishonorReceipt, recordReceipt, voidReceipt } from '#shared/finance/receipts/commands';
import { cancelDeposit, confirmDeposit, scheduleDeposit } from '#shared/finance/receipts/deposits';
import { deposits, receipts } from '#shared/finance/receipts/records';
import { receivables } from '#shared/finance/receivables';
import { adjustIncome, issueTaxForms } from '#shared/finance/tax/forms';
import { addDays } from '#shared/kernel/dates';
import { booksOf, ROUTING } from '../../support/areas/finance.ts';
import { onAny } from '../clerk.ts';
import { COUNTIES, FISCAL_YEARS, PEOPLE, PROGRAMS, YEAR } from '../setting.ts';

const reason = 'Simulated';

const about = (clerk) => ({ program: clerk.random.pick(PROGRAMS), year: YEAR, reference: 'By hand', reason });

async function establish(clerk) {
  const debt = {
    debtorId: clerk.random.pick(PEOPLE),
    ...about(clerk),
    basis: '10-428',
    principal: clerk.dollars(5, 400),
  };
  const { result } = await clerk.attempt(establishDebt, debt);
  if (result) await clerk.attempt(sendLetters, { debtIds: [result.id] });
}

/** Any county's debt, often for all of it, so that offices collect the same one. */
async function takeMoney(clerk) {
  const debt = clerk.random.pick(await clerk.rows(receivables));
  if (!debt) return;
  const amount = clerk.random.chance(0.5) ? debt.principal : clerk.dollars(1, 150);
  const applications = [{ purpose: 'debt', debtId: debt.id, amount }];
  await clerk.attempt(recordReceipt, {
    remitterId: debt.debtorId,
    tender: 'check',
    checkNumber: '1',
    amount,
    applications,
  });
}

async function directPayments(clerk) {
  const producerId = clerk.random.pick(PEOPLE);
  const file = await clerk.ask(payeeFile, { id: producerId });
  const replaces = file?.account?.id ?? null;
  const form = file && clerk.random.pick([...file.assignments, ...file.jointPayees]);
  const flag = clerk.random.pick(['isForeign', 'isBankrupt', 'hasDepositWaiver']);
  const account = { routing: ROUTING, number: clerk.dollars(10_000, 99_999), type: 'checking' };
  const filed = { producerId, ...about(clerk), reference: '', name: 'Lender', filedOn: clerk.today };
  await clerk.tryOne([
    [saveBankAccount, { producerId, replaces, ...account }],
    [recordAssignment, { ...filed, address: 'Town', amount: clerk.dollars(50, 500), byDeposit: false }],
    [recordJointPayee, { ...filed, lastYear: YEAR }],
    replaces && [revokeBankAccount, { producerId, replaces }],
    form && [revokeDirection, { producerId, id: form.id }],
    file && [savePayeeFlags, { producerId, before: { [flag]: file[flag] }, after: { [flag]: !file[flag] } }],
  ]);
}

function enterPayment(clerk, more) {
  const payment = {
    kind: 'program',
    payeeId: clerk.random.pick(PEOPLE),
    ...about(clerk),
    amount: clerk.dollars(20, 600),
  };
  return [enterOneOff, { ...payment, accountingCode: payment.program, completeOn: '2024-01-02', ...more }];
}

async function enterAndRegret(clerk) {
  const { result } = await clerk.attempt(...enterPayment(clerk));
  if (result && clerk.random.chance(0.2)) await clerk.attempt(cancelOneOff, { payableId: result.id });
}

function officeWork(clerk) {
  const { pick } = clerk.random;
  const fund = { fiscalYear: pick(FISCAL_YEARS), accountingCode: 'PLC', amount: clerk.dollars(10, 300) };
  const income = { producerId: pick(PEOPLE), year: 2024, form: '1099-G', amount: '15', reason };
  return clerk.tryOne([
    [endDay, {}],
    [closeYear, { fiscalYear: FISCAL_YEARS[0] }],
    [issueTaxForms, { year: 2024 }],
    [adjustIncome, { ...income, direction: pick(['increase', 'decrease']) }],
    [obligateFunds, { ...fund, purpose: reason }],
    [appropriateFunds, fund],
    [distributeFunds, { ...fund, from: 'nation', to: 'state' }],
    [distributeFunds, { ...fund, from: 'county', to: 'state', county: pick(COUNTIES) }],
  ]);
}

const changeDebt = onAny(
  receivables,
  (debt, clerk) => {
    const { id: debtId, principal, basis, claimOn } = debt;
    const { pick } = clerk.random;
    const asDebt = [
      [sendLetters, { debtIds: [debtId] }],
      [holdDebt, { hold: debt.hold ? null : 'appeal' }],
      [correctDebt, { basis, seenPrincipal: principal, principal: clerk.dollars(1, 200) }],
      [adjustDebt, { type: claimOn ? 'compromise' : 'charge', amount: '5' }],
      [agreeInstallments, { installment: debt.installment ? null : '10' }],
      [recordFinding, { disbursedOn: '2024-01-02' }],
      [withdrawDebt],
    ];
    const asClaim = [
      [writeOffDebt, { ground: 'uncollectible' }],
      [transferClaim, { toCounty: pick(COUNTIES) }],
      [referClaim],
    ];
    const choices = debt.writtenOffOn ? [[reinstateDebt]] : pick([asDebt, claimOn ? asClaim : [[makeClaim]]]);
    return choices.map(([command, input]) => [command, { debtId, reason, ...input }]);
  },
  ({ withdrawnOn }) => !withdrawnOn,
);

const changePayment = onAny(payables, ({ id: payableId }, clerk) => {
  const on = addDays(clerk.today, -clerk.random.between(0, 90));
  return [
    [payInterest, { payableIds: [payableId] }],
    [correctDueDate, { payableId, signedOn: on, papersFiledOn: on, availableOn: on }],
  ];
});

const handleReceipt = onAny(receipts, ({ id }) =>
  [dishonorReceipt, voidReceipt].map((command) => [command, { receiptId: id, reason }]),
);

async function makeDeposit(clerk) {
  const receipt = await clerk.any(receipts);
  if (!receipt) return;
  await clerk.attempt(scheduleDeposit, {
    receiptIds: [receipt.id],
    bank: 'Bank',
    cash: '0',
    checks: receipt.amount,
  });
  const deposit = await clerk.any(deposits);
  if (deposit)
    await clerk.attempt(clerk.random.pick([confirmDeposit, cancelDeposit]), { depositId: deposit.id });
}

function journalOnlyGrows({ commits }) {
  return commits.flatMap(({ changes, envelope }) =>
    changes
      .filter(({ table, before }) => table === journal && before)
      .map(({ key }) => `${envelope.name} altered journal page ${key}.`),
  );
}

/** Money that a workstation took is never refused by the center, unless it is dated in the future. */
function receiptsStand({ commits }) {
  return commits
    .filter(({ envelope }) => envelope.name === recordReceipt.name && !envelope.resends)
    .filter(({ envelope, today }) => envelope.businessDate <= addDays(today, 1))
    .filter(({ changes }) => !changes.some(({ table, before }) => table === receipts && !before))
    .map(({ outcome }) => `A receipt was refused: ${outcome.refusals?.[0].message}`);
}

export const area = {
  setUp: (world) =>
    world.inEachOffice(async (clerk) => {
      await booksOf(clerk).bank();
      await booksOf(clerk).rates();
      await establish(clerk);
    }),
  actions: [
    { weight: 3, run: establish },
    { weight: 5, run: takeMoney },
    { weight: 4, run: changeDebt },
    { weight: 3, run: directPayments },
    { weight: 1, run: handleReceipt },
    { weight: 2, run: makeDeposit },
    { weight: 2, run: enterAndRegret },
    { weight: 1, run: changePayment },
    {
      weight: 1,
      run: onAny(obligations, ({ id: obligationId }, clerk) => [
        [releaseObligation, { obligationId, reason }],
        enterPayment(clerk, { obligationId }),
      ]),
    },
    { weight: 3, run: officeWork },
  ],
  invariants: [journalOnlyGrows, receiptsStand],
  async reached({ view }) {
    const all = await view.scan(payables);
    return {
      'offsets signed': all.filter(({ splits }) => splits.some(({ kind }) => kind === 'offset')).length,
      'refunds of an excess': all.filter(({ kind }) => kind === 'refund').length,
    };
  },
};
