import { approveApplications, recordSignatures } from '#shared/applications/life-cycle';
import { applications, versionOf } from '#shared/applications/records';
import { saveFarms } from '#shared/farms/save-farm';
import { allotFunds } from '#shared/finance/allot-funds';
import { lines } from '#shared/payments/lines';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { recordFindings, recordPlantings } from '#shared/programs/dcp/commands';
import { saveDcpContracts } from '#shared/programs/dcp/program';
import { priceTable, stateYieldTable } from '#shared/programs/dcp/tables';
import {
  computeTransition,
  releaseFinalPayments,
  saveTransitionFarm,
  transferTransition,
} from '#shared/programs/dcp/transition/commands';
import { transitionList } from '#shared/programs/dcp/transition/queries';
import { saveTableRows } from '#shared/tables/save-rows';
import { FISCAL_YEARS } from '../setting.ts';

const [PFC_YEAR, ACRE_YEAR, farmNumber] = [2002, 2011, '71'];
const GROWERS = ['Ben', 'Cy'];
const PAST = { yield1: '140', yield2: '150', yield3: '151', yield4: '160', yield5: '120' };
const isContract = ({ programId }) => programId === 'dcp';

function fill(clerk, table, row) {
  const rows = [{ crop: 'Corn', ...row }];
  return clerk.tryToEnact(saveTableRows, {
    tableId: table.id,
    year: ACRE_YEAR,
    source: 'A table',
    status: 'sample',
    rows,
  });
}

const announcePrice = (clerk) =>
  fill(clerk, priceTable, { market: clerk.random.pick(['2', '2.2', '3']), guarantee: '2.7' });

async function setUpOffice(clerk, position) {
  for (const fiscalYear of FISCAL_YEARS) {
    for (const accountingCode of ['DCP', 'DCP-CC', 'ACRE'])
      await clerk.attempt(allotFunds, { fiscalYear, accountingCode, amount: '200000' });
  }
  const years = [PFC_YEAR, ACRE_YEAR];
  const records = years.flatMap((year) =>
    GROWERS.map((producerId) => ({ producerId, year, after: ALL_IN_ORDER })),
  );
  if (position === 0) await clerk.attempt(saveEligibility, { records });
  if (position === 0) await announcePrice(clerk);
  const land = {
    physicalCounty: clerk.county,
    farmlandAcres: '2000',
    croplandAcres: '2000',
    operatorId: 'Ben',
  };
  const farms = years.map((year) => ({
    year,
    number: farmNumber,
    after: { ...land, acreageReportedOn: `${year}-07-01` },
  }));
  await clerk.attempt(saveFarms, { farms });
  await fill(clerk, stateYieldTable, { ...PAST, actualYield: '130' });
}

/** The larger base reaches the limit in two counties, and ACRE shifts it. */
async function enroll(clerk, year = ACRE_YEAR) {
  const { pick, some, between } = clerk.random;
  const shares = clerk.shares(some(GROWERS, between(1, 2)).map((id) => ({ id })));
  const acres = pick(['10', '200', '1100']);
  const after = {
    ...{ farmNumber, election: year === ACRE_YEAR ? pick(['DCP', 'ACRE']) : 'DCP' },
    crops: [{ crop: 'Corn', baseAcres: acres, directYield: '120', cyclicalYield: '130', shares }],
    plantings: [{ crop: 'Corn', plantedAcres: acres, ...PAST, actualYield: '110', shares }],
  };
  const onFile = () => clerk.any(applications, (one) => isContract(one) && one.year === year);
  await clerk.attempt(saveDcpContracts, {
    applications: [{ year, before: (await onFile())?.details, after }],
  });
  const contract = await onFile();
  const decision = contract && {
    items: [{ id: contract.id, version: versionOf(contract) }],
    on: clerk.today,
  };
  if (decision)
    for (const command of [recordSignatures, approveApplications]) await clerk.attempt(command, decision);
}

async function find(clerk) {
  const contract = await clerk.any(applications, isContract);
  const after = clerk.random.pick([
    {},
    { standing: 'violated' },
    { favAcres: [{ crop: 'Corn', acres: '5' }] },
  ]);
  if (contract)
    await clerk.attempt(recordFindings, { id: contract.id, before: contract.details.findings, after });
}

async function replant(clerk) {
  const contract = await clerk.any(applications, (one) => isContract(one) && one.details.election === 'ACRE');
  if (!contract) return;
  const { id, details: before } = contract;
  const plantings = before.plantings.map((one) => ({ ...one, actualYield: clerk.dollars(80, 170) }));
  await clerk.attempt(recordPlantings, { id, before, after: { plantings } });
}

async function workTheTransition(clerk) {
  const standing = async () => (await clerk.ask(transitionList)).farms[0];
  if (!(await standing())?.contractId) await enroll(clerk, PFC_YEAR);
  const payments = [{ producerId: 'Ben', crop: 'Corn', amount: clerk.dollars(100, 7000) }];
  const after = { electedOn: '2002-11-01', signedIds: ['Ben'], payments };
  await clerk.attempt(saveTransitionFarm, { farmNumber, before: (await standing())?.farm, after });
  await clerk.attempt(computeTransition, {});
  await clerk.attempt(transferTransition, {
    items: [{ farmNumber, amount: (await standing())?.toTransfer ?? '0' }],
  });
  await clerk.attempt(releaseFinalPayments, { farmNumbers: [farmNumber] });
}

export const area = {
  extra: 'dcp',
  order: 61,
  setUp: (world) => world.inEachOffice(setUpOffice),
  actions: [
    { weight: 2, run: (clerk) => enroll(clerk) },
    { weight: 1, run: workTheTransition },
    { weight: 1, run: (clerk) => clerk.random.pick([find, replant, announcePrice])(clerk) },
  ],
  async reached({ view }) {
    const earning = (await view.scan(lines)).filter(({ earned }) => earned !== '0.00');
    const count = (code) => earning.filter(({ program }) => program === code).length;
    return {
      'DCP lines that earn': count('DCP') + count('DCP-CC'),
      'ACRE lines that earn': count('ACRE-DIR') + count('ACRE'),
    };
  },
};
