import { hurricaneCounties } from '#shared/applications/hurricanes/declarations';
import {
  approveApplications,
  disapproveApplications,
  recordSignatures,
  reinstateApplications,
} from '#shared/applications/life-cycle';
import { applications, versionOf } from '#shared/applications/records';
import { saveFarms } from '#shared/farms/save-farm';
import { allotFunds } from '#shared/finance/allot-funds';
import { decimal } from '#shared/kernel/money';
import { lines } from '#shared/payments/lines';
import { overpaymentList } from '#shared/payments/overpayments/queries';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { saveEligibility } from '#shared/producers/save-eligibility';
import {
  countersign,
  recordRmaAnswer,
  referToRma,
  updateFromSource,
} from '#shared/programs/hurricane/hip/commands';
import { saveHipApplications } from '#shared/programs/hurricane/hip/program';
import { lossesOnOffer, staleApplications } from '#shared/programs/hurricane/hip/queries';
import { insuredLosses } from '#shared/programs/hurricane/hip/tables';
import { recordReview, withdraw } from '#shared/programs/hurricane/tip/commands';
import { saveTipApplications } from '#shared/programs/hurricane/tip/program';
import { answersOn, saveChecklist } from '#shared/programs/tap/checklist';
import { hasCompleteChecklist } from '#shared/programs/tap/checklist-items';
import { approveCompletions, recordCompletion, recordFindings } from '#shared/programs/tap/commands';
import {
  acceptTakenForm,
  returnTakenForm,
  takenForms,
  takeRequest,
} from '#shared/programs/tap/other-counties';
import { saveTapApplications } from '#shared/programs/tap/program';
import { drawForDirector, drawForState } from '#shared/programs/tap/spot-checks/draw';
import { checklistDraws, spotCheckCounts } from '#shared/programs/tap/spot-checks/records';
import { recordSpotCheck, spotCheckList } from '#shared/programs/tap/spot-checks/results';
import { saveTableRows } from '#shared/tables/save-rows';
import { grove, insured } from '../../support/areas/hurricane.ts';
import { YEAR as year } from '../../support/areas/storm.ts';
import { ALL_YES, request, stand } from '../../support/areas/tap.ts';
import { COUNTIES, FISCAL_YEARS } from '../setting.ts';

const GROWERS = ['Ada', 'Ben'];
const SIGNED_ON = '2007-03-01';
const SOURCE = { year, source: 'A notice', status: 'sourced' };

async function declareTheStorm(clerk, position) {
  if (position === 0) {
    const rita = { hurricane: 'Rita', designation: 'primary', from: '2005-09-23', to: '2005-11-22' };
    const rows = COUNTIES.map((county) => ({ county, name: county, ...rita }));
    await clerk.attempt(saveTableRows, { ...SOURCE, tableId: hurricaneCounties.id, rows });
  }
  const records = GROWERS.map((producerId) => ({
    producerId,
    year,
    after: { ...ALL_IN_ORDER, person: 'Yes' },
  }));
  for (const record of records) await clerk.attempt(saveEligibility, { records: [record] });
  const land = { physicalCounty: clerk.county, farmlandAcres: '90', croplandAcres: '80' };
  await clerk.attempt(saveFarms, {
    farms: [{ year, number: '1', after: { ...land, operatorId: 'Ada', ownerIds: GROWERS } }],
  });
  for (const fiscalYear of FISCAL_YEARS)
    for (const accountingCode of ['2733', '2721', '2722'])
      await clerk.attempt(allotFunds, { fiscalYear, accountingCode, amount: '120000' });
}

/** One grower's application in one program, read afresh before each step. */
function caseAt(clerk, programId) {
  const producerId = clerk.random.pick(GROWERS);
  const find = () =>
    clerk.any(applications, (one) => one.programId === programId && one.details.producerId === producerId);
  async function withIt(act) {
    const application = await find();
    if (application) await act(application);
  }
  const step = (command, more = { on: clerk.today }) =>
    withIt((one) => clerk.attempt(command, { items: [{ id: one.id, version: versionOf(one) }], ...more }));
  async function saveAndSign(command, after) {
    await clerk.attempt(command, {
      applications: [{ year, before: (await find())?.details, after: { ...after, producerId } }],
    });
    await step(recordSignatures, { on: SIGNED_ON });
  }
  return { producerId, withIt, step, saveAndSign };
}

async function workOnTap(clerk) {
  const { pick, between, chance } = clerk.random;
  const { withIt, step, saveAndSign } = caseAt(clerk, 'tap');
  const done = pick([200, 400]);
  const stands = [
    stand(
      { '01': [400, done, between(100, 4000)], 10: [400, done, between(100, 900)] },
      { share: pick(['1', '1', '0.5']) },
    ),
  ];
  await saveAndSign(saveTapApplications, request(stands));
  const findings = { acreageReportOn: SIGNED_ON, decidedBy: 'committee', stands };
  await withIt(({ id, details }) =>
    clerk.attempt(recordFindings, { id, before: details.findings, after: findings }),
  );
  await step(approveApplications);
  await withIt(({ id, details }) =>
    clerk.attempt(recordCompletion, {
      id,
      before: details.completion,
      after: { filedOn: clerk.today, stands },
    }),
  );
  await step(approveCompletions);
  if (chance(0.8))
    await withIt(({ id, details }) =>
      clerk.attempt(saveChecklist, {
        id,
        before: answersOn(details.checklists?.at(-1)),
        after: ALL_YES,
        signs: true,
      }),
    );
}

async function workOnHip(clerk) {
  const { between, chance } = clerk.random;
  const { producerId, withIt, step, saveAndSign } = caseAt(clerk, 'hip');
  const rows = [
    insured(between(1, 2), between(100, 200_000), { producerId, name: producerId, isDeleted: chance(0.15) }),
  ];
  await clerk.attempt(saveTableRows, { ...SOURCE, tableId: insuredLosses.id, rows });
  const items = await clerk.ask(staleApplications);
  if (items.length > 0) await clerk.attempt(updateFromSource, { items });
  const { losses } = await clerk.ask(lossesOnOffer, { producerId });
  await saveAndSign(saveHipApplications, { losses: losses.map((loss) => ({ ...loss, isSelected: true })) });
  if (chance(0.3))
    for (const command of [referToRma, recordRmaAnswer].slice(0, between(1, 2)))
      await withIt(({ id }) => clerk.attempt(command, { id, on: clerk.today, reason: 'In doubt' }));
  await step(countersign);
}

async function workOnTip(clerk) {
  const { withIt, step, saveAndSign } = caseAt(clerk, 'tip');
  if (clerk.random.chance(0.25))
    return step(clerk.random.pick([withdraw, disapproveApplications, reinstateApplications]), {
      on: clerk.today,
      reason: 'No loss',
    });
  await saveAndSign(saveTipApplications, {
    isResponsible: true,
    stands: [grove({ acres: clerk.dollars(1, 90) })],
  });
  const after = { acreageReportOn: SIGNED_ON, hasMap: true, decidedBy: 'director' };
  await withIt(({ id, details }) => clerk.attempt(recordReview, { id, before: details.review, after }));
  await step(approveApplications);
}

async function serveAnotherCounty(clerk) {
  const form = await clerk.any(
    takenForms,
    ({ state, homeCounty }) => state === 'sent' && homeCounty === clerk.county,
  );
  if (form)
    return clerk.tryOne([
      [acceptTakenForm, { id: form.id }],
      [returnTakenForm, { id: form.id, reason: 'Unsigned' }],
    ]);
  const taken = request(undefined, { producerId: clerk.random.pick(GROWERS) });
  return clerk.attempt(takeRequest, {
    homeCounty: clerk.random.pick(COUNTIES),
    signedOn: SIGNED_ON,
    request: taken,
  });
}

async function spotCheck(clerk) {
  await clerk.attempt(clerk.random.pick([drawForDirector, drawForState]), {});
  const { drawId, applicationId } = clerk.random.pick(await clerk.ask(spotCheckList)) ?? {};
  if (drawId) await clerk.attempt(recordSpotCheck, { drawId, applicationId, finding: 'concur' });
}

/** Any program's overpayment, with its basis changed and its amount moved up or down. */
async function transferAdjusted(clerk) {
  const { pick } = clerk.random;
  const { review } = pick(await clerk.ask(overpaymentList)) ?? {};
  if (!review) return;
  const parts = review.parts.map((part) => ({
    ...part,
    amount: decimal(part.amount)
      .times(pick(['0', '0.5', '1.1']))
      .toFixed(2),
  }));
  const decision = {
    basis: pick(review.bases),
    auditNumber: '7',
    parts,
    adjustmentReason: '3',
    interestRate: '0.05',
  };
  await clerk.attempt(transferOverpayments, {
    items: [{ lineId: review.lineId, amount: review.amount, ...decision }],
    sendsLetters: true,
  });
}

async function tapIsPaidOnlyWhenCleared({ view }) {
  const earning = (await view.scan(lines)).filter(
    ({ program, earned }) => program === 'TAP-H' && earned !== '0.00',
  );
  const sources = await view.getMany(
    applications,
    earning.map(({ source }) => source.id),
  );
  return [...sources.values()]
    .filter(
      ({ approved }) => !approved?.details.approvedCompletion || !hasCompleteChecklist(approved.details),
    )
    .map(({ id }) => `TAP application ${id} earns without an approved Part D and a signed checklist.`);
}

async function spotChecksAreCountedOnce({ view }) {
  const signed = (await view.scan(checklistDraws)).flatMap(({ selected }) =>
    selected.filter(({ result }) => result),
  ).length;
  const counted = (await view.scan(spotCheckCounts)).reduce(
    (total, row) => total + row.director.checked + row.reviewer.checked,
    0,
  );
  return signed === counted ? [] : [`${signed} TAP spot checks are signed, and ${counted} are counted.`];
}

export const area = {
  extra: 'hurricanes',
  setUp: (world) => world.inEachOffice(declareTheStorm),
  actions: [
    { weight: 1, run: workOnTap },
    { weight: 1, run: (clerk) => clerk.random.pick([workOnHip, workOnTip])(clerk) },
    { weight: 1, run: (clerk) => clerk.random.pick([serveAnotherCounty, spotCheck])(clerk) },
    { weight: 1, run: transferAdjusted },
  ],
  invariants: [tapIsPaidOnlyWhenCleared, spotChecksAreCountedOnce],
  async reached({ view }) {
    const all = await view.scan(lines);
    const earning = (code) =>
      all.filter(({ program, earned }) => program === code && earned !== '0.00').length;
    return {
      'hurricane TAP lines that earn': earning('TAP-H'),
      'HIP and TIP lines that earn': earning('HIP') + earning('TIP'),
      'overpayments waived in part': all.filter(({ waived }) => waived && waived !== '0.00').length,
    };
  },
};
