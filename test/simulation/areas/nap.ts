import { approveApplications, cancelApplications, recordSignatures } from '#shared/applications/life-cycle';
import { applications, versionOf } from '#shared/applications/records';
import { saveFarms } from '#shared/farms/save-farm';
import { allotFunds } from '#shared/finance/allot-funds';
import { lines } from '#shared/payments/lines';
import { cancelCoverage, transferCoverage } from '#shared/programs/nap/coverage/end';
import { billPremium, fileCoverage } from '#shared/programs/nap/coverage/file';
import { coverages } from '#shared/programs/nap/coverage/records';
import { renewCoverage } from '#shared/programs/nap/coverage/renew';
import { saveCoverage } from '#shared/programs/nap/coverage/save';
import { acceptFigures, saveLosses } from '#shared/programs/nap/loss/program';
import { decideNotices, saveNotice } from '#shared/programs/nap/notices/commands';
import { notices, versionOfNotice } from '#shared/programs/nap/notices/records';
import { cropTable } from '#shared/programs/nap/tables';
import { saveUnit, units } from '#shared/programs/nap/units';
import { coverageFile } from '#shared/programs/nap/views/coverage';
import { adjustYield, saveYieldHistory } from '#shared/programs/nap/yields/commands';
import { saveTableRows } from '#shared/tables/save-rows';
import { BEANS, cropRows, groupOf, harvested, PEAS, RYE } from '../../support/areas/nap.ts';
import { FISCAL_YEARS, YEAR as year } from '../setting.ts';

const [FARM, unitNumber] = ['70', '1'];
const isLoss = ({ programId }) => programId === 'nap';
const ofYear = (row) => row.year === year;
const sharerAt = async (clerk) => clerk.random.pick((await clerk.any(units, ofYear))?.shares ?? []);

function fillCropTable(clerk) {
  const rows = cropRows(year).map((row) => ({ ...row, price: clerk.random.pick(['2', '3', '3']) }));
  return clerk.tryToEnact(saveTableRows, {
    tableId: cropTable.id,
    year,
    source: 'A table',
    status: 'sample',
    rows,
  });
}

/** Every office has the same two growers, so that their fees meet the cap. */
async function describeLand(clerk) {
  for (const fiscalYear of FISCAL_YEARS)
    await clerk.attempt(allotFunds, { fiscalYear, accountingCode: 'NAP', amount: '9000' });
  const land = { physicalCounty: clerk.county, farmlandAcres: '90', croplandAcres: '80', operatorId: 'Ada' };
  await clerk.attempt(saveFarms, { farms: [{ year, number: FARM, after: land }] });
  const shares = ['Ada', 'Partners'].map((producerId) => ({ producerId, share: '0.5' }));
  await clerk.attempt(saveUnit, { year, unitNumber, after: { farmNumbers: [FARM], shares } });
  await clerk.attempt(saveYieldHistory, { year, unitNumber, crop: BEANS, after: { years: [] } });
  const dates = { disasterOn: `${year}-07-01`, filedOn: `${year}-07-10` };
  await clerk.attempt(saveNotice, {
    year,
    after: { unitNumber, crop: BEANS, lossKind: 'yield', causes: ['hail'], ...dates },
  });
}

async function decide(clerk, outcome = clerk.random.pick(['approved', 'approved', 'disapproved', null])) {
  const notice = await clerk.any(notices);
  const items = notice && [{ id: notice.id, version: versionOfNotice(notice) }];
  if (items) await clerk.attempt(decideNotices, { items, outcome, on: clerk.today });
}

async function fileAndBill(clerk, id) {
  const file = await clerk.ask(coverageFile, { id });
  if (!file?.due) return;
  const { coverage, version, due: amount, premium } = file;
  await clerk.attempt(fileCoverage, {
    id,
    producerId: coverage.producerId,
    version,
    amount,
    filedOn: `${year}-03-01`,
  });
  if (premium.result)
    await clerk.attempt(billPremium, { id, amount: premium.result.amount, dueOn: clerk.today });
}

async function coverAndApply(clerk) {
  const { pick, between } = clerk.random;
  const { producerId, share } = (await sharerAt(clerk)) ?? {};
  if (!producerId) return;
  const others = [PEAS, RYE]
    .slice(between(0, 1))
    .map((crop) => ({ payGroup: groupOf(crop), level: 'basic' }));
  const crops = [{ payGroup: groupOf(BEANS), level: pick(['basic', 'basic', '0.65']) }, ...others];
  const before = await clerk.any(coverages, (one) => ofYear(one) && one.producerId === producerId);
  const after = { crops, acreage: [{ unitNumber, crop: BEANS, acres: '20' }] };
  const { result } = await clerk.attempt(saveCoverage, { year, producerId, before, after });
  if (result) await fileAndBill(clerk, result.id);
  const onFile = await clerk.any(applications, (one) => isLoss(one) && one.details.producerId === producerId);
  const yieldLines = [harvested(BEANS, '20', null, clerk.dollars(0, 800), { share })];
  const loss = { producerId, unitNumber, payGroup: groupOf(BEANS), yieldLines };
  await clerk.attempt(saveLosses, { applications: [{ year, before: onFile?.details, after: loss }] });
  await advance(clerk, recordSignatures, 'draft', { on: clerk.today });
  await advance(clerk, approveApplications, 'signed', { on: clerk.today });
}

async function advance(clerk, command, state, more) {
  const chosen = await clerk.own(applications, (one) => isLoss(one) && one.state === state);
  const items = chosen.map((application) => ({ id: application.id, version: versionOf(application) }));
  if (items.length > 0) await clerk.attempt(command, { items, ...more });
}

async function changeCoverage(clerk) {
  const { id } = (await clerk.any(coverages, ofYear)) ?? {};
  const [other] = await clerk.producers(1);
  if (!id || !other) return;
  await clerk.random.pick([
    () => clerk.attempt(cancelCoverage, { id, reason: 'Asked for', isRefunded: clerk.random.chance(0.5) }),
    () => clerk.attempt(transferCoverage, { id, toId: other.id, on: clerk.today, reason: 'Sold' }),
    () => clerk.attempt(renewCoverage, { year, ids: [id] }),
    () => fileAndBill(clerk, id),
    () => advance(clerk, cancelApplications, 'approved', { reason: 'Asked for' }),
  ])();
}

async function changeFigures(clerk) {
  const loss = await clerk.any(applications, isLoss);
  const adjusted = clerk.random.pick([clerk.dollars(50, 150), null]);
  await clerk.tryOne([
    [adjustYield, { year, unitNumber, crop: BEANS, yield: adjusted, reason: 'New well' }],
    loss && [acceptFigures, { id: loss.id }],
  ]);
}

export const area = {
  extra: 'nap',
  order: 60,
  setUp: (world) =>
    world.inEachOffice(async (clerk) => {
      for (const step of [fillCropTable, describeLand]) await step(clerk);
      await decide(clerk, 'approved');
    }),
  actions: [
    { weight: 3, run: coverAndApply },
    { weight: 1, run: changeCoverage },
    { weight: 1, run: changeFigures },
    { weight: 1, run: (clerk) => clerk.random.pick([decide, fillCropTable])(clerk) },
  ],
  async reached({ view }) {
    const earning = (await view.scan(lines)).filter(
      ({ program, earned }) => program === 'NAP' && earned !== '0.00',
    );
    return {
      'NAP lines that earn': earning.length,
      'NAP fees cut by the cap': (await view.scan(coverages)).filter(
        ({ fee }) => fee === '300.00' || fee === '475.00',
      ).length,
    };
  },
};
