import type { z } from 'zod';
import { saveAcreage } from '../../farms/acreage/save-acreage.ts';
import { saveFarms } from '../../farms/save-farm.ts';
import { saveTracts } from '../../farms/save-tract.ts';
import { sum } from '../../kernel/money.ts';
import { acceptAcres, enterOverrides } from '../../programs/cfap/amendments.ts';
import type { statedSchema } from '../../programs/cfap/application.ts';
import { decideCfap, signCfap } from '../../programs/cfap/decide.ts';
import { cfapFile } from '../../programs/cfap/queries.ts';
import { saveCfap } from '../../programs/cfap/save.ts';
import { countyYields, insuranceYields } from '../../programs/cfap/tables.ts';
import { YEAR as year } from '../../programs/cfap/terms.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, CLOUD } from '../setting.ts';
import { asSeen } from '../steps/applications.ts';
import { allot, payableTo, payOut } from '../steps/payments.ts';
import { addCast, type DemoProducer, demoIdOf, entity, person } from '../steps/producers.ts';
import { fillTable } from '../steps/rules.ts';

const CAST: readonly DemoProducer[] = [
  person('cfap-rows', 'Rowan', 'Rowcropper'),
  person('cfap-sue', 'Sue', 'Spendacre'),
  person('cfap-leaf', 'Burley', 'Leafcurer'),
  person('cfap-eggs', 'Henrietta', 'Eggbasket', { counties: [CLAY, CLOUD] }),
  person('cfap-tex', 'Tex', 'Tallhorn'),
  person('cfap-rex', 'Rex', 'Tallhorn'),
  person('cfap-new', 'Nora', 'Notyetfiled'),
  entity('cfap-feeders', 'llc', 'Tallhorn Feeders LLC', [
    ['cfap-tex', '0.5'],
    ['cfap-rex', '0.5'],
  ]),
];

/** Each is one tract: its number, its operator, and its crops with their acres. */
const FARMS = [
  ['2001', 'cfap-rows', { Corn: '500', Wheat: '200', Alfalfa: '60' }],
  ['2002', 'cfap-sue', { Soybeans: '320' }],
  ['2003', 'cfap-new', { Corn: '100' }],
] as const;

function fieldsOf(tractNumber: string, operator: string, crops: Readonly<Record<string, string>>) {
  return Object.entries(crops).map(([crop, reportedAcres], place) => ({
    tractNumber,
    field: String(place + 1),
    crop,
    cropType: '',
    reportedAcres,
    ...({ use: null, practice: 'nonirrigated', status: 'planted', plantedOn: null } as const),
    shares: [{ producerId: demoIdOf(operator), share: '1' }],
  }));
}

export async function enterCfapYields(demo: DemoCenter): Promise<void> {
  const benchmarks = Object.entries({ Corn: '135', Soybeans: '44', Wheat: '48' });
  await fillTable(demo, CLAY, countyYields, {
    rows: benchmarks.map(([crop, benchmarkYield]) => ({ physicalCounty: CLAY, crop, benchmarkYield })),
  });
  await fillTable(demo, CLAY, insuranceYields, {
    rows: [{ producerId: demoIdOf('cfap-rows'), farmNumber: '2001', crop: 'Corn', approvedYield: '200' }],
  });
}

async function reportAcres(demo: DemoCenter): Promise<void> {
  const land = FARMS.map(([number, operator, crops]) => {
    const acres = sum(Object.values(crops)).toFixed();
    return { number, operator, crops, after: { farmlandAcres: acres, croplandAcres: acres } };
  });
  await demo.run(CLAY, 'clerk', saveFarms, {
    farms: land.map(({ number, operator, after }) => ({
      year,
      number,
      after: { ...after, physicalCounty: CLAY, operatorId: demoIdOf(operator) },
    })),
  });
  await demo.run(CLAY, 'clerk', saveTracts, {
    tracts: land.map(({ number, after }) => ({ year, farmNumber: number, number, after })),
  });
  await demo.run(CLAY, 'clerk', saveAcreage, {
    reports: land.map(({ number, operator, crops }) => ({
      year,
      farmNumber: number,
      after: { fields: fieldsOf(number, operator, crops) },
      certifiedOn: '2020-07-15',
    })),
  });
}

type Stated = Omit<z.input<typeof statedSchema>, 'producerId'>;

async function apply(
  demo: DemoCenter,
  county: string,
  stated: Readonly<Record<string, Stated>>,
): Promise<string[]> {
  const applications = Object.entries(stated).map(([id, more]) => ({
    year,
    after: { producerId: demoIdOf(id), ...more },
  }));
  return (await demo.run(county, 'clerk', saveCfap, { applications })).ids;
}

/** One application is paid, one is suspended, two wait for the committee, and one was keyed in another county. */
export async function showCfap(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(2);
  await addCast(demo, CAST, { firstPosition: 2020, years: [year] });
  await allot(demo, { '4926': '1200000' });
  await reportAcres(demo);
  const ids = await apply(demo, CLAY, {
    'cfap-rows': { livestock: [{ commodity: 'Beef cattle', head: '325' }] },
    'cfap-sue': {},
    'cfap-leaf': {
      sales: [
        { commodity: 'Vegetables', sales: '60000' },
        { commodity: 'Tobacco', sales: '40000' },
      ],
    },
    'cfap-feeders': {
      livestock: [{ commodity: 'Beef cattle', head: '8200' }],
      memberIds: ['cfap-tex', 'cfap-rex'].map(demoIdOf),
    },
  });
  const [paid = '', suspended = '', , feeders = ''] = ids;
  await apply(demo, CLOUD, {
    'cfap-eggs': { milkPounds: '1530000', poultry: [{ commodity: 'Shell eggs', production: '200000' }] },
  });
  for (const id of [paid, suspended])
    await demo.run(CLAY, 'clerk', acceptAcres, {
      id,
      seen: (await demo.ask(CLAY, cfapFile, { id }))?.reported?.seen ?? '',
    });
  await demo.run(CLAY, 'clerk', enterOverrides, { id: feeders, after: { 'Beef cattle': '7900' } });
  await demo.run(CLAY, 'clerk', signCfap, {
    items: await asSeen(demo, ids),
    on: '2020-10-05',
    type: 'in person',
  });
  await demo.run(CLAY, 'director', decideCfap, {
    items: await asSeen(demo, [paid]),
    CCC: { outcome: 'approved', on: '2020-10-14' },
  });
  await payOut(demo, payableTo(demoIdOf('cfap-rows')));

  const [number, operator, crops] = FARMS[1];
  const before = { fields: fieldsOf(number, operator, crops) };
  const after = { fields: fieldsOf(number, operator, { Soybeans: '280', Oats: '40' }) };
  await demo.run(CLAY, 'clerk', saveAcreage, {
    reports: [{ year, farmNumber: number, before, after, certifiedOn: '2020-10-20' }],
  });
}
