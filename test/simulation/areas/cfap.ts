import { applications, versionOf } from '#shared/applications/records';
import { acreageReports, asReported } from '#shared/farms/acreage/records';
import { saveAcreage } from '#shared/farms/acreage/save-acreage';
import { saveFarms } from '#shared/farms/save-farm';
import { saveTracts } from '#shared/farms/save-tract';
import { allotFunds } from '#shared/finance/allot-funds';
import { lines } from '#shared/payments/lines';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { memberIdsOf, ownerships } from '#shared/producers/records';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { saveOwnership } from '#shared/producers/save-ownership';
import { acceptAcres, enterOverrides, overridesAsTyped } from '#shared/programs/cfap/amendments';
import { cancelCfap, decideCfap, removeDeterminations, signCfap } from '#shared/programs/cfap/decide';
import { cfapFile } from '#shared/programs/cfap/queries';
import { fundsDecided, isCfap } from '#shared/programs/cfap/records';
import { saveCfap } from '#shared/programs/cfap/save';
import { PROGRAM_OF_FUND, YEAR as year } from '#shared/programs/cfap/terms';
import { FISCAL_YEARS, PEOPLE } from '../setting.ts';

const FARM = '2020';
const isPerson = ({ businessType }) => businessType === 'individual';
const isLive = (one) => isCfap(one) && one.state !== 'canceled';
const seen = (one) => ({ items: [{ id: one.id, version: versionOf(one) }] });

/** Any county may key, sign or refresh an application that it holds. */
async function anyHeld(clerk, test = () => true) {
  return clerk.random.pick((await clerk.rows(applications)).filter((one) => isLive(one) && test(one)));
}

async function setUp(clerk, position) {
  for (const fiscalYear of FISCAL_YEARS)
    for (const [accountingCode, amount] of Object.entries({ 4926: '900000', 4921: '6000' }))
      await clerk.attempt(allotFunds, { fiscalYear, accountingCode, amount });
  const everyone = await clerk.producers(99);
  const people = everyone.filter(isPerson);
  if (position === 0) {
    await clerk.attempt(saveEligibility, {
      records: everyone.map(({ id }) => ({ producerId: id, year, after: ALL_IN_ORDER })),
    });
  }
  // Only the corporation's control county is allowed to.
  const members = clerk.shares(PEOPLE.slice(0, 2).map((id) => ({ id })));
  await clerk.attempt(saveOwnership, { records: [{ parentId: 'Corp', year, after: { members } }] });
  const after = { farmlandAcres: '500', croplandAcres: '500' };
  await clerk.attempt(saveFarms, {
    farms: [
      { year, number: FARM, after: { ...after, physicalCounty: clerk.county, operatorId: people[0].id } },
    ],
  });
  await clerk.attempt(saveTracts, { tracts: [{ year, farmNumber: FARM, number: FARM, after }] });
  for (const step of [reportAcres, reportAcres, apply, accept, signAndDecide]) await step(clerk);
}

async function apply(clerk) {
  const { pick, chance } = clerk.random;
  const [producer] = await clerk.producers(
    1,
    ({ businessType }) => businessType === 'corporation' || chance(0.4),
  );
  if (!producer) return;
  const before = (await anyHeld(clerk, ({ details }) => details.producerId === producer.id))?.details;
  const owned = await clerk.any(ownerships, (one) => one.year === year && one.parentId === producer.id);
  const after = {
    producerId: producer.id,
    livestock: [{ commodity: 'Lambs and sheep', head: pick(['100', '6000', '15000']) }],
    sales: chance(0.5) ? [{ commodity: 'Tobacco', sales: clerk.dollars(1000, 40000) }] : [],
    memberIds: owned && chance(0.8) ? memberIdsOf(owned) : [],
  };
  await clerk.attempt(saveCfap, { applications: [{ year, before, after }] });
}

async function signAndDecide(clerk) {
  const unsigned = await anyHeld(clerk, ({ state }) => state === 'draft');
  if (unsigned) await clerk.attempt(signCfap, { ...seen(unsigned), on: '2020-10-01', type: 'mail' });
  const signed = await clerk.any(applications, (one) => isLive(one) && one.state === 'signed');
  const decision = () => ({
    outcome: clerk.random.chance(0.85) ? 'approved' : 'disapproved',
    on: clerk.today,
  });
  if (signed)
    await clerk.attempt(decideCfap, {
      ...seen(signed),
      CCC: decision(),
      CARES: decision(),
      reason: 'Minutes',
    });
}

async function reportAcres(clerk) {
  const onFile = await clerk.any(acreageReports, (report) => report.year === year && report.number === FARM);
  const field = {
    tractNumber: FARM,
    field: '1',
    crop: 'Oats',
    reportedAcres: clerk.dollars(1, 500),
    shares: clerk.shares(await clerk.producers(1)),
  };
  const before = { fields: onFile?.fields.map(asReported) ?? [] };
  await clerk.attempt(saveAcreage, {
    reports: [{ year, farmNumber: FARM, before, after: { fields: [field] }, certifiedOn: '2020-07-01' }],
  });
}

async function accept(clerk) {
  for (const { id } of (await clerk.rows(applications)).filter(isLive)) {
    const { reported } = await clerk.ask(cfapFile, { id });
    if (reported) await clerk.attempt(acceptAcres, { id, seen: reported.seen });
  }
}

async function amend(clerk) {
  const one = await anyHeld(clerk);
  if (!one) return;
  const { id, details } = one;

  const before = overridesAsTyped(details);
  const [command, input] = clerk.random.pick([
    [enterOverrides, { id, before, after: { ...before, 'Lambs and sheep': clerk.dollars(0, 9000) } }],
    [removeDeterminations, seen(one)],
    [cancelCfap, { ...seen(one), reason: 'In error' }],
  ]);
  return clerk.attempt(command, input);
}

/** A decided application pays exactly the funds that the committee approved. */
async function paysApprovedFunds({ view }) {
  const breaches = [];
  for (const one of (await view.scan(applications)).filter(isCfap)) {
    if (one.state === 'draft' || one.state === 'signed') continue;
    const live = [...(await view.getMany(lines, one.lineIds)).values()].filter(
      ({ approvedOn }) => approvedOn,
    );
    const paid = [...new Set(live.map(({ program }) => program))].sort();
    const approved =
      one.state === 'canceled' ? [] : fundsDecided(one, 'approved').map((fund) => PROGRAM_OF_FUND[fund]);
    if (paid.join() !== approved.join())
      breaches.push(`${one.id} pays ${paid} but has ${approved} approved.`);
  }
  return breaches;
}

export const area = {
  extra: 'cfap',
  setUp: (world) => world.inEachOffice(setUp),
  actions: [
    { weight: 2, run: apply },
    { weight: 3, run: signAndDecide },
    { weight: 1, run: reportAcres },
    { weight: 1, run: accept },
    { weight: 2, run: amend },
  ],
  invariants: [paysApprovedFunds],
  async reached({ view }) {
    const own = (await view.scan(lines)).filter(({ program }) => program.startsWith('CFAP'));
    return {
      'CFAP 2 lines that earn': own.filter(({ earned }) => earned !== '0.00').length,
      'CFAP 2 lines with a raised limit': own.filter(({ payeeLimit }) => payeeLimit).length,
    };
  },
};
