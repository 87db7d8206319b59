import { fiscalYearOf } from '#shared/kernel/dates';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { createContract } from '#shared/programs/conservation/agreements/approve';
import { changeFunding } from '#shared/programs/conservation/agreements/funding';
import {
  addPracticeLines,
  changePracticeLine,
} from '#shared/programs/conservation/agreements/practice-lines';
import { agreementFile } from '#shared/programs/conservation/agreements/queries';
import { changeAgreement, createApplication } from '#shared/programs/conservation/agreements/save';
import { earnedOn, standingOf } from '#shared/programs/conservation/agreements/standing';
import { postMemo, recordAllocation } from '#shared/programs/conservation/ledger/allocations';
import { closingStatus, countyLedger } from '#shared/programs/conservation/ledger/queries';
import { recordRefund } from '#shared/programs/conservation/ledger/refunds';
import { rollOverCounty } from '#shared/programs/conservation/ledger/rollover';
import { issueForm } from '#shared/programs/conservation/performance/forms';
import {
  correctableOf,
  correctPerformance,
  recordPerformance,
} from '#shared/programs/conservation/performance/record';
import { conservationReport } from '#shared/programs/conservation/reports/catalog';
import { queueProgress } from '#shared/programs/conservation/sending/progress';
import { grantAuthorization } from '#shared/programs/conservation/setup/authorizations';
import {
  saveNrcsOffices,
  setFundEligibility,
  setPracticeEligibility,
  setProgramEligibility,
} from '#shared/programs/conservation/setup/commands';
import { addFundCode } from '#shared/programs/conservation/setup/fund-codes';
import { totalsOf } from '#shared/reports/grid';
import { createOffice } from '../office.ts';
import { addTracts } from './farms.ts';

export const CONTRACTS = 'GRP 205001/2010';
export const EASEMENTS = 'GRP 205002/2010';
export const SUPPLEMENTAL = 'GRP 206005/2010';

const PRACTICES = { GRP: { 314: '0.9', 801: '1', 802: '1', 810: '1' }, CRP: { CP2: '0.5' } };

/** `165062/90062/24688/24688/75000`: the ledger's columns 3 to 7. */
export function columnsOf({ allocation, approved, performed, earned, available }) {
  return [allocation, approved, performed, earned, available].map(Number).join('/');
}

const plain = (cell) => (/^-?\d+\.\d+$/.test(cell) ? String(Number(cell)) : cell);

/** A section's rows, and its totals, as text with no cents. */
export const rowsOf = ({ grid }) => grid.rows.map(({ cells }) => cells.map(plain).join('|'));
export const sumsOf = ({ grid }) => totalsOf(grid).filter(Boolean).map(Number);

/**
 * The conservation counter's work, on any desk. The steps named `…Input` give a command with its input, as a
 * form would send it now, for `desk.run` or `desk.refusal`.
 */
export function conservationOf(desk) {
  let memoCount = 0;
  const appliedIds = [];
  const today = () => desk.calendar.today;
  const counter = {
    async enable(...funds) {
      for (const program of new Set(funds.map((fund) => fund.slice(0, 3))))
        await desk.run(setProgramEligibility, { program, isEligible: true });
      for (const fund of funds) {
        await desk.attempt(addFundCode, {
          program: fund.slice(0, 3),
          number: fund.slice(6, 10),
          year: Number(fund.slice(11)),
        });
        await desk.run(setFundEligibility, { fund, isEligible: true });
      }
    },
    async enablePractices(program) {
      for (const [code, level] of Object.entries(PRACTICES[program]))
        await desk.run(setPracticeEligibility, { program, code, after: { isEligible: true, level } });
    },
    papers(ids, years, differences = {}) {
      const records = ids.flatMap((producerId) =>
        years.map((year) => ({ producerId, year, after: { ...ALL_IN_ORDER, ...differences } })),
      );
      return desk.run(saveEligibility, { records });
    },
    /** Producers A and B, vendor V, farm 1 with tracts 11 and 12, and the three GRP funds. */
    async setUp() {
      await desk.people('A', 'B');
      await desk.producer('V', { type: 'corporation', paperwork: null });
      await counter.papers(
        ['A', 'B'],
        [0, 1, 2].map((ahead) => fiscalYearOf(today()) + ahead),
      );
      await desk.farm('1', 'A');
      await addTracts(desk, '1', { 11: { croplandAcres: '500', description: 'By the creek' }, 12: '200' });
      await counter.enable(CONTRACTS, EASEMENTS, SUPPLEMENTAL);
      await counter.enablePractices('GRP');
      await desk.run(saveNrcsOffices, { after: { offices: [{ name: 'Town' }] } });
    },
    allocate(amount, fund = CONTRACTS) {
      memoCount += 1;
      return desk.run(recordAllocation, { fund, amount: String(amount), reference: `Memo ${memoCount}` });
    },
    async postMemos() {
      for (const { id } of (await desk.ask(countyLedger)).memos) await desk.run(postMemo, { memoId: id });
    },
    applicationInput(details = {}, { kind = 'contract', program = 'GRP', acceptsWarnings = true } = {}) {
      const terms =
        kind === 'contract'
          ? { primaryFund: CONTRACTS, rate: '8.25', acres: '123.4', years: 10 }
          : { primaryFund: EASEMENTS, isPermanent: true };
      const land = {
        primaryFarm: '1',
        tracts: [{ farmNumber: '1', tractNumber: '11', croplandAcres: '100' }],
      };
      const after = {
        nrcsOffice: 'Town',
        primaryId: 'A',
        submittedOn: today(),
        ...land,
        ...terms,
        ...details,
      };
      return [
        createApplication,
        { program, kind, farmYear: desk.year, after, acceptsWarnings, seenIds: [...appliedIds] },
      ];
    },
    async apply(details, more) {
      const { id } = await desk.run(...counter.applicationInput(details, more));
      appliedIds.push(id);
      return id;
    },
    /** An approved contract with this value, and a practice for each of `lines`. */
    async contract(value, lines = [], details = {}) {
      const agreementId = await counter.apply(details);
      await desk.run(createContract, { agreementId, approvedOn: today(), amount: String(value) });
      if (lines.length > 0) await desk.run(...(await counter.linesInput(agreementId, lines)));
      return agreementId;
    },
    file: (id) => desk.ask(agreementFile, { id }),
    agreement: async (id) => (await counter.file(id)).agreement,
    standing: async (id, fund) =>
      Object.fromEntries(
        Object.entries(standingOf(await counter.agreement(id), fund)).map(([name, amount]) => [
          name,
          Number(amount),
        ]),
      ),
    async changeInput(agreementId, changes, more = {}) {
      const before = (await counter.agreement(agreementId)).details;
      return [changeAgreement, { agreementId, before, after: { ...before, ...changes }, ...more }];
    },
    async fundingInput(agreementId, change, fund) {
      const agreement = await counter.agreement(agreementId);
      return [
        changeFunding,
        {
          agreementId,
          fund: fund ?? agreement.details.primaryFund,
          change: String(change),
          seenValue: standingOf(agreement).value,
        },
      ];
    },
    fund: async (...given) => desk.run(...(await counter.fundingInput(...given))),
    /** A line is an amount of brush management, or the fields that differ from that. */
    async linesInput(agreementId, lines) {
      const { details, lines: seen } = await counter.agreement(agreementId);
      const usual = { code: '314', extent: '500', year: fiscalYearOf(today()), fund: details.primaryFund };
      return [
        addPracticeLines,
        {
          agreementId,
          seenIds: seen.map(({ id }) => id),
          lines: lines.map((line) => ({
            ...usual,
            ...(typeof line === 'object' ? line : { amount: String(line) }),
          })),
        },
      ];
    },
    async lineChangeInput(agreementId, position, changes) {
      const before = (await counter.agreement(agreementId)).lines[position];
      return [
        changePracticeLine,
        { agreementId, lineId: before.id, before, after: { ...before, ...changes } },
      ];
    },
    async issueInput(agreementId, position = 0, plan = {}) {
      const lineId = (await counter.agreement(agreementId)).lines[position].id;
      return [issueForm, { agreementId, lineId, beginOn: today(), completeOn: today(), ...plan }];
    },
    /** Returns what names the new form. */
    async issue(agreementId, position, plan) {
      await desk.run(...(await counter.issueInput(agreementId, position, plan)));
      return { agreementId, formId: (await counter.agreement(agreementId)).forms.at(-1).id };
    },
    form: async ({ agreementId, formId }) =>
      (await counter.agreement(agreementId)).forms.find(({ id }) => id === formId),
    async performanceInput(name, change, more = {}) {
      const form = await counter.form(name);
      const final = more.isFinal && { performedOn: today(), installationCost: '1000000' };
      const seen = { seenEarned: earnedOn(form), isNumbered: form.controlNumber !== null };
      return [
        recordPerformance,
        {
          ...name,
          ...seen,
          change: String(change),
          extentPerformed: '1',
          isCertified: true,
          ...final,
          ...more,
        },
      ];
    },
    perform: async (...given) => desk.run(...(await counter.performanceInput(...given))),
    finish: (name, change, more) => counter.perform(name, change, { isFinal: true, ...more }),
    async correctionInput(name, change, { after = {}, ...more } = {}) {
      const form = await counter.form(name);
      const before = correctableOf(form);
      const edit = { before, after: { ...before, ...after } };
      return [
        correctPerformance,
        {
          ...name,
          ...edit,
          seenEarned: earnedOn(form),
          change: String(change),
          reason: 'Miskeyed',
          isCertified: true,
          ...more,
        },
      ];
    },
    correct: async (...given) => desk.run(...(await counter.correctionInput(...given))),
    async authorize(purpose) {
      const grant = { county: desk.county, purpose, grantedBy: 'CEPD', subject: 'One entry' };
      return (await desk.attempt(grantAuthorization, grant)).result?.id ?? null;
    },
    async refundInput(principal, more = {}) {
      const refund = {
        fund: CONTRACTS,
        controlNumber: '2010 0001',
        ground: 'claim',
        principal: String(principal),
        acceptsWarnings: true,
      };
      return [recordRefund, { ...refund, authorizationId: await counter.authorize('refund'), ...more }];
    },
    refund: async (...given) => desk.run(...(await counter.refundInput(...given))),
    balance: async (fund = CONTRACTS) =>
      (await desk.ask(countyLedger)).funds.find((one) => one.fund === fund),
    columns: async (fund) => columnsOf(await counter.balance(fund)),
    queue305: async () => desk.run(queueProgress, { monthEnd: (await desk.ask(closingStatus)).monthEnd }),
    async rolloverInput() {
      const { fiscalYear, reduction } = await desk.ask(countyLedger);
      return [rollOverCounty, { fiscalYear, seenReduction: reduction }];
    },
    /** Turns the calendar to October 1 and rolls the county over. */
    async rollOver() {
      desk.calendar.today = `${(await desk.ask(countyLedger)).fiscalYear}-10-01`;
      await counter.queue305();
      await desk.run(...(await counter.rolloverInput()));
    },
    async report(id, criteria) {
      const { printout, refusal } = await desk.ask(conservationReport, { id, criteria });
      return printout ?? refusal;
    },
    sections: async (id, criteria) => (await counter.report(id, criteria)).sections,
  };
  return counter;
}

/** An office that is set up, with this much allocated for contracts. */
export async function openConservation(allocation = 100_000, today = '2010-05-03') {
  const office = await createOffice({ today, year: fiscalYearOf(today) - 1 });
  const counter = conservationOf(office);
  await counter.setUp();
  if (allocation) await counter.allocate(allocation);
  return { office, ...counter };
}

/** The payables that wait to be certified, as `['A 500', ...]`. */
export async function waiting(desk) {
  return (await desk.payables()).map(({ payeeId, amount }) => `${payeeId} ${Number(amount)}`).sort();
}
