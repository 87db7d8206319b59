import { recordReceipt } from '../../finance/receipts/commands.ts';
import { totalOf } from '../../kernel/money.ts';
import { saveContracts } from '../../programs/dairy/contract/program.ts';
import { contractAccount } from '../../programs/dairy/contract/statement.ts';
import { saveHistories } from '../../programs/dairy/history/program.ts';
import { saveOperation } from '../../programs/dairy/operations.ts';
import { saveRepayments } from '../../programs/dairy/repayment/program.ts';
import { priceTable } from '../../programs/dairy/tables.ts';
import { DMC, FIRST_DMC_YEAR } from '../../programs/dairy/terms.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, DEMO_YEAR as year } from '../setting.ts';
import { approve, sign } from '../steps/applications.ts';
import { allot, payableTo, payOut } from '../steps/payments.ts';
import { addCast, demoIdOf, person } from '../steps/producers.ts';
import { fillTable } from '../steps/rules.ts';

const SIGNED_ON = '2022-11-28';
const APPROVED_ON = '2022-12-06';

const CAST = [
  person('dairy-daisy', 'Daisy', 'Butterchurn'),
  person('dairy-gus', 'Gus', 'Guernsey'),
  person('dairy-greta', 'Greta', 'Guernsey'),
  person('dairy-curt', 'Curt', 'Curdsworth'),
  person('dairy-willa', 'Willa', 'Wheyfarer'),
];

/** The last has a history and no contract yet. */
const DAIRIES = [
  { tractNumber: '5101', name: 'Butterchurn Dairy', held: { 'dairy-daisy': '1' }, pounds: 3_000_000 },
  {
    tractNumber: '5102',
    name: 'Guernsey Meadows',
    held: { 'dairy-gus': '0.6', 'dairy-greta': '0.4' },
    pounds: 8_400_000,
  },
  { tractNumber: '5103', name: 'Curdsworth Creamery', held: { 'dairy-curt': '1' }, pounds: 1_750_000 },
  { tractNumber: '5104', name: 'Wheyfarer Farm', held: { 'dairy-willa': '1' }, pounds: 2_400_000 },
].map(({ held, ...dairy }) => ({
  ...dairy,
  shares: Object.entries(held).map(([id, share]) => ({ producerId: demoIdOf(id), share })),
}));

/** Made-up prices of milk, corn, soybean meal and alfalfa. The last month is still a draft. */
const PRICES = [
  ['24.9', '6.6', '480', '320'],
  ['22.8', '6.7', '495', '318'],
  ['21.4', '6.6', '485', '315'],
  ['20.6', '6.5', '460', '312'],
  ['21.9', '6.3', '430', '305'],
  ['23.6', '6.1', '415', '290'],
  ['23.1', '5.7', '410', '280'],
];

async function establishHistories(demo: DemoCenter): Promise<void> {
  for (const { tractNumber, name, shares } of DAIRIES)
    await demo.run(CLAY, 'clerk', saveOperation, {
      tractNumber,
      after: { name, startedOn: '1998-04-01', shares },
    });
  const applications = DAIRIES.map(({ tractNumber, shares, pounds }) => ({
    year,
    after: {
      tractNumber,
      producerIds: shares.map(({ producerId }) => producerId),
      method: 'existing',
      years: [2011, 2012, 2013].map((one) => ({ year: one, pounds: String(pounds - (2013 - one) * 85_000) })),
    },
  }));
  const { ids } = await demo.run(CLAY, 'clerk', saveHistories, { applications });
  await sign(demo, ids, SIGNED_ON);
  await approve(demo, ids, APPROVED_ON);
}

/** All of the fee and premium, or the fee alone. */
async function takeCheck(demo: DemoCenter, id: string, kinds: readonly string[]): Promise<void> {
  const { payerId = '', bills = [] } = (await demo.ask(CLAY, contractAccount, { id })) ?? {};
  const applications = bills
    .filter(({ kind }) => kinds.includes(kind))
    .map(({ id: debtId, balance: amount }) => ({ purpose: 'debt' as const, debtId, amount }));
  await demo.run(CLAY, 'clerk', recordReceipt, {
    remitterId: payerId,
    tender: 'check',
    checkNumber: '2023',
    amount: totalOf(applications),
    applications,
  });
}

export async function announceDairy(demo: DemoCenter): Promise<void> {
  await fillTable(demo, CLAY, priceTable, {
    year,
    rows: PRICES.map(([milk, corn, meal, alfalfa], place) => ({
      month: String(place + 1),
      milk,
      corn,
      meal,
      alfalfa,
      isFinal: place < PRICES.length - 1,
    })),
  });
}

/** One dairy is paid up and paid, one has a second tier and a premium past due, and one waits for the committee. */
export async function showDairy(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(2);
  await addCast(demo, CAST, { firstPosition: 2300 });
  await allot(demo, { [DMC]: '400000' });
  await establishHistories(demo);
  const elections = [
    { level: '9.50' },
    { level: '9.50', secondLevel: '5.00', isLockedIn: true },
    { level: '8.00' },
  ];
  const applications = DAIRIES.slice(0, elections.length).map(({ tractNumber, shares }, place) => ({
    year,
    after: { tractNumber, shares, percentage: '0.95', ...elections[place] },
  }));
  const { ids } = await demo.run(CLAY, 'clerk', saveContracts, { applications });
  const [paidUp = '', behind = ''] = ids;
  await sign(demo, ids, SIGNED_ON);
  await approve(demo, [paidUp, behind], APPROVED_ON);
  await takeCheck(demo, paidUp, ['Fee', 'Premium']);
  await takeCheck(demo, behind, ['Fee']);
  await payOut(demo, payableTo(demoIdOf('dairy-daisy')));
  const years = [{ year: 2016, premiumPaid: '3500', paymentsReceived: '500' }];
  const repayment = {
    tractNumber: DAIRIES[0]?.tractNumber,
    shares: DAIRIES[0]?.shares,
    choice: 'credit',
    years,
  };
  await demo.run(CLAY, 'clerk', saveRepayments, {
    applications: [{ year: FIRST_DMC_YEAR, after: repayment }],
  });
}
