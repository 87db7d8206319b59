import { unique } from '../../kernel/collections.ts';
import type { InputOf } from '../../kernel/commands/request.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { present } from '../../kernel/invariant.ts';
import { ALL_IN_ORDER } from '../../producers/eligibility-checks.ts';
import { saveEligibility } from '../../producers/save-eligibility.ts';
import { addMonths, cropYearOn } from '../../programs/price-support/arithmetic/calendar.ts';
import { payLdp } from '../../programs/price-support/ldp/commands.ts';
import { saveLdp } from '../../programs/price-support/ldp/drafts.ts';
import { disburseLoan } from '../../programs/price-support/making/disburse.ts';
import { saveLoan } from '../../programs/price-support/making/drafts.ts';
import { repayLoan } from '../../programs/price-support/repaying/repay.ts';
import { premiumsAndDiscounts } from '../../programs/price-support/tables/grades.ts';
import { borrowingRates, loanRates, postedPrices } from '../../programs/price-support/tables/rates.ts';
import { warehouseRates, warehouseReceipts } from '../../programs/price-support/tables/warehouses.ts';
import { loanFile } from '../../programs/price-support/views/files.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY } from '../setting.ts';
import { payableTo, payOut } from '../steps/payments.ts';
import { addCast, demoIdOf, person } from '../steps/producers.ts';
import { fillTable } from '../steps/rules.ts';

const CAST = [
  person('lona', 'Lona', 'Binsworth'),
  person('bushrod', 'Bushrod', 'Binsworth'),
  person('millie', 'Millie', 'Augerly'),
];

const [LONA = '', BUSHROD = '', MILLIE = ''] = CAST.map(({ id }) => demoIdOf(id));
const BINSWORTHS = [
  { producerId: LONA, share: '0.6' },
  { producerId: BUSHROD, share: '0.4' },
];
const AUGERLY = [{ producerId: MILLIE, share: '1' }];
const WAREHOUSE = 'K-101';

/** Each has a sample loan rate and posted price. Corn and wheat are below their rates, so gains and LDPs can be tried. */
const CROPS = [
  ['Corn', '2.2', '1.95'],
  ['Wheat', '3.38', '3.1'],
  ['Soybeans', '6.2', '6.85'],
] as const;

async function fillTables(demo: DemoCenter, years: readonly number[], storedOn: BusinessDate): Promise<void> {
  const today = demo.daysAgo(0);
  const inEachYear = <Row>(rows: readonly Row[]): Row[] =>
    years.flatMap((year) => rows.map((row) => ({ ...row, year })));
  await fillTable(demo, CLAY, loanRates, {
    rows: inEachYear(CROPS.map(([commodity, rate]) => ({ commodity, rate }))),
  });
  const months = Array.from({ length: 24 }, (_, count) => addMonths(today, count - 13).slice(0, 7));
  await fillTable(demo, CLAY, borrowingRates, {
    rows: months.map((month) => ({ month, rate: month.endsWith('01') ? '0.04125' : '0.04' })),
  });
  const days = [0, 1, 2, 6].map((count) => demo.daysAgo(count));
  await fillTable(demo, CLAY, postedPrices, {
    rows: days.flatMap((on) => CROPS.map(([commodity, , price]) => ({ on, commodity, price }))),
  });
  const discounts = [
    ['50', '53.99', '0.04'],
    ['54', '55.99', '0'],
  ] as const;
  await fillTable(demo, CLAY, premiumsAndDiscounts, {
    rows: inEachYear(
      discounts.map(([from, through, amount]) => ({
        commodity: 'Corn',
        factor: 'testWeight',
        effect: 'discount',
        from,
        through,
        amount,
      })),
    ),
  });
  const approved = {
    warehouse: WAREHOUSE,
    name: 'Storybook Co-op Elevator',
    effectiveOn: storedOn,
    storageRate: '0.001',
    inRate: '0.09',
    outRate: '0.09',
  };
  await fillTable(demo, CLAY, warehouseRates, {
    rows: (['Grain', 'Oilseed'] as const).map((group) => ({ ...approved, group })),
  });
  const receipt = (number: string, commodity: 'Soybeans' | 'Wheat', bushels: number, on: BusinessDate) => ({
    year: cropYearOn(on),
    warehouse: WAREHOUSE,
    number,
    commodity,
    class: commodity === 'Wheat' ? 'HRW' : null,
    quantity: String(bushels),
    pounds: String(bushels * 60),
    issuedOn: on,
    receivedOn: on,
    inRate: '0.09',
  });
  const rows = [
    receipt('4401', 'Soybeans', 5000, storedOn),
    receipt('4402', 'Soybeans', 2000, storedOn),
    receipt('4517', 'Wheat', 3200, today),
    receipt('4518', 'Wheat', 1800, today),
  ];
  await fillTable(demo, CLAY, warehouseReceipts, { rows });
}

type Application = Omit<InputOf<typeof saveLoan>, 'year' | 'appliedOn'>;

function draft(
  demo: DemoCenter,
  on: BusinessDate,
  application: Application,
): Promise<{ id: string; version: string }> {
  demo.today = on;
  return demo.run(CLAY, 'clerk', saveLoan, {
    ...application,
    year: cropYearOn(on),
    appliedOn: on,
    lienSearchOn: on,
    lienFiledOn: on,
  });
}

async function lend(demo: DemoCenter, on: BusinessDate, application: Application): Promise<string> {
  const { id: loanId, version } = await draft(demo, on, application);
  await demo.run(CLAY, 'director', disburseLoan, { loanId, version, on });
  await payOut(demo, payableTo(...application.parties.map(({ producerId }) => producerId)));
  return loanId;
}

/** A loan past maturity, one nearing it, one partly repaid at the market price, a draft, an LDP and a graze-out request. */
export async function showPriceSupport(demo: DemoCenter): Promise<void> {
  const [resumeOn, today] = [demo.today, demo.daysAgo(0)];
  const [oldest, older, recent] = [addMonths(today, -11), addMonths(today, -8), demo.daysAgo(40)];
  const [firstYear = 0, ...laterYears] = unique([oldest, today].map(cropYearOn));
  demo.today = oldest;
  await addCast(demo, CAST, { firstPosition: 7700, years: [firstYear] });
  const records = laterYears.flatMap((year) =>
    [LONA, BUSHROD, MILLIE].map((producerId) => ({ producerId, year, after: ALL_IN_ORDER })),
  );
  if (records.length > 0) await demo.run(CLAY, 'clerk', saveEligibility, { records });
  await fillTables(demo, [firstYear, ...laterYears], oldest);

  await lend(demo, oldest, {
    commodity: 'Soybeans',
    type: 'warehouse',
    warehouse: WAREHOUSE,
    receiptNumbers: ['4401', '4402'],
    parties: AUGERLY,
  });
  await lend(demo, older, {
    commodity: 'Wheat',
    class: 'HRW',
    type: 'certified',
    location: 'Home place',
    bins: [{ quantity: '8200' }],
    parties: AUGERLY,
  });
  const bin = {
    diameter: '30',
    height: '18',
    coneDiameter: '30',
    coneHeight: '4',
    testWeight: '56',
    moisture: '15',
    measuredOn: recent,
  };
  const bins = [bin, { ...bin, diameter: '24', coneDiameter: '24' }];
  const loanId = await lend(demo, recent, {
    commodity: 'Corn',
    type: 'measured',
    location: 'North bin site',
    bins,
    parties: BINSWORTHS,
  });

  demo.today = demo.daysAgo(6);
  const { version } = present(await demo.ask(CLAY, loanFile, { id: loanId }), 'the loan').loan;
  const remittance = { remitterId: LONA, tender: 'check', checkNumber: '2207', amount: '4875' } as const;
  await demo.run(CLAY, 'clerk', repayLoan, {
    loanId,
    version,
    on: demo.today,
    method: 'market',
    lots: [{ lotId: '1', quantity: '2500' }],
    remittance,
  });

  await draft(demo, today, {
    commodity: 'Wheat',
    class: 'HRW',
    type: 'warehouse',
    warehouse: WAREHOUSE,
    receiptNumbers: ['4517'],
    parties: BINSWORTHS,
  });
  const request = {
    year: cropYearOn(today),
    farms: ['770'],
    appliedOn: today,
    approvedOn: today,
    parties: AUGERLY,
  };
  await demo.run(CLAY, 'director', payLdp, {
    ...request,
    commodity: 'Corn',
    type: 'certified',
    bins: [{ quantity: '6400' }],
  });
  await demo.run(CLAY, 'clerk', saveLdp, {
    ...request,
    commodity: 'Wheat',
    class: 'HRW',
    type: 'graze-out',
    acres: '120',
    yield: '42',
  });
  demo.today = resumeOn;
}
