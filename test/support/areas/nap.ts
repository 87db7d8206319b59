import { fileCoverage } from '#shared/programs/nap/coverage/file';
import { saveCoverage } from '#shared/programs/nap/coverage/save';
import { saveLosses } from '#shared/programs/nap/loss/program';
import { decideNotices, saveNotice } from '#shared/programs/nap/notices/commands';
import { cropTable } from '#shared/programs/nap/tables';
import { saveUnit } from '#shared/programs/nap/units';
import { coverageFile } from '#shared/programs/nap/views/coverage';
import { noticeList } from '#shared/programs/nap/views/land';
import { saveYieldHistory } from '#shared/programs/nap/yields/commands';
import { createOffice } from '../office.ts';
import { reportLines } from '../reports.ts';
import { lifeCycleOf } from './applications.ts';

export const [BEANS, WAX, PEAS, SNAP] = [
  '0047/GRN/FH/I/01',
  '0047/WAX/FH/I/01',
  '0067/PHL/FH/I/01',
  '0067/SNA/FH/I/01',
];
export const [RYE, MELONS, NURSERY] = ['0094/CMN/GR/N/01', '0757/CMN/FH/I/01', '1010/CON/FH/I/01'];
export const [GRASS, HAY] = ['0102/NAG/GZ/N/01', '0102/NAG/FG/N/01'];

/** Through 2008 a producer also needs a person determination. */
export const DETERMINED = { paperwork: { person: 'Yes' } };

export const groupOf = (crop) => `${crop.slice(0, 4)}/001/01`;

export function rowOf(name, key, year, more) {
  const [code, type, use, practice, period] = key.split('/');
  const dates = {
    closingOn: `${year}-03-15`,
    finalPlantingOn: `${year}-06-10`,
    normalHarvestOn: `${year}-09-30`,
  };
  const usual = { kind: 'yield', unharvestedFactor: '0.4', preventedFactor: '0.6', expectedYield: '110' };
  return {
    name,
    code,
    type,
    use,
    practice,
    period,
    payCrop: code,
    payType: '001',
    ...dates,
    ...usual,
    ...more,
  };
}

export function cropRows(year) {
  return [
    rowOf('Beans', BEANS, year, { price: '0.32' }),
    rowOf('Beans', WAX, year, { price: '0.32' }),
    rowOf('Peas', PEAS, year, { price: '0.1945' }),
    rowOf('Peas', SNAP, year, { price: '0.1945' }),
    rowOf('Rye', RYE, year, { price: '6' }),
    rowOf('Watermelon', MELONS, year, { price: '12' }),
    rowOf('Nursery', NURSERY, year, { kind: 'value' }),
    rowOf('Grass', GRASS, year, { kind: 'grazing', carryingCapacity: '8', grazingDays: '180' }),
    rowOf('Grass', HAY, year, { price: '100' }),
  ];
}

export function harvested(crop, acres, perAcre, production, more) {
  return { crop, stage: 'H', share: '1', acres, yield: perAcre, production, ...more };
}

/** NAP's counter work, on any desk. Unit 1 and producer A are meant unless it says otherwise. */
export function napOf(desk) {
  const nap = {
    ...lifeCycleOf(desk),
    async unit(unitNumber, producerId) {
      await desk.farm(unitNumber, producerId);
      const after = { farmNumbers: [unitNumber], shares: [{ producerId, share: '1' }] };
      await desk.run(saveUnit, { year: desk.year, unitNumber, after });
    },
    history(crop, yields, unitNumber = '1') {
      const years = yields.map((one, back) => ({
        year: desk.year - back - 1,
        ...(typeof one === 'number' ? { kind: 'actual', acres: '10', production: String(one * 10) } : one),
      }));
      return desk.run(saveYieldHistory, { year: desk.year, unitNumber, crop, after: { years } });
    },
    coverage: (id) => desk.ask(coverageFile, { id }),
    /** Each crop is a key, or an election with its `crop`. */
    coverageInput(crops, { producerId = 'A', acreage, before } = {}) {
      const elections = crops
        .map((one) => (typeof one === 'string' ? { crop: one } : one))
        .map(({ crop, ...more }) => ({ payGroup: groupOf(crop), level: 'basic', ...more }));
      return { year: desk.year, producerId, before, after: { crops: elections, acreage } };
    },
    async filing(id, more) {
      const { version, due, coverage } = await nap.coverage(id);
      return {
        id,
        producerId: coverage.producerId,
        version,
        amount: due,
        filedOn: `${desk.year}-03-01`,
        ...more,
      };
    },
    async cover(crops, more) {
      const { id } = await desk.run(saveCoverage, nap.coverageInput(crops, more));
      await desk.run(fileCoverage, await nap.filing(id));
      return id;
    },
    noticeInput(crop, more) {
      const dates = { disasterOn: `${desk.year}-07-01`, filedOn: `${desk.year}-07-10` };
      return {
        year: desk.year,
        after: { unitNumber: '1', crop, lossKind: 'yield', causes: ['hail'], ...dates, ...more },
      };
    },
    listed: async (id) =>
      (await desk.ask(noticeList, { year: desk.year })).find((notice) => notice.id === id),
    async decision(id, outcome) {
      return { items: [{ id, version: (await nap.listed(id)).version }], outcome, on: desk.calendar.today };
    },
    async notice(crop, more) {
      const { id } = await desk.run(saveNotice, nap.noticeInput(crop, more));
      await desk.run(decideNotices, await nap.decision(id, 'approved'));
      return id;
    },
    lossInput(lines) {
      const [{ crop }] = Object.values(lines).filter(Array.isArray).flat();
      const after = { producerId: 'A', unitNumber: '1', payGroup: groupOf(crop), isComplete: true, ...lines };
      return { applications: [{ year: desk.year, after }] };
    },
    apply: async (lines) => (await desk.run(saveLosses, nap.lossInput(lines))).ids[0],
    report: (id) => reportLines(desk, id),
  };
  return nap;
}

/** An office with a crop table, funds, and producer A on unit 1. Nothing is sequestered before 2013. */
export async function openNap(year = 2012) {
  const office = await createOffice({ today: `${year}-10-15`, year });
  const nap = napOf(office);
  for (const id of ['A', 'B']) await office.producer(id, DETERMINED);
  await office.allot('NAP', '5000000');
  await office.fillTable(cropTable, cropRows(year));
  await nap.unit('1', 'A');
  return { office, nap };
}

export const EXAMPLE_1 = {
  yieldLines: [
    harvested(BEANS, '6.5', '1800', '750', { salvage: '270' }),
    harvested(BEANS, '2', '1800', '0', { stage: 'UH' }),
  ],
};

export const melons = (acres = '20') => ({ yieldLines: [harvested(MELONS, acres, '300', '1500')] });

const cropsIn = (lines) => [...new Set(Object.values(lines).flatMap((list) => list.map(({ crop }) => crop)))];

export async function paid(lines, { year, election, noticed = cropsIn(lines) } = {}) {
  const { office, nap } = await openNap(year);
  await office.setParameter('nap.animal-unit-day', '0.6');
  const coverage = await nap.cover([{ crop: cropsIn(lines)[0], ...election }]);
  const notices = [];
  for (const crop of noticed) notices.push(await nap.notice(crop));
  const id = await nap.apply(lines);
  const [line] = await nap.approve(id);
  return { office, nap, id, line, notices, coverage };
}
