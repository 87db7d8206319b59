import {
  approveApplications,
  cancelApplications,
  recordSignatures,
  reinstateApplications,
} from '#shared/applications/life-cycle';
import { applications, versionOf } from '#shared/applications/records';
import { allotFunds } from '#shared/finance/allot-funds';
import { recordReceipt } from '#shared/finance/receipts/commands';
import { lines } from '#shared/payments/lines';
import { calculatePeriod, waivePremium } from '#shared/programs/dairy/contract/commands';
import { saveContracts } from '#shared/programs/dairy/contract/program';
import { contractAccount } from '#shared/programs/dairy/contract/statement';
import { saveHistories } from '#shared/programs/dairy/history/program';
import { deleteAmount, keyAmounts } from '#shared/programs/dairy/keyed/commands';
import { operations, saveOperation } from '#shared/programs/dairy/operations';
import { saveRepayments } from '#shared/programs/dairy/repayment/program';
import { periodRows } from '#shared/programs/dairy/reports/gross-payments';
import { priceTable } from '#shared/programs/dairy/tables';
import { CONTRACT_ID, DMC, FIRST_DMC_YEAR } from '#shared/programs/dairy/terms';
import { saveTableRows } from '#shared/tables/save-rows';
import { FISCAL_YEARS, YEAR as year } from '../setting.ts';

const tractNumber = '500';
const isDairy = ({ programId }) => programId.startsWith(CONTRACT_ID);
const isContract = ({ programId }) => programId === CONTRACT_ID;
const someShares = async (clerk) => clerk.shares(await clerk.producers(clerk.random.between(1, 2)));

async function announce(clerk) {
  const { pick } = clerk.random;
  const rows = [{ month: pick(['1', '2']), announced: pick(['6.5', '8.25', '9.9', null]) }];
  await clerk.tryToEnact(saveTableRows, {
    tableId: priceTable.id,
    year,
    source: 'A notice',
    status: 'sample',
    rows,
  });
  await clerk.attempt(calculatePeriod, { year, period: 1 });
}

async function register(clerk) {
  const before = await clerk.any(operations);
  const dissolvedOn = before ? clerk.random.pick([null, null, `${year}-01-20`]) : null;
  const after = {
    name: 'A dairy',
    startedOn: '2001-01-01',
    shares: before?.shares ?? (await someShares(clerk)),
    dissolvedOn,
  };
  await clerk.attempt(saveOperation, { tractNumber, before, after });
}

async function save(clerk, command, filedUnder, after) {
  const onFile = await clerk.any(applications, ({ programId }) => command.name === `${programId}.save`);
  await clerk.attempt(command, {
    applications: [{ year: filedUnder, before: onFile?.details, after: { tractNumber, ...after } }],
  });
}

async function establish(clerk) {
  const producerIds = (await clerk.producers(1)).map(({ id }) => id);
  await save(clerk, saveHistories, year, {
    producerIds,
    method: 'existing',
    years: [{ year: 2012, pounds: clerk.dollars(100_000, 900_000) }],
  });
}

async function elect(clerk) {
  const { pick } = clerk.random;
  await save(clerk, saveContracts, year, {
    percentage: pick(['0.5', '0.95']),
    level: pick(['7.00', '9.50']),
    shares: await someShares(clerk),
  });
}

async function askForRepayment(clerk) {
  const years = [{ year: 2016, premiumPaid: clerk.dollars(100, 900), paymentsReceived: '50' }];
  await save(clerk, saveRepayments, FIRST_DMC_YEAR, {
    choice: clerk.random.pick(['cash', 'credit']),
    years,
    shares: await someShares(clerk),
  });
}

async function advance(clerk, command, states, more) {
  const one = await clerk.any(applications, (found) => isDairy(found) && states.includes(found.state));
  if (one) await clerk.attempt(command, { items: [{ id: one.id, version: versionOf(one) }], ...more });
}

async function signAndApprove(clerk) {
  await advance(clerk, reinstateApplications, ['canceled']);
  await advance(clerk, recordSignatures, ['draft'], { on: clerk.today });
  await advance(clerk, approveApplications, ['signed'], { on: clerk.today });
}

async function key(clerk) {
  const { pick, chance } = clerk.random;
  const row = pick((await clerk.ask(periodRows, { year })).filter(({ period }) => period <= 2));
  const producerId = (chance(0.8) && row?.producerId) || (await clerk.producers(1))[0].id;
  const whose = { year, tractNumber, producerId };
  const amount = { period: row?.period ?? 1, before: row?.keyed?.gross ?? null };
  if (chance(0.3))
    return clerk.attempt(deleteAmount, { ...whose, ...amount, pays: pick(['zero', 'calculated']) });
  return clerk.attempt(keyAmounts, {
    ...whose,
    amounts: [{ ...amount, gross: clerk.dollars(1, 900) }],
    isConfirmed: true,
  });
}

async function settleBill(clerk) {
  const contract = await clerk.any(applications, isContract);
  const account = contract && (await clerk.ask(contractAccount, { id: contract.id }));
  const bill = clerk.random.pick(account?.bills.filter(({ balance }) => balance !== '0.00') ?? []);
  if (!bill) return;
  const amount = bill.balance;
  if (clerk.random.chance(0.3))
    return clerk.attempt(waivePremium, { id: contract.id, amount, reason: 'retirement' });
  return clerk.attempt(recordReceipt, {
    remitterId: account.payerId,
    tender: 'cash',
    amount,
    applications: [{ purpose: 'debt', debtId: bill.id, amount }],
  });
}

const rarely = [
  register,
  establish,
  elect,
  askForRepayment,
  (clerk) => advance(clerk, cancelApplications, ['approved'], { reason: 'Asked for' }),
];

export const area = {
  extra: 'dairy',
  setUp: (world) =>
    world.inEachOffice(async (clerk, position) => {
      if (position === 2) return;
      for (const fiscalYear of FISCAL_YEARS)
        await clerk.attempt(allotFunds, { fiscalYear, accountingCode: DMC, amount: '20000' });
      for (const step of [announce, register, establish, signAndApprove, elect, signAndApprove])
        await step(clerk);
    }),
  actions: [
    { weight: 2, run: (clerk) => clerk.random.pick(rarely)(clerk) },
    { weight: 2, run: signAndApprove },
    { weight: 1, run: announce },
    { weight: 2, run: key },
    { weight: 1, run: settleBill },
  ],
  async reached({ view }) {
    const own = (await view.scan(lines)).filter(({ program }) => program === DMC);
    return { 'dairy lines that earn': own.filter(({ earned }) => earned !== '0.00').length };
  },
};
