import { obligateFunds } from '../../finance/allotments/obligations.ts';
import { establishDebt } from '../../finance/debts/commands.ts';
import { sendLetters } from '../../finance/debts/letters.ts';
import { debtList } from '../../finance/debts/queries.ts';
import { disburse, recordReturn, settleRun } from '../../finance/disbursement/commands.ts';
import { saveOfficeBank } from '../../finance/disbursement/office-bank.ts';
import { disbursementRegister, runList, undisbursedList } from '../../finance/disbursement/queries.ts';
import { reconcileChecks } from '../../finance/disbursement/reconcile.ts';
import { saveInterestRate } from '../../finance/interest/rates.ts';
import { enterOneOff } from '../../finance/one-off.ts';
import { recordAssignment, recordJointPayee, saveBankAccount } from '../../finance/payees/commands.ts';
import { recordReceipt } from '../../finance/receipts/commands.ts';
import { confirmDeposit, scheduleDeposit } from '../../finance/receipts/deposits.ts';
import { fiscalYearOf, yearOf } from '../../kernel/dates.ts';
import { present } from '../../kernel/invariant.ts';
import { transferOverpayments } from '../../payments/transfer-overpayments.ts';
import { lineWorklist } from '../../payments/views/line-lists.ts';
import { ALL_IN_ORDER } from '../../producers/eligibility-checks.ts';
import { saveEligibility } from '../../producers/save-eligibility.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, COUNTIES, DEMO_YEAR } from '../setting.ts';
import { certifyAndSign } from '../steps/payments.ts';
import { demoIdOf } from '../steps/producers.ts';
import { enact } from '../steps/rules.ts';

const BANK = 'First Imaginary Bank';
/** Its check digit is right, but no bank's number starts with 99. */
const ROUTING = '999999992';
const WITH_ACCOUNTS = [
  'otto',
  'debbie',
  'max',
  'partnership',
  'cal',
  ...Array.from({ length: 30 }, (_, count) => `person-${count * 3}`),
];
const SAMPLE_RATES = [
  ['prompt-payment', '0.045'],
  ['value-of-funds', '0.04'],
] as const;

/** Banks, sample interest rates, and the forms that say where some producers' money goes. */
export async function setUpPaying(demo: DemoCenter): Promise<void> {
  for (const { county, name } of COUNTIES) {
    const address = {
      street: '1 Courthouse Square',
      city: 'Sampleton',
      state: 'KS',
      zip: '00000',
      phone: '7855550100',
    };
    const after = {
      payerName: `${name} Demo Office`,
      ...address,
      employerId: `0000${county}`,
      bankName: BANK,
      routing: ROUTING,
    };
    await demo.run(county, 'director', saveOfficeBank, { after, account: `9000${county}` });
  }
  const thisYear = yearOf(demo.daysAgo(0));
  for (const [series, value] of SAMPLE_RATES) {
    const period = { from: `${thisYear - 1}-01-01`, to: `${thisYear + 1}-12-31` };
    await enact(demo, CLAY, saveInterestRate, {
      series,
      ...period,
      value,
      status: 'assumed',
      source: 'Sample for the demo, not a published rate',
    });
  }
  for (const [position, nickname] of WITH_ACCOUNTS.entries()) {
    const account = {
      routing: ROUTING,
      number: String(70_001_000 + position * 113),
      type: 'checking',
    } as const;
    await demo.run(CLAY, 'clerk', saveBankAccount, { producerId: demoIdOf(nickname), ...account });
  }
  const form = { producerId: demoIdOf('pat'), program: 'ARC-CO', year: DEMO_YEAR, filedOn: demo.today };
  await demo.run(CLAY, 'clerk', recordAssignment, {
    ...form,
    name: 'Storybook Farm Credit',
    address: '2 Main Street, Sampleton KS',
    amount: '6000',
    byDeposit: false,
  });
  await demo.run(CLAY, 'clerk', recordJointPayee, {
    ...form,
    name: 'Fable Seed and Feed',
    lastYear: DEMO_YEAR,
  });
}

export async function releaseAll(demo: DemoCenter, county: string): Promise<void> {
  const payableIds = (await demo.ask(county, undisbursedList, null)).map(({ id }) => id);
  await demo.run(county, 'signer', disburse, { payableIds });
}

/** Most of the first run clears; one deposit comes back, and one check is paid for the wrong amount. */
async function hearFromTheBank(demo: DemoCenter): Promise<void> {
  const [run] = await demo.ask(CLAY, runList, null);
  await demo.run(CLAY, 'clerk', settleRun, { runId: present(run, 'a run').id });
  const register = await demo.ask(CLAY, disbursementRegister, {});
  const cast = WITH_ACCOUNTS.slice(0, 5).map(demoIdOf);
  const returned = present(
    register.find(({ account, payeeId }) => account && !cast.includes(payeeId)),
    'a deposit',
  );
  await demo.run(CLAY, 'clerk', recordReturn, { disbursementId: returned.id, reason: 'R02, account closed' });
  const items = register
    .filter(({ account }) => !account)
    .slice(6)
    .map(({ number, amount }, position) => ({
      number,
      amount: position === 3 ? '100' : amount,
      paidOn: demo.today,
    }));
  await demo.run(CLAY, 'clerk', reconcileChecks, { items });
}

/** A debt is notified and partly paid, and a fee waits in the drawer. */
async function collectADebt(demo: DemoCenter): Promise<void> {
  const debtorId = demoIdOf('debbie');
  const debtId = present((await demo.ask(CLAY, debtList, { debtorId }))[0], 'the debt').id;
  await demo.run(CLAY, 'clerk', sendLetters, { debtIds: [debtId] });
  demo.today = demo.daysAgo(12);
  const amount = '2500';
  const receipt = await demo.run(CLAY, 'clerk', recordReceipt, {
    remitterId: debtorId,
    tender: 'check',
    checkNumber: '1041',
    amount,
    applications: [{ purpose: 'debt', debtId, amount }],
  });
  const deposit = await demo.run(CLAY, 'clerk', scheduleDeposit, {
    receiptIds: [receipt.id],
    bank: BANK,
    cash: '0',
    checks: amount,
  });
  await demo.run(CLAY, 'clerk', confirmDeposit, { depositId: deposit.id });
}

/** One of each thing that is still to do. */
export async function leaveWorkInTheBooks(demo: DemoCenter): Promise<void> {
  const about = { program: 'PLC', year: DEMO_YEAR };
  const fund = { fiscalYear: fiscalYearOf(demo.today), accountingCode: '2837' };
  await demo.run(CLAY, 'director', obligateFunds, {
    ...fund,
    amount: '3000',
    purpose: 'Appeal decision on farm 109',
  });
  const invoice = {
    kind: 'vendor',
    ...about,
    accountingCode: fund.accountingCode,
    payeeId: demoIdOf('cal'),
    reference: 'Invoice 88',
  } as const;
  const { id } = await demo.run(CLAY, 'clerk', enterOneOff, {
    ...invoice,
    amount: '2400',
    reason: 'Measuring services',
    completeOn: demo.daysAgo(75),
  });
  await certifyAndSign(demo, (payable) => payable.id === id);
  const finding = {
    basis: '19-421',
    auditNumber: 'DEMO-7',
    reason: 'Acreage was misreported',
    principal: '840',
  };
  await demo.run(CLAY, 'clerk', establishDebt, {
    debtorId: demoIdOf('tiny'),
    ...about,
    reference: 'Farm 109',
    ...finding,
  });
  const fee = { purpose: 'fee', description: 'Measurement service', amount: '45' } as const;
  await demo.run(CLAY, 'clerk', recordReceipt, {
    remitterId: demoIdOf('ann'),
    tender: 'cash',
    amount: fee.amount,
    applications: [fee],
  });
}

/** An income check fails after payment, and the office transfers the overpayment. */
export async function makeADebt(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(20);
  const after = { ...ALL_IN_ORDER, agiIrsResult: 'Failed Verification' } as const;
  await demo.run(CLAY, 'clerk', saveEligibility, {
    records: [{ producerId: demoIdOf('debbie'), year: DEMO_YEAR, after }],
  });
  const overpaid = await demo.ask(CLAY, lineWorklist, { needing: ['overpaid'] });
  const items = overpaid.map((line) => ({ lineId: line.id, amount: line.overpayment?.amount ?? '' }));
  await demo.run(CLAY, 'clerk', transferOverpayments, { items });
  await hearFromTheBank(demo);
  await collectADebt(demo);
}
