import { allotFunds } from '#shared/finance/allot-funds';
import { groupBy } from '#shared/kernel/collections';
import { sum } from '#shared/kernel/money';
import {
  acceptEasement,
  approveEasement,
  createContract,
} from '#shared/programs/conservation/agreements/approve';
import {
  cancelAgreement,
  endContract,
  reinstateContract,
} from '#shared/programs/conservation/agreements/end';
import { removePracticeLine } from '#shared/programs/conservation/agreements/practice-lines';
import { agreements } from '#shared/programs/conservation/agreements/records';
import { recordSuccessor } from '#shared/programs/conservation/agreements/save';
import { earnedOn, standingOf } from '#shared/programs/conservation/agreements/standing';
import { adjustLedger } from '#shared/programs/conservation/ledger/adjustments';
import { postMemo, recordAllocation } from '#shared/programs/conservation/ledger/allocations';
import { ledgerEntries } from '#shared/programs/conservation/ledger/entries';
import { closingStatus, countyLedger } from '#shared/programs/conservation/ledger/queries';
import { yearEnds } from '#shared/programs/conservation/ledger/year-ends';
import { cancelForm, deleteForm, planOf, updateForm } from '#shared/programs/conservation/performance/forms';
import { runRental } from '#shared/programs/conservation/rental/commands';
import { rentalList } from '#shared/programs/conservation/rental/queries';
import { reviseCrpContract, undoCrpRevision } from '#shared/programs/conservation/rental/revisions';
import { ALL_REPORTS } from '#shared/programs/conservation/reports/catalog';
import { queueProgress } from '#shared/programs/conservation/sending/progress';
import { saveNrcsOffices } from '#shared/programs/conservation/setup/commands';
import { adjustPriorYear, allocate } from '#shared/programs/conservation/state/allocate';
import { stateEntries } from '#shared/programs/conservation/state/entries';
import { queueStateProgress } from '#shared/programs/conservation/state/progress';
import { stateLedger, stateProgress } from '#shared/programs/conservation/state/queries';
import { saveReserve } from '#shared/programs/conservation/state/reserves';
import { moveToReserve, noteNotices } from '#shared/programs/conservation/state/returns';
import { rollOverState } from '#shared/programs/conservation/state/rollover';
import { conservationOf, EASEMENTS, CONTRACTS as fund } from '../../support/areas/conservation.ts';
import { addTracts } from '../../support/areas/farms.ts';
import { onAny } from '../clerk.ts';
import { COUNTIES, FISCAL_YEARS } from '../setting.ts';

const FARM = '900';
const LAND = { primaryFarm: FARM, tracts: [{ farmNumber: FARM, tractNumber: '9001' }] };
const reason = 'Simulated';

const peopleOf = ({ county }) => [`Grazer${county}`, `Heir${county}`];

async function setUpOffice(clerk, position) {
  const counter = conservationOf(clerk);
  const people = peopleOf(clerk);
  const [primaryId] = people;
  for (const [count, id] of people.entries())
    await clerk.producer(id, { taxId: `0007700${position}${count}` });
  await counter.papers(people, FISCAL_YEARS);
  await clerk.farm(FARM, primaryId);
  await addTracts(clerk, FARM, { 9001: '100' });
  await counter.enable(fund, EASEMENTS, 'CRP 205001/2010');
  await counter.enablePractices('GRP');
  await clerk.run(saveNrcsOffices, { after: { offices: [{ name: 'Town' }] } });
  if (position === 0) {
    const { id: reserveId } = await clerk.run(saveReserve, { program: 'GRP', name: 'CS1' });
    const counties = COUNTIES.map((county) => ({ county, amount: '2000' }));
    await clerk.run(allocate, {
      fund,
      reference: 'First',
      allocation: '7000',
      reserves: [{ reserveId, amount: '1000' }],
      counties,
    });
  }
  await counter.postMemos();
  for (const code of ['314', '810'])
    await counter.issue(await counter.contract(700, [{ code, amount: '600' }], { ...LAND, primaryId }), 0, {
      primaryId,
    });
  const rental = {
    primaryFund: null,
    rate: '5',
    acres: '40',
    startsOn: '2022-10-01',
    shares: [{ producerId: primaryId, share: '1' }],
  };
  const agreementId = await counter.apply({ ...LAND, primaryId, ...rental }, { program: 'CRP' });
  await clerk.run(createContract, { agreementId, approvedOn: clerk.today });
  for (const fiscalYear of FISCAL_YEARS)
    await clerk.attempt(allotFunds, { fiscalYear, accountingCode: 'CRP', amount: '500' });
}

/** Like `onAny`, for a program's agreements. Each step is a function that gives `[command, input]`. */
function onAgreement(program, steps) {
  return onAny(
    agreements,
    async (agreement, clerk) => {
      await rollOverIfDue(clerk);
      const step = clerk.random.pick(steps(agreement, conservationOf(clerk), clerk).filter(Boolean));
      return [await step?.()];
    },
    (one) => one.program === program,
  );
}

/** Often for all that is left, so that two workstations reach for the same dollars. */
const obligate = onAgreement('GRP', ({ id }, counter, clerk) => [
  async () => counter.fundingInput(id, Number((await counter.balance())?.obligable ?? 1)),
  () => counter.fundingInput(id, clerk.random.between(-200, 400)),
]);

const perform = onAgreement('GRP', ({ id: agreementId, forms, lines }, counter, clerk) => {
  const form = forms.at(-1);
  const name = { agreementId, formId: form?.id };
  const change = clerk.random.between(1, 300);
  const isFree = lines.length > 0 && (!form || form.state === 'canceled');
  const isLive = form && form.state !== 'canceled' && !form.final;
  return [
    isLive && (() => counter.performanceInput(name, change, { takesNewFigures: true })),
    isLive && (() => counter.performanceInput(name, change, { takesNewFigures: true, isFinal: true })),
    form?.paidAs && (() => counter.correctionInput(name, 100 - change, { takesNewFigures: true })),
    form &&
      form.state !== 'canceled' &&
      (() => [cancelForm, { ...name, reason, seenEarned: earnedOn(form) }]),
    form?.state === 'issued' &&
      (() => [
        updateForm,
        { ...name, before: planOf(form), after: { ...planOf(form), otherIds: [peopleOf(clerk)[1]] } },
      ]),
    form?.state === 'canceled' && (() => [deleteForm, name]),
    isFree && (() => [removePracticeLine, { agreementId, lineId: lines[0].id }]),
    isFree && (() => counter.issueInput(agreementId, 0, { primaryId: peopleOf(clerk)[0] })),
  ];
});

const changeContract = onAgreement('GRP', (agreement, counter, clerk) => [
  () => [agreement.canceled ? reinstateContract : cancelAgreement, { agreementId: agreement.id, reason }],
  () => [
    endContract,
    { agreementId: agreement.id, endsOn: clerk.today, seenBalance: standingOf(agreement).balance },
  ],
  agreement.lines.length > 0 &&
    (() => counter.lineChangeInput(agreement.id, 0, { amount: clerk.dollars(200, 700) })),
  () => [recordSuccessor, { agreementId: agreement.id, primaryId: clerk.random.pick(peopleOf(clerk)) }],
  () => counter.changeInput(agreement.id, { rate: clerk.dollars(6, 9) }, { acceptsWarnings: true }),
  () => counter.refundInput(clerk.dollars(1, 50)),
  async () => {
    const amount = clerk.dollars(-60, 60);
    const authorizationId = await counter.authorize('adjustment');
    return [
      adjustLedger,
      { fund, controlNumber: '2010 0001', allocation: amount, available: amount, reason, authorizationId },
    ];
  },
]);

const payRental = onAgreement('CRP', ({ id: agreementId, revisions }, _counter, clerk) => {
  const shares = clerk.shares(peopleOf(clerk).map((id) => ({ id })));
  const from = `2024-0${clerk.random.between(1, 8)}-15`;
  return [
    async () => [runRental, { items: await clerk.ask(rentalList, { year: null }) }],
    () => [reviseCrpContract, { agreementId, from, acres: '40', shares, primaryId: shares[0].producerId }],
    revisions.length > 0 && (() => [undoCrpRevision, { agreementId, from: revisions.at(-1).from }]),
  ];
});

/** From a fund that the State does not keep here, so each workstation may post the same memo. */
async function buyEasement(clerk) {
  await rollOverIfDue(clerk);
  await clerk.attempt(recordAllocation, { fund: EASEMENTS, amount: '500', reference: clerk.dollars(1, 3) });
  const details = { ...LAND, primaryId: peopleOf(clerk)[0] };
  const [apply, input] = conservationOf(clerk).applicationInput(details, { kind: 'easement' });
  const seenIds = (await clerk.own(agreements)).map(({ id }) => id);
  const agreementId = (await clerk.attempt(apply, { ...input, seenIds })).result?.id;
  if (!agreementId) return;
  await clerk.attempt(acceptEasement, {
    agreementId,
    acceptedOn: clerk.today,
    amount: clerk.dollars(200, 600),
  });
  await clerk.attempt(approveEasement, { agreementId, approvedOn: clerk.today });
}

/** Most of a run comes after September 30, when nothing can be entered until the year is rolled over. */
async function rollOverIfDue(clerk) {
  if ((await clerk.ask(closingStatus)).hasEnded) await keepCountyBooks(clerk);
}

async function keepCountyBooks(clerk) {
  const counter = conservationOf(clerk);
  const { monthEnd, queuedOn, hasEnded } = await clerk.ask(closingStatus);
  if (!queuedOn) await clerk.attempt(queueProgress, { monthEnd });
  if (hasEnded) await clerk.attempt(...(await counter.rolloverInput()));
  for (const { id } of (await clerk.ask(countyLedger)).memos) await clerk.attempt(postMemo, { memoId: id });
  await counter.report(clerk.random.pick(ALL_REPORTS).id);
}

async function keepStateBooks(clerk) {
  const { monthEnd, hasEnded, fiscalYear } = await clerk.ask(stateProgress);
  if (hasEnded) {
    await clerk.attempt(queueStateProgress, { monthEnd, excuse: 'down' });
    await clerk.attempt(rollOverState, { fiscalYear, acceptsWarnings: true });
  }
  const { reserves, notices } = await clerk.ask(stateLedger);
  const reserveId = reserves[0]?.id;
  const noticeIds = clerk.random.some(notices, 1).map(({ id }) => id);
  const amount = clerk.random.between(-500, 500);
  const share = { county: clerk.random.pick(COUNTIES), amount: String(amount) };
  const memo = { fund, reference: `No. ${amount}` };
  await clerk.tryOne([
    [allocate, { ...memo, reserves: [{ reserveId, amount: String(-amount) }], counties: [share] }],
    [adjustPriorYear, { ...memo, ...share, figure: clerk.random.pick(['allocation', 'earned']) }],
    notices.length > 0 && [moveToReserve, { reserveId, noticeIds }],
    notices.length > 0 && [noteNotices, { noticeIds }],
  ]);
}

/** From the agreements and the State's ledger alone: no county promises, over the years, more than it was given. */
async function nothingIsObligatedTwice({ view }) {
  // A prior-year adjustment only brings the State's figure into line with the county's. It sends no memo (CON-34).
  const given = (await view.scan(stateEntries))
    .filter(({ type }) => type !== 'carry' && type !== 'prior')
    .flatMap(({ counties }) => counties);
  const found = (await view.scan(ledgerEntries)).filter(
    (entry) => entry.fund === fund && ['refund', 'adjustment'].includes(entry.type),
  );
  return [...groupBy(await view.scan(agreements), ({ county }) => county)].flatMap(([county, own]) => {
    const isOwn = (row) => row.county === county;
    const promised = sum(own.map((agreement) => standingOf(agreement, fund).value));
    const room = sum([
      ...given.filter(isOwn).map(({ amount }) => amount),
      ...found.filter(isOwn).map(({ change }) => change.available),
    ]);
    return promised.gt(room) ? [`County ${county} has obligated ${promised} of ${room}.`] : [];
  });
}

export const area = {
  extra: 'conservation',
  setUp: (world) => world.inEachOffice(setUpOffice),
  actions: [
    { weight: 1, run: obligate },
    { weight: 3, run: perform },
    { weight: 3, run: changeContract },
    { weight: 1, run: payRental },
    { weight: 1, run: buyEasement },
    { weight: 2, run: keepCountyBooks },
    { weight: 2, run: keepStateBooks },
  ],
  invariants: [nothingIsObligatedTwice],
  async reached({ view }) {
    const entries = await view.scan(ledgerEntries);
    return {
      'conservation rollovers': (await view.scan(yearEnds)).length,
      'conservation performances and corrections': entries.filter(({ controlNumber }) => controlNumber)
        .length,
    };
  },
};
