import { latestOf } from '../../finance/inputs.ts';
import { lastDayOf } from '../../finance/ledger/journal.ts';
import type { InputOf } from '../../kernel/commands/request.ts';
import { fiscalYearOf } from '../../kernel/dates.ts';
import { present } from '../../kernel/invariant.ts';
import { createContract } from '../../programs/conservation/agreements/approve.ts';
import { changeFunding } from '../../programs/conservation/agreements/funding.ts';
import { addPracticeLines } from '../../programs/conservation/agreements/practice-lines.ts';
import { agreementFile } from '../../programs/conservation/agreements/queries.ts';
import type { Agreement } from '../../programs/conservation/agreements/records.ts';
import { createApplication } from '../../programs/conservation/agreements/save.ts';
import { endOfMonthBefore, firstDayOf } from '../../programs/conservation/calendar.ts';
import { countyLedger } from '../../programs/conservation/ledger/queries.ts';
import { rollOverCounty } from '../../programs/conservation/ledger/rollover.ts';
import { issueForm } from '../../programs/conservation/performance/forms.ts';
import { recordPerformance } from '../../programs/conservation/performance/record.ts';
import { reviseCrpContract } from '../../programs/conservation/rental/revisions.ts';
import { queueProgress } from '../../programs/conservation/sending/progress.ts';
import { allocate } from '../../programs/conservation/state/allocate.ts';
import { queueStateProgress } from '../../programs/conservation/state/progress.ts';
import { rollOverState } from '../../programs/conservation/state/rollover.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, CLOUD, DEMO_YEAR } from '../setting.ts';
import { allot } from '../steps/payments.ts';
import {
  enterLandowners,
  FARMS,
  type Funds,
  fundTheCounties,
  idOf,
  NRCS_OFFICE,
  postMemos,
} from './conservation-set-up.ts';

type Application = InputOf<typeof createApplication>;

/** GRP takes no new applications in law, so the demo's are entered past that warning. Its rates are samples. */
async function apply(
  demo: DemoCenter,
  what: Pick<Application, 'program' | 'kind'>,
  owner: keyof typeof FARMS,
  terms: Partial<Application['after']>,
): Promise<string> {
  const farmNumber = FARMS[owner];
  const tracts = [{ farmNumber, tractNumber: `${farmNumber}1`, croplandAcres: '80' }];
  const after = {
    nrcsOffice: NRCS_OFFICE,
    primaryFarm: farmNumber,
    tracts,
    primaryId: idOf(owner),
    submittedOn: demo.today,
    ...terms,
  };
  return (
    await demo.run(CLAY, 'clerk', createApplication, {
      ...what,
      farmYear: DEMO_YEAR,
      after,
      acceptsWarnings: true,
    })
  ).id;
}

async function fileOf(demo: DemoCenter, id: string): Promise<Agreement> {
  return present(await demo.ask(CLAY, agreementFile, { id }), 'the agreement').agreement;
}

/** Ten years of rent, and brush to clear. */
async function signGrassland(demo: DemoCenter, { contracts: fund }: Funds, year: number): Promise<string> {
  const terms = { primaryFund: fund, otherIds: [idOf('bram')], rate: '8.25', acres: '123.4', years: 10 };
  const agreementId = await apply(demo, { program: 'GRP', kind: 'contract' }, 'bluestem', terms);
  await demo.run(CLAY, 'clerk', createContract, { agreementId, approvedOn: demo.today, amount: '13180' });
  const rent = Array.from({ length: 10 }, (_, count) => ({
    code: '801',
    year: year + count,
    extent: '123.4',
    fund,
    amount: '1018',
  }));
  await demo.run(CLAY, 'clerk', addPracticeLines, {
    agreementId,
    lines: [{ code: '314', year, extent: '100', fund, amount: '3000' }, ...rent],
  });
  return agreementId;
}

/** Half of it changed hands in the spring, so last year's rental is divided. */
async function enrollInCrp(demo: DemoCenter, year: number): Promise<void> {
  const [owner, buyer] = [idOf('switchgrass'), idOf('meadowlark')];
  const submittedOn = `${year - 2}-08-15`;
  const terms = {
    submittedOn,
    rate: '95',
    acres: '80',
    years: 10,
    startsOn: firstDayOf(year - 1),
    shares: [{ producerId: owner, share: '1' }],
  };
  const agreementId = await apply(demo, { program: 'CRP', kind: 'contract' }, 'switchgrass', terms);
  await demo.run(CLAY, 'clerk', createContract, { agreementId, approvedOn: submittedOn });
  const shares = [owner, buyer].map((producerId) => ({ producerId, share: '0.5' }));
  await demo.run(CLAY, 'clerk', reviseCrpContract, {
    agreementId,
    from: demo.today,
    acres: '80',
    shares,
    primaryId: owner,
  });
}

/** The State has yet to move what the counties gave back. */
async function rollOver(demo: DemoCenter, fiscalYear: number): Promise<void> {
  const monthEnd = lastDayOf(fiscalYear);
  for (const county of [CLAY, CLOUD]) {
    await demo.run(county, 'clerk', queueProgress, { monthEnd });
    await demo.run(county, 'clerk', rollOverCounty, {
      fiscalYear,
      seenReduction: (await demo.ask(county, countyLedger, null)).reduction,
    });
  }
  await demo.run(CLAY, 'director', queueStateProgress, { monthEnd, excuse: 'down' });
  await demo.run(CLAY, 'director', rollOverState, { fiscalYear, acceptsWarnings: true });
}

async function clearSomeBrush(demo: DemoCenter, agreementId: string, year: number): Promise<void> {
  const lineId = (await fileOf(demo, agreementId)).lines[0]?.id ?? '';
  const payeeIds = [idOf('bluestem'), idOf('bram')];
  const plan = {
    primaryId: idOf('bluestem'),
    otherIds: payeeIds,
    beginOn: firstDayOf(year),
    completeOn: lastDayOf(year),
  };
  await demo.run(CLAY, 'clerk', issueForm, { agreementId, lineId, ...plan });
  const formId = (await fileOf(demo, agreementId)).forms[0]?.id ?? '';
  const payees = payeeIds.map((payeeId) => ({ payeeId, change: '600' }));
  await demo.run(CLAY, 'clerk', recordPerformance, {
    agreementId,
    formId,
    seenEarned: '0',
    change: '1200',
    payees,
    extentPerformed: '40',
    isCertified: true,
  });
}

/** Its appraisal is ordered before its AD-1157 is signed. */
async function startAnEasement(demo: DemoCenter, { easements: fund }: Funds, year: number): Promise<void> {
  await demo.run(CLAY, 'director', allocate, {
    fund,
    reference: 'CCC-357 no. 2 (sample)',
    allocation: '90000',
    counties: [{ county: CLAY, amount: '90000' }],
  });
  await postMemos(demo, CLAY);
  const agreementId = await apply(demo, { program: 'GRP', kind: 'easement' }, 'meadowlark', {
    primaryFund: fund,
    isPermanent: true,
    acres: '160',
  });
  await demo.run(CLAY, 'clerk', changeFunding, { agreementId, fund, change: '1500' });
  await demo.run(CLAY, 'clerk', addPracticeLines, {
    agreementId,
    lines: [{ code: '810', year, extent: '1', fund, amount: '1500' }],
  });
}

/** Last fiscal year's contracts, its rollover, and this year's work at each step. */
export async function showConservation(demo: DemoCenter): Promise<void> {
  const year = fiscalYearOf(demo.daysAgo(0));
  demo.today = `${year - 1}-04-01`;
  await enterLandowners(demo, [year - 1, year]);
  const funds = await fundTheCounties(demo, year - 1);
  const grassland = await signGrassland(demo, funds, year);
  await enrollInCrp(demo, year);

  demo.today = firstDayOf(year);
  await rollOver(demo, year - 1);

  demo.today = latestOf(demo.today, demo.daysAgo(2));
  await allot(demo, { CRP: '60000' });
  await clearSomeBrush(demo, grassland, year);
  await startAnEasement(demo, funds, year);
  await apply(demo, { program: 'GRP', kind: 'contract' }, 'switchgrass', {
    primaryFund: funds.contracts,
    rate: '9',
    acres: '75',
    years: 15,
  });
  const transfer = {
    reserves: [{ reserveId: funds.reserveId, amount: '-12000' }],
    counties: [{ county: CLAY, amount: '12000' }],
  };
  await demo.run(CLAY, 'director', allocate, {
    fund: funds.contracts,
    reference: 'For new contracts (sample)',
    ...transfer,
  });

  demo.today = demo.daysAgo(0);
  const monthEnd = endOfMonthBefore(demo.today);
  if (fiscalYearOf(monthEnd) === year) await demo.run(CLOUD, 'clerk', queueProgress, { monthEnd });
}
