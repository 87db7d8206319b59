import { importFile } from '#shared/casework/imports/apply';
import { recordReview } from '#shared/casework/reviews/records';
import { drawYearEndReview } from '#shared/casework/reviews/year-end';
import { acreageReports, asReported, versionOfFields } from '#shared/farms/acreage/records';
import { certifyAcreage, determineAcreage, saveAcreage } from '#shared/farms/acreage/save-acreage';
import { drawSpotChecks } from '#shared/farms/acreage/spot-checks';
import { copyFarm } from '#shared/farms/new-year';
import {
  approveReconstitution,
  disapproveReconstitution,
  proposeReconstitution,
  withdrawReconstitution,
} from '#shared/farms/reconstitution/commands';
import { reconstitutions } from '#shared/farms/reconstitution/records';
import { farms } from '#shared/farms/records';
import { removeTract, saveTracts } from '#shared/farms/save-tract';
import { decimal } from '#shared/kernel/money';
import { preview } from '../../support/areas/imports.ts';
import { YEAR as year } from '../setting.ts';

/** The lower numbers are left to the contracts, which keep the simple acreage date. */
const FIRST_NUMBER = 50;

const isOurs = (farm) => farm.year === year && Number(farm.number) >= FIRST_NUMBER;
const anyNumber = (clerk) => String(clerk.random.between(FIRST_NUMBER, FIRST_NUMBER + 30));

function onAFarm(action) {
  return async (clerk) => {
    const farm = await clerk.any(farms, isOurs);
    if (farm) await action(clerk, farm, { year, farmNumber: farm.number });
  };
}

async function importAFarm(clerk) {
  const [operator] = await clerk.producers(1);
  const file = `year,farm,operator,farmland,cropland,crop,base_acres,plc_yield\n${year},${anyNumber(clerk)},${operator.id},100,100,Corn,70.1,120`;
  const { steps } = await preview(clerk, 'farms', file);
  if (steps.length > 0) await clerk.attempt(importFile, { file: 'farms.csv', steps });
}

const saveTract = onAFarm((clerk, { tracts }, name) => {
  const number = anyNumber(clerk);
  const before = tracts.find((tract) => tract.number === number);
  const after = {
    farmlandAcres: '100',
    croplandAcres: clerk.random.pick(['40', '90.5']),
    erodibleLand: 'none',
    wetland: 'none',
  };
  return clerk.attempt(saveTracts, { tracts: [{ ...name, number, before, after }] });
});

const reportAcreage = onAFarm(async (clerk, farm, name) => {
  const report = await clerk.any(acreageReports, (one) => one.year === year && one.number === farm.number);
  const seen = report && { ...name, version: versionOfFields(report), on: clerk.today };
  if (report?.state === 'draft') return clerk.attempt(certifyAcreage, seen);
  if (report?.state === 'certified') return clerk.attempt(determineAcreage, { ...seen, acres: { 0: '38' } });
  const shares = clerk.shares(await clerk.producers(2));
  const fields = farm.tracts.map((tract) => ({
    tractNumber: tract.number,
    field: '1',
    crop: 'Corn',
    reportedAcres: tract.croplandAcres,
    shares,
  }));
  const before = { fields: report?.fields.map(asReported) ?? [] };
  return clerk.attempt(saveAcreage, { reports: [{ ...name, before, after: { fields } }] });
});

const propose = onAFarm(async (clerk, farm, { farmNumber }) => {
  const { operatorId, tracts } = farm;
  const halvesOf = (land) =>
    [0, 1].map((half) => ({
      ...{ number: anyNumber(clerk), operatorId },
      farmlandAcres: decimal(land.farmlandAcres).dividedBy(2).toFixed(),
      croplandAcres: decimal(land.croplandAcres).dividedBy(2).toFixed(),
      tractNumbers: tracts.filter((_, place) => place % 2 === half).map(({ number }) => number),
    }));
  const other = await clerk.any(farms, isOurs);
  const plan = clerk.random.pick([
    { kind: 'divide farm', farmNumber, method: 'cropland', parts: halvesOf(farm) },
    { kind: 'combine farms', farmNumbers: [farmNumber, other.number], number: anyNumber(clerk), operatorId },
    { kind: 'divide tract', farmNumber, tractNumber: tracts[0]?.number, parts: halvesOf(tracts[0] ?? farm) },
    {
      kind: 'combine tracts',
      farmNumber,
      tractNumbers: tracts.map(({ number }) => number),
      number: anyNumber(clerk),
    },
  ]);
  await clerk.attempt(proposeReconstitution, { year, plan });
  if (clerk.random.chance(0.7)) await decide(clerk);
});

async function decide(clerk) {
  const proposal = await clerk.any(reconstitutions, ({ state }) => state === 'proposed');
  const command = clerk.random.chance(0.8)
    ? approveReconstitution
    : clerk.random.pick([disapproveReconstitution, withdrawReconstitution]);
  if (proposal) await clerk.attempt(command, { year, id: proposal.id, on: clerk.today, reason: 'Asked for' });
}

const tidy = onAFarm((clerk, { tracts, operatorId }, name) => {
  const [command, input] = clerk.random.pick([
    [removeTract, { ...name, number: tracts[0]?.number }],
    [copyFarm, name],
    [drawSpotChecks, { year }],
    [drawYearEndReview, { year }],
    [
      recordReview,
      { producerId: operatorId, year, kind: 'year-end', finding: clerk.random.pick(['In order', 'Refer']) },
    ],
  ]);
  return clerk.attempt(command, input);
});

export const area = {
  order: 40,
  setUp: (world) => world.inEachOffice(importAFarm),
  actions: [
    { weight: 1, run: importAFarm },
    { weight: 2, run: saveTract },
    { weight: 3, run: reportAcreage },
    { weight: 2, run: propose },
    { weight: 1, run: decide },
    { weight: 1, run: tidy },
  ],
};
