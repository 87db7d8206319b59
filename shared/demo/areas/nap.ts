import { setParameter } from '../../office/set-parameter.ts';
import { markEnclosed, openRequest } from '../../payments/closed-year/assemble.ts';
import { fileCoverage } from '../../programs/nap/coverage/file.ts';
import { saveCoverage } from '../../programs/nap/coverage/save.ts';
import { saveLosses } from '../../programs/nap/loss/program.ts';
import { saveWorksheets } from '../../programs/nap/nap20/program.ts';
import { decideNotices, saveNotice } from '../../programs/nap/notices/commands.ts';
import { FIGURES } from '../../programs/nap/parameters.ts';
import { cropTable } from '../../programs/nap/tables.ts';
import { NAP, NAP20, NAP20_YEAR } from '../../programs/nap/terms.ts';
import { saveUnit } from '../../programs/nap/units.ts';
import { coverageFile } from '../../programs/nap/views/coverage.ts';
import { noticeList } from '../../programs/nap/views/land.ts';
import { saveYieldHistory } from '../../programs/nap/yields/commands.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, DEMO_YEAR as year } from '../setting.ts';
import { approve, sign } from '../steps/applications.ts';
import { addGrowers, type Grower, idOfGrower } from '../steps/growers.ts';
import { allot } from '../steps/payments.ts';
import { enact, fillTable, SAMPLE } from '../steps/rules.ts';

const BEA: Grower = {
  firstName: 'Bea',
  name: 'Beanpole',
  farmNumber: '8201',
  years: [NAP20_YEAR, 2006, year],
};
const MEL: Grower = {
  firstName: 'Mel',
  name: 'Melonpatch',
  farmNumber: '8202',
  years: [year],
  categories: ['beginning'],
};
const GUS: Grower = { firstName: 'Gus', name: 'Grazewell', farmNumber: '8203', years: [year] };
const FERN: Grower = { firstName: 'Fern', name: 'Flowerpot', farmNumber: '8204', years: [year] };

const [GREEN_BEANS, WAX_BEANS, MELONS] = ['0047/GRN/FH/I/01', '0047/WAX/FH/I/01', '0757/CMN/FH/I/01'];
const [GRASS, NURSERY] = ['0102/NAG/GZ/N/01', '1010/CON/FH/I/01'];
const GROUPS = { beans: '0047/001/01', melons: '0757/001/01', grass: '0102/002/01', nursery: '1010/001/01' };

function unitOf({ farmNumber }: Grower): string {
  return farmNumber.slice(1);
}

function rowOf(name: string, key: string, payType = '001') {
  const [code = '', type = '', use = '', practice, period = ''] = key.split('/');
  const dates = { closingOn: `${year}-03-15`, normalHarvestOn: `${year}-09-30` };
  return { name, code, type, use, practice: practice as 'I' | 'N', period, payCrop: code, payType, ...dates };
}

async function fillCropTable(demo: DemoCenter): Promise<void> {
  const planted = {
    kind: 'yield',
    unharvestedFactor: '0.4',
    preventedFactor: '0.25',
    finalPlantingOn: `${year}-06-10`,
  } as const;
  await fillTable(demo, CLAY, cropTable, {
    year,
    rows: [
      { ...rowOf('Beans', GREEN_BEANS), ...planted, measure: 'Pound', price: '0.62', expectedYield: '3800' },
      { ...rowOf('Beans', WAX_BEANS), ...planted, measure: 'Pound', price: '0.58', expectedYield: '3500' },
      { ...rowOf('Watermelon', MELONS), ...planted, measure: 'Cwt', price: '12', expectedYield: '190' },
      { ...rowOf('Grass', GRASS, '002'), kind: 'grazing', carryingCapacity: '8', grazingDays: '180' },
      { ...rowOf('Nursery', NURSERY), kind: 'value' },
    ],
  });
}

async function describeLand(demo: DemoCenter): Promise<void> {
  for (const grower of [BEA, MEL, GUS, FERN]) {
    const after = {
      farmNumbers: [grower.farmNumber],
      shares: [{ producerId: idOfGrower(grower), share: '1' }],
    };
    await demo.run(CLAY, 'clerk', saveUnit, { year, unitNumber: unitOf(grower), after });
  }
  for (const [grower, crop, yields] of [
    [BEA, GREEN_BEANS, [4100, 3900, 4400, 3600]],
    [BEA, WAX_BEANS, [3700, 3300]],
    [MEL, MELONS, [310, 290, 320, 280]],
  ] as const) {
    const years = yields.map((perAcre, back) => ({
      year: year - back - 1,
      kind: 'actual' as const,
      acres: '20',
      production: String(perAcre * 20),
    }));
    await demo.run(CLAY, 'clerk', saveYieldHistory, {
      year,
      unitNumber: unitOf(grower),
      crop,
      after: { years },
    });
  }
}

/** Mel's fee is waived and the premium waits to be billed. Fern has not yet filed. */
async function takeCoverage(demo: DemoCenter): Promise<void> {
  for (const [grower, payGroup, level] of [
    [BEA, GROUPS.beans, 'basic'],
    [MEL, GROUPS.melons, '0.65'],
    [GUS, GROUPS.grass, 'basic'],
    [FERN, GROUPS.nursery, 'basic'],
  ] as const) {
    const producerId = idOfGrower(grower);
    const acreage = grower === MEL ? [{ unitNumber: unitOf(MEL), crop: MELONS, acres: '20' }] : [];
    const after = { crops: [{ payGroup, level }], acreage };
    const { id } = await demo.run(CLAY, 'clerk', saveCoverage, { year, producerId, after });
    const file = grower !== FERN && (await demo.ask(CLAY, coverageFile, { id }));
    if (!file) continue;
    const payment = { amount: file.due ?? '', tender: 'check', checkNumber: grower.farmNumber } as const;
    await demo.run(CLAY, 'clerk', fileCoverage, {
      id,
      producerId,
      version: file.version,
      filedOn: `${year}-03-01`,
      ...payment,
    });
  }
}

/** The committee has yet to decide the late notice on the wax beans. */
async function takeNotices(demo: DemoCenter): Promise<void> {
  for (const [grower, crop, lossKind, cause, filed] of [
    [BEA, GREEN_BEANS, 'yield', 'hail', '07-20'],
    [BEA, WAX_BEANS, 'yield', 'hail', '08-07'],
    [MEL, MELONS, 'yield', 'hail', '07-14'],
    [GUS, GRASS, 'grazing', 'drought', '07-24'],
  ] as const) {
    const dates = { disasterOn: `${year}-07-12`, filedOn: `${year}-${filed}` };
    const after = { unitNumber: unitOf(grower), crop, lossKind, causes: [cause], ...dates };
    await demo.run(CLAY, 'clerk', saveNotice, { year, after });
  }
  const items = (await demo.ask(CLAY, noticeList, { year }))
    .filter(({ contents }) => contents.crop !== WAX_BEANS)
    .map(({ id, version }) => ({ id, version }));
  await demo.run(CLAY, 'director', decideNotices, { items, outcome: 'approved', on: demo.today });
}

async function takeApplications(demo: DemoCenter): Promise<void> {
  const about = (grower: Grower) => ({
    producerId: idOfGrower(grower),
    unitNumber: unitOf(grower),
    isComplete: true,
  });
  const yieldLines = [
    {
      crop: GREEN_BEANS,
      stage: 'H' as const,
      share: '1',
      acres: '26.5',
      production: '21000',
      salvage: '270',
    },
    { crop: GREEN_BEANS, stage: 'UH' as const, share: '1', acres: '8', production: '0' },
    { crop: WAX_BEANS, stage: 'H' as const, share: '1', acres: '5', production: '11000' },
  ];
  const grazingLines = [{ crop: GRASS, share: '1', acres: '640', lossFactor: '0.7' }];
  const losses = [
    { ...about(BEA), payGroup: GROUPS.beans, cropName: 'Beans', yieldLines },
    { ...about(GUS), payGroup: GROUPS.grass, cropName: 'Grass', grazingLines },
  ];
  const { ids } = await demo.run(CLAY, 'clerk', saveLosses, {
    applications: losses.map((after) => ({ year, after })),
  });
  const peppers = {
    summaryCrop: '0083',
    summaryType: '001',
    locationCounty: CLAY,
    flag: 'Y',
    gross: '400',
  } as const;
  const old = await demo.run(CLAY, 'clerk', saveWorksheets, {
    applications: [{ year: NAP20_YEAR, after: { ...about(BEA), ...peppers } }],
  });
  await sign(demo, [...ids, ...old.ids], `${year}-10-20`);
  await approve(demo, ids.slice(0, 1));
}

async function startClosedYearRequest(demo: DemoCenter): Promise<void> {
  const { id } = await demo.run(CLAY, 'clerk', openRequest, {
    program: NAP,
    year: 2006,
    payeeId: idOfGrower(BEA),
    reference: `Unit ${unitOf(BEA)}, Beans`,
    amount: '755',
    reason: 'The notice of loss was accepted on appeal',
  });
  const items = ['coverage', 'application', 'worksheets', 'minutes'].map((document) => ({
    document,
    producerId: null,
  }));
  await demo.run(CLAY, 'clerk', markEnclosed, { id, items, isEnclosed: true });
}

export async function announceNap(demo: DemoCenter): Promise<void> {
  await fillCropTable(demo);
  await enact(demo, CLAY, setParameter, { id: FIGURES.animalUnitDay.id, year, value: '1.4', ...SAMPLE });
}

export async function showNap(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(2);
  await addGrowers(demo, [BEA, MEL, GUS, FERN]);
  for (const code of [NAP, NAP20]) await allot(demo, { [code]: '150000' });

  await describeLand(demo);
  await takeCoverage(demo);
  await takeNotices(demo);
  await takeApplications(demo);
  await startClosedYearRequest(demo);
}
